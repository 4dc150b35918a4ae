import type { Definitions } from "./definitions.ts";

/** How the values that a schema describes are carried. */
export type Medium =
  /** Read as JSON, which has kinds of its own. */
  | "json"
  /** Read from text, where a schema's type is what the text is read as. */
  | "text"
  /** The same, but structure without files is a part that holds JSON. */
  | "multipart"
  /** Written in a response. */
  | "response"
  /** The result of reading, as `json()` would send it. */
  | "result";

/** The side from which a field is described. */
export interface View {
  readonly medium: Medium;
  /** Unset, files cannot be sent, and are left out. */
  readonly hasFiles?: boolean;
  readonly definitions: Definitions;
}

export function isText(medium: Medium): boolean {
  return medium === "text" || medium === "multipart";
}

export function isOutput(medium: Medium): boolean {
  return medium === "response" || medium === "result";
}
