// What a Standard Schema in a form's shape says of its input.

import { throwDescriptorError } from "../../../base/descriptor-error.ts";
import type { Field, Scalar, Type } from "../../../model/field.ts";
import type { TypeRow } from "../../../model/rows.ts";
import {
  ANYTHING,
  type ExpectedInput,
  isKeyed,
  isList,
} from "../../../read/schemas/expected-input.ts";
import { expectedBy } from "../../../read/schemas/index.ts";
import { TYPES } from "../../../words/types/index.ts";

/** A schema of lists that lie deeper than this holds itself. */
const MAX_LIST_DEPTH = 8;

/** The node of a schema from which an item's field was made. */
const itemInputs = new WeakMap<Field, ExpectedInput>();

function expectedOf(field: Field): ExpectedInput | undefined {
  return field.schema ? expectedBy(field.schema) : itemInputs.get(field);
}

export function isOptionalBySchema(field: Field): boolean {
  return expectedOf(field)?.presence === "optional";
}

/** Whether a schema may give a value of its own for a missing one. */
export function mayHaveSchemaDefault(field: Field): boolean {
  return expectedOf(field)?.presence !== undefined;
}

/** The only texts or numbers that a schema takes, if it lists them. */
export function literalsOf(field: Field): unknown[] | undefined {
  const expected = expectedOf(field);
  const options = expected?.options ?? [expected];
  const isListed = options.length > 0 && options.every((option) => option?.literals);
  const literals = isListed ? options.flatMap((option) => option?.literals) : [];
  const isChoice = literals.length > 0 && literals.every((value) => typeof value !== "boolean");
  return isChoice ? literals.filter((value) => value !== "") : undefined;
}

function kindOf({ kind, options = [] }: ExpectedInput): string {
  const [only, other] = new Set(options.map((option) => option.kind));
  return kind ?? (other ? undefined : only) ?? "unknown";
}

function typeOf(field: Field, expected: ExpectedInput, depth: number): Type {
  const { options = [], entries, rest } = expected;
  if (isKeyed(expected) || options.some(isKeyed))
    throwDescriptorError("a form has no fixed inputs for a schema of objects; write a shape");
  if (options.some(isList) || depth > MAX_LIST_DEPTH)
    throwDescriptorError("a form has no fixed inputs for a schema of this kind of list");
  const tagged = field.type as Scalar;
  if (!isList(expected)) {
    const word = kindOf(expected);
    const row = TYPES[word] as TypeRow;
    return { ...tagged, word, base: row, row, rules: depth ? [] : tagged.rules };
  }
  for (const entry of entries?.values() ?? []) typeOf(field, entry(), MAX_LIST_DEPTH);
  const inner = (!entries && rest?.()) || ANYTHING;
  const item: Field = {
    ...field,
    type: typeOf(field, inner, depth + 1),
    schema: undefined,
    isTypedBySchema: false,
    presence: "item",
    default: undefined,
  };
  itemInputs.set(item, inner);
  const length = rest ? undefined : entries?.size;
  return { form: "list", word: "list", item, length, rules: [] };
}

/** Gives a field whose tag names no type the type that its schema takes. It is not for reading. */
export function withTypeOfSchema(field: Field): Field {
  const { schema, isTypedBySchema, asJson } = field;
  if (!schema || !isTypedBySchema || asJson) return field;
  return { ...field, isTypedBySchema: false, type: typeOf(field, expectedBy(schema), 0) };
}
