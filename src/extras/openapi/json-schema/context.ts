import type { Member } from "../../../model/field.ts";
import { writtenPath } from "../../../model/walk.ts";
import type { Definitions } from "./definitions.ts";

/** The format that a schema describes. */
export type Medium =
  /** A JSON body. */
  | "json"
  /**
   * A query, a header or a urlencoded form. The schema gives the type that the text converts to.
   */
  | "text"
  /** A multipart form: as text, but an object without files is one part that holds JSON. */
  | "multipart"
  /** Written in a response. */
  | "response"
  /** The bound value, as `json()` would send it: the output side of `toSchema`. */
  | "result";

/** What a schema is being written for. */
export interface SchemaContext {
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

/** The keys that lead to a member in this medium. */
export function pathOf(member: Member, { medium }: SchemaContext): readonly string[] {
  if (medium === "result") return [member.key];
  return isText(medium) ? [member.wire] : writtenPath(member);
}
