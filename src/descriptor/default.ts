import { throwDescriptorError } from "../base/descriptor-error.ts";
import { isObject } from "../base/objects.ts";
import { valueScope } from "../base/scope.ts";
import type { Default, Field, Type } from "../model/field.ts";
import type { RuleUse } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import { holdsKeys } from "../model/walk.ts";
import { startRun } from "../read/field.ts";
import { readDefault } from "../read/missing.ts";

/** The input that `default[]` stands for: it reads as 0, "", an empty list and so on. */
function zeroOf({ type, isRecursive }: Field): unknown {
  if (type.form === "scalar") {
    return (
      type.base.zero ??
      throwDescriptorError(
        `${type.word} has no zero value for default[]; write a value in the brackets`,
      )
    );
  }
  if (type.form === "anyOf" && !isRecursive) return zeroOf(type.options[0] as Field);
  if (type.form !== "list") return {};
  return Array.from({ length: type.length ?? 0 }, () =>
    type.item.isRecursive ? {} : zeroOf(type.item),
  );
}

/** A copy of a type for reading its default, with only the rules that `keeps` accepts. */
function typeForDefault(type: Type, isZero: boolean, keeps: (rule: RuleUse) => boolean): Type {
  if (type.form === "anyOf" || type.form === "keyedUnion") return type;
  const rules = type.rules.filter(keeps);
  if (type.form === "shape") return { ...type, rules };
  if (type.form !== "scalar") {
    const { item } = type;
    return {
      ...type,
      rules,
      item: item.isRecursive ? item : { ...item, type: typeForDefault(item.type, isZero, keeps) },
    };
  }
  if (!isZero)
    return { ...type, rules, transforms: type.transforms.filter(({ row }) => !row.undo) };
  // The zero value ignores `format` and `locale`. For bytes it is empty text, which is otherwise
  // missing.
  const row = type.base.kind === "bytes" ? { ...type.base, parsesEmpty: true } : type.base;
  return { ...type, rules, row, transforms: [] };
}

function fieldForDefault(field: Field, text: string, keeps: (rule: RuleUse) => boolean): Field {
  return {
    ...field,
    type: typeForDefault(field.type, text === "", keeps),
    schema: undefined,
    presence: "optional",
    default: undefined,
    clearable: false,
    nullWhenBlank: false,
    emptyText: "kept",
    // Only JSON can write an object in a tag.
    asJson: field.asJson && text !== "" && holdsKeys(field.type),
  };
}

export function defaultOf(field: Field, text: string): Default {
  return {
    text,
    raw: text || zeroOf(field),
    field: fieldForDefault(field, text, () => false),
    constant: undefined,
  };
}

/**
 * Throws if a default breaks the field's rules. A primitive value is stored, so that no request
 * reads it again.
 */
export function checkedDefault(field: Field, fallback: Default, tables: Tables): Default {
  const { text } = fallback;
  const run = startRun(valueScope(), { ...tables, reword: undefined });
  // `default[]` on bytes means that none were sent, so rules such as `min` do not apply to it.
  const { type } = field;
  const isNoBytes = fallback.raw === "" && type.form === "scalar" && type.row.kind === "bytes";
  const withRules = fieldForDefault(
    { ...field, message: undefined },
    text,
    ({ row }) => !row.waits && !isNoBytes,
  );
  const value = readDefault({ ...fallback, field: withRules }, run);
  if (run.issues[0] || value === undefined) {
    throwDescriptorError(`default[${text}] ${run.issues[0]?.message ?? "gives no value"}`);
  }
  return isObject(value) ? fallback : { ...fallback, constant: value };
}
