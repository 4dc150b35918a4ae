// The copy of a field with which a client reads a response. It keeps only types and wire names, so
// that a server may add keys, members of an enum and branches of a `by`.

import type { Field, KeyedUnion, Scalar, Type } from "../../../model/field.ts";
import { asksSchemasOfNull } from "../../../read/any-of.ts";
import { FAILED } from "../../../read/result.ts";
import { unknownType } from "../../../words/types/text.ts";
import { memberRulesOf } from "../../../write/values/scalar.ts";
import { copier, type FieldCopier, withCopies } from "../field-copy.ts";

const ANYTHING: Scalar = {
  form: "scalar",
  word: "unknown",
  base: unknownType,
  row: unknownType,
  transforms: [],
  rules: [],
};

/** The branches of a `by`, where a key that names none gives its object as JSON carries it. */
class OpenBranches extends Map<unknown, Field> {
  readonly #other: Field;

  constructor({ key, branches }: KeyedUnion) {
    super(branches);
    this.#other = { ...key.field, type: ANYTHING };
  }

  override get(value: unknown): Field | undefined {
    // A key that could not be read names no branch at all.
    return super.get(value) ?? (value === FAILED ? undefined : this.#other);
  }
}

function typeFor(type: Type, keepsEnum: boolean): Type {
  if (type.form === "scalar") {
    const transforms = type.transforms.filter(({ row }) => row.undo);
    return { ...type, transforms, rules: keepsEnum ? memberRulesOf(type) : [] };
  }
  if (type.form === "anyOf") {
    // Enums tell options apart, so they are tried first. A member that is new fits the second round.
    const exact = type.options.map(withEnums);
    return { ...type, options: keepsEnum ? exact : [...exact, ...type.options.map(clientField)] };
  }
  const copied = withCopies(type, keepsEnum ? withEnums : clientField);
  if (copied.form === "keyedUnion" && !keepsEnum && copied.otherwise === undefined)
    return { ...copied, branches: new OpenBranches(copied) };
  if (copied.form !== "shape") return "rules" in copied ? { ...copied, rules: [] } : copied;
  return {
    ...copied,
    rules: [],
    siblingRules: [],
    undeclared: copied.undeclared === "kept" ? "kept" : "dropped",
  };
}

function fieldFor(field: Field, keepsEnum: boolean): Field {
  const plain = {
    ...field,
    schema: undefined,
    isTypedBySchema: false,
    asJson: false,
    coerces: false,
    message: undefined,
  };
  const nullable = field.nullable || asksSchemasOfNull(field);
  if (!field.schema) return { ...plain, nullable, type: typeFor(field.type, keepsEnum) };
  return { ...plain, type: ANYTHING, presence: "optional", nullable: true, default: undefined };
}

const withEnums: FieldCopier = /* @__PURE__ */ copier((field) => fieldFor(field, true));
export const clientField: FieldCopier = /* @__PURE__ */ copier((field) => fieldFor(field, false));
