// The copy of a field with which a request is read back. It runs none of a user's code, which may
// be slow or have effects, except in a union, whose option cannot be told without it.

import type { Scalar, Type } from "../../../model/field.ts";
import type { RuleUse } from "../../../model/rows.ts";
import { isFileType } from "../../../model/walk.ts";
import { type Copy, copier, withCopies } from "../field-copy.ts";

const asItIs = (value: unknown): unknown => value;

function takingAnything(type: Scalar): Scalar {
  const row = { ...type.row, parse: asItIs, accept: asItIs, weigh: undefined, unquoted: false };
  return { ...type, row, rules: [], transforms: [] };
}

function typeWith(type: Type, copy: Copy, keeps: (rule: RuleUse) => boolean): Type {
  if (isFileType(type)) return takingAnything(type);
  const copied = withCopies(type, copy);
  return "rules" in copied ? { ...copied, rules: copied.rules.filter(keeps) } : copied;
}

const inUnion: Copy = /* @__PURE__ */ copier((field) => ({
  ...field,
  type: typeWith(field.type, inUnion, ({ row }) => !row.waits),
}));

export const trialField: Copy = /* @__PURE__ */ copier((field) => {
  const { type, schema } = field;
  if (type.form === "anyOf") return inUnion(field);
  const isUsers =
    type.form === "scalar" && [type, ...type.transforms].some(({ row }) => row.isCustom);
  if (!isUsers && !schema)
    return { ...field, type: typeWith(type, trialField, ({ row }) => !row.isCustom) };
  const inert =
    type.form === "scalar" ? takingAnything(type) : typeWith(type, trialField, () => false);
  const presence = schema || field.default ? "optional" : field.presence;
  return {
    ...field,
    type: inert,
    presence,
    schema: undefined,
    isTypedBySchema: false,
    default: undefined,
  };
});
