/** One thing that is wrong with the input. */
export interface Issue {
  /** Where the value belongs in the result: `["user", "phones", 0, "label"]`. */
  path: (string | number)[];
  /** The source word that was read, such as `query`. */
  source: string;
  /** The name on the wire: `phones[0].label`. Empty for a whole source. */
  name: string;
  /** A rule's word, or `required`, `type`, `unknown`, `schema`, `check`, `malformed`, `limit` or `mediaType`. */
  code: string;
  /** What was expected, worded to follow the name. It never repeats a submitted value. */
  message: string;
}

/** A one-line account of the first few issues. */
export function summarize(issues: readonly Issue[]): string {
  let summary = "";
  for (const { name, source, message } of issues.slice(0, 3)) {
    summary += `${summary && "; "}${name.slice(0, 100) || source || "value"} ${message}`;
  }
  return issues.length > 3 ? `${summary}; and ${issues.length - 3} more` : summary;
}
