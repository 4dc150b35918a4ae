// The copy of a field with which a client reads: types and wire names only, so a server may add
// keys and members.

import type { Field, Scalar, Type } from "../../../model/field.ts";
import { asksSchemasOfNull } from "../../../read/any-of.ts";
import { unknownType } from "../../../words/types/text.ts";
import { memberRulesOf } from "../../../write/values/scalar.ts";
import { type Copy, copier, withCopies } from "../field-copy.ts";

const ANYTHING: Scalar = {
  form: "scalar",
  word: "unknown",
  base: unknownType,
  row: unknownType,
  transforms: [],
  rules: [],
};

function typeFor(type: Type, keepsEnum: boolean): Type {
  if (type.form === "scalar") {
    const transforms = type.transforms.filter(({ row }) => row.undo);
    return { ...type, transforms, rules: keepsEnum ? memberRulesOf(type) : [] };
  }
  if (type.form === "anyOf") {
    // The server chose its option by `enum` too. A new member still fits, where no option has it.
    const exact = type.options.map(withEnums);
    return { ...type, options: keepsEnum ? exact : [...exact, ...type.options.map(clientField)] };
  }
  const copied = withCopies(type, keepsEnum ? withEnums : clientField);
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

const withEnums: Copy = /* @__PURE__ */ copier((field) => fieldFor(field, true));
export const clientField: Copy = /* @__PURE__ */ copier((field) => fieldFor(field, false));
