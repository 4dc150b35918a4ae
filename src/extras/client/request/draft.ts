import type { FieldEntry, SourceUse } from "../../../model/entry.ts";
import type { Scope } from "../../../model/scope.ts";
import { startWriting, writeField } from "../../../write/values/field.ts";
import { Mismatch } from "../../../write/values/mismatch.ts";
import { throwCannotSend } from "../shared/cannot-send.ts";
import type { RequestParts } from "../shared/parts.ts";
import { TREE_OUTPUT, type ValueNode } from "./value-tree.ts";

/** A field of a descriptor, the value that it was given, and the source to which that is written. */
export interface GivenField {
  readonly keys: readonly string[];
  readonly label: string;
  readonly entry: FieldEntry;
  readonly value: unknown;
  readonly use: SourceUse;
}

export interface WrittenField extends GivenField {
  readonly node: ValueNode;
}

/** The parts of a request, with what is needed to read them back. */
export interface Draft extends RequestParts {
  readonly scope: Scope;
  /** The fields that have been written, which are then read back. */
  readonly written: WrittenField[];
  /** The fields that read a decoded body, with a value or without. */
  readonly inBody: FieldEntry[];
}

/** Checks a value against its field. It gives `undefined` for one that is left out. */
export function valueTreeOf({ entry, value }: GivenField, { scope }: Draft): ValueNode | undefined {
  if (value === undefined) return undefined;
  const node = writeField(
    entry.field,
    value,
    startWriting({ scope, output: TREE_OUTPUT, direction: "request" }),
  );
  return node instanceof Mismatch ? throwCannotSend(node.describe("it")) : (node as ValueNode);
}
