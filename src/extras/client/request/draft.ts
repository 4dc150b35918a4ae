import type { FieldEntry, SourceUse } from "../../../model/entry.ts";
import type { Scope } from "../../../model/scope.ts";
import { startWriting, writeField } from "../../../write/values/field.ts";
import { Mismatch } from "../../../write/values/mismatch.ts";
import { cannotCarry } from "./cannot-carry.ts";
import { TREE_OUTPUT, type ValueNode } from "./value-tree.ts";

/** A field of a descriptor, the value that it was given, and the source to which that is written. */
export interface GivenField {
  readonly label: string;
  readonly entry: FieldEntry;
  readonly value: unknown;
  readonly use: SourceUse;
}

export interface WrittenField extends GivenField {
  readonly node: ValueNode;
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
  /** The fields that have been written, which are then read back. */
  readonly written: WrittenField[] = [];
  /** The fields that read a decoded body, with a value or without. */
  readonly inBody: FieldEntry[] = [];
  raw: RawBody | undefined = undefined;

  constructor(scope: Scope) {
    this.scope = scope;
  }
}

/** Checks a value against its field. It gives `undefined` for one that is left out. */
export function valueTreeOf({ entry, value }: GivenField, { scope }: Draft): ValueNode | undefined {
  if (value === undefined) return undefined;
  const node = writeField(
    entry.field,
    value,
    startWriting({ scope, output: TREE_OUTPUT, direction: "request" }),
  );
  return node instanceof Mismatch ? cannotCarry(node.describe("it")) : (node as ValueNode);
}
