// The copy of a field with which a request is read back. It runs none of a user's code, which may
// be slow or have effects. Inside a union it does, since that code may decide which option fits.

import type { Scalar, Type } from "../../../model/field.ts";
import type { RuleUse } from "../../../model/rows.ts";
import { isFileType } from "../../../model/walk.ts";
import { copier, type FieldCopier, withCopies } from "../field-copy.ts";

const unchanged = (value: unknown): unknown => value;

function acceptingAnyValue(type: Scalar): Scalar {
  const row = {
    ...type.row,
    parse: unchanged,
    accept: unchanged,
    weigh: undefined,
    unquoted: false,
  };
  return { ...type, row, rules: [], transforms: [] };
}

function copyType(type: Type, copy: FieldCopier, keepsRule: (rule: RuleUse) => boolean): Type {
  if (isFileType(type)) return acceptingAnyValue(type);
  const copied = withCopies(type, copy);
  return "rules" in copied ? { ...copied, rules: copied.rules.filter(keepsRule) } : copied;
}

const copyInUnion: FieldCopier = /* @__PURE__ */ copier((field) => ({
  ...field,
  type: copyType(field.type, copyInUnion, ({ row }) => !row.waits),
}));

export const trialField: FieldCopier = /* @__PURE__ */ copier((field) => {
  const { type, schema } = field;
  if (type.form === "anyOf") return copyInUnion(field);
  const runsUserCode =
    type.form === "scalar" && [type, ...type.transforms].some(({ row }) => row.isCustom);
  if (!runsUserCode && !schema)
    return { ...field, type: copyType(type, trialField, ({ row }) => !row.isCustom) };
  const withoutUserCode =
    type.form === "scalar" ? acceptingAnyValue(type) : copyType(type, trialField, () => false);
  const presence = schema || field.default ? "optional" : field.presence;
  return {
    ...field,
    type: withoutUserCode,
    presence,
    schema: undefined,
    isTypedBySchema: false,
    default: undefined,
  };
});
