import { throwDescriptorError } from "../base/descriptor-error.ts";
import { isObject } from "../base/objects.ts";
import { valueScope } from "../base/scope.ts";
import type { Default, Field, Type } from "../model/field.ts";
import type { RuleUse } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import { holdsKeys } from "../model/walk.ts";
import { startRun } from "../read/field.ts";
import { readDefault } from "../read/missing.ts";

/** The raw input that reads as a type's zero value. */
function zeroOf({ type, isRecursive }: Field): unknown {
  if (type.form === "scalar") {
    return type.base.zero ?? throwDescriptorError(`${type.word} has no zero value for default[]`);
  }
  if (type.form === "anyOf" && !isRecursive) return zeroOf(type.options[0] as Field);
  if (type.form !== "list") return {};
  return Array.from({ length: type.length ?? 0 }, () =>
    type.item.isRecursive ? {} : zeroOf(type.item),
  );
}

/** A copy of a type that reads a default, and has only some of its rules. */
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
  // A zero is written in no notation. Empty text is how no bytes are written.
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

/** Holds a default to the field's rules, and gives it with its value if that can be shared. */
export function checkedDefault(field: Field, fallback: Default, tables: Tables): Default {
  const { text } = fallback;
  const run = startRun(valueScope(), { ...tables, reword: undefined });
  // No bytes stand for none sent, whatever size is asked of those that are.
  const { type } = field;
  const isNoBytes = fallback.raw === "" && type.form === "scalar" && type.row.kind === "bytes";
  const withRules = fieldForDefault(
    { ...field, message: undefined },
    text,
    ({ row }) => !row.waits && !isNoBytes,
  );
  const value = readDefault({ ...fallback, field: withRules }, run);
  if (run.issues[0] || value === undefined) {
    throwDescriptorError(`default[${text}] ${run.issues[0]?.message ?? "is no value"}`);
  }
  return isObject(value) ? fallback : { ...fallback, constant: value };
}
