/** One thing that is wrong with the input. */
export interface Issue {
  /** Where the value belongs in the result: `["user", "phones", 0, "label"]`. */
  path: (string | number)[];
  /** The source word that was read, such as `query`. */
  source: string;
  /** The name on the wire: `phones[0].label`. Empty for a whole source. */
  name: string;
  /**
   * A rule's word, or `required`, `type`, `unknown`, `schema`, `check`, `malformed`, `limit`,
   * `mediaType` or `refused`.
   */
  code: string;
  /** What was expected, worded to follow the name. It never repeats a submitted value. */
  message: string;
}

/** Why some input cannot be read at all. It stands in for the value; see `Refusal`. */
export interface Refused {
  readonly code: string;
  readonly message: string;
  readonly status: number;
  readonly acceptEncoding?: string;
}

/** A field as the hook sees it. `raw` is `undefined` when the field is absent. */
export interface HookField extends Pick<Issue, "path" | "source" | "name"> {
  raw: unknown;
  tag: string;
}
