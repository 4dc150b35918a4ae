import type { FieldEntry, SourceUse } from "../../../model/entry.ts";
import type { Scope } from "../../../model/scope.ts";
import type { Checked } from "../../../write/values/checked.ts";
import { checkField, startWriting } from "../../../write/values/field.ts";
import { Mismatch } from "../../../write/values/mismatch.ts";
import { cannotCarry } from "./cannot-carry.ts";

/**
 * A field of a descriptor, the value that it was given, and the source that this is written for.
 */
export interface Given {
  readonly label: string;
  readonly entry: FieldEntry;
  readonly value: unknown;
  readonly use: SourceUse;
}

export interface Written extends Given {
  readonly checked: Checked;
}

/** A body that is sent as it was given. */
export interface RawBody {
  readonly label: string;
  readonly content: BodyInit;
}

/**
 * What the fields put into a request. The target's own query, cookies and headers are not in it.
 */
export class Draft {
  readonly scope: Scope;
  readonly query: Map<string, string[]> = new Map();
  readonly cookies: Map<string, string[]> = new Map();
  /** A list has a text for each item. */
  readonly params: Map<string, { texts: string[]; joined: string }> = new Map();
  readonly headers: Map<string, string[]> = new Map();
  readonly basic: Record<string, string> = {};
  /** All that is to be read back. */
  readonly written: Written[] = [];
  /** The fields that read a decoded body, with a value or without. */
  readonly inBody: FieldEntry[] = [];
  raw: RawBody | undefined = undefined;

  constructor(scope: Scope) {
    this.scope = scope;
  }
}

/** A value held to its field; `undefined` if there is none. */
export function checkedValue({ entry, value }: Given, { scope }: Draft): Checked | undefined {
  if (value === undefined) return undefined;
  const checked = checkField(entry.field, value, startWriting(scope));
  return checked instanceof Mismatch ? cannotCarry(checked.sentence("it")) : (checked as Checked);
}
