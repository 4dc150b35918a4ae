import { isObject, isPlainObject } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Field, Scalar, Type } from "../../model/field.ts";
import type { Scope } from "../../model/scope.ts";
import { pairsOf } from "../../write/json-value.ts";
import { printScalar } from "../../write/print.ts";
import { cannotCarry } from "./cannot-carry.ts";

/** JSON would write `null` in place of these. */
function checkUntyped(value: unknown): void {
  if ((typeof value === "number" || value instanceof Date) && !Number.isFinite(Number(value))) {
    cannotCarry("it holds a number that is not finite, or an invalid date");
  }
  if (Array.isArray(value) || isPlainObject(value)) Object.values(value).forEach(checkUntyped);
}

function checkScalar(value: unknown, type: Scalar, scope: Scope): void {
  const { row } = type;
  checkUntyped(value);
  const isMeasure = typeof value === "number" || typeof value === "bigint" || value instanceof Date;
  // A user's converter may be slow or have effects, so it is not run here.
  if (!isMeasure || row.kind === "open" || row.kind === "file") return;
  const read = row.parse(printScalar(value, { ...type, transforms: [] }, scope), scope);
  if (read === undefined || read instanceof Refusal) cannotCarry(`it is not ${row.expected}`);
  if (Number(read) !== Number(value)) cannotCarry("its text would read back as another value");
}

function checkType(value: unknown, type: Type, scope: Scope): void {
  if (type.form === "scalar") checkScalar(value, type, scope);
  else if (!isObject(value)) cannotCarry(`it is not ${type.form === "list" ? "a list" : "an object"}`);
  else if (type.form === "shape") for (const { key, field } of type.members) checkValue(value[key], field, scope);
  else if (type.form === "dictionary") {
    for (const [, item] of pairsOf(value)) if (item !== undefined) checkItem(item, type.item.type, scope);
  } else if (type.form !== "list") cannotCarry("it is a union");
  else if (!(Symbol.iterator in value)) cannotCarry("it is not a list or another synchronous iterable");
  // An iterator can be read only once, and that is left to the writer.
  else if (!("next" in value)) for (const item of value as Iterable<unknown>) checkItem(item, type.item.type, scope);
}

function checkItem(item: unknown, type: Type, scope: Scope): void {
  if (item !== null && item !== undefined) checkType(item, type, scope);
  else if (item === undefined || type.form !== "scalar" || type.word !== "unknown") cannotCarry("an item is missing");
}

/** Refuses a value that no request could give to this field's type. Rules are left to the server. */
export function checkValue(value: unknown, { type, nullable, schema }: Field, scope: Scope): void {
  if (value === null) {
    const takesNull = nullable || schema;
    if (!takesNull) cannotCarry("it is null, and not nullable");
  } else if (value !== undefined) checkType(value, type, scope);
}
