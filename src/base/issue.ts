import type { Issue } from "../model/issue.ts";

/** A one-line account of the first few issues. */
export function summarize(issues: readonly Issue[]): string {
  let summary = "";
  for (const { name, source, message } of issues.slice(0, 3)) {
    const whole = source === "json" ? "body" : source;
    summary += `${summary && "; "}${name.slice(0, 100) || whole || "value"} ${message}`;
  }
  return issues.length > 3 ? `${summary}; and ${issues.length - 3} more` : summary;
}
