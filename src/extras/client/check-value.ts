import { isObject, isPlainObject } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Field, Scalar, Type } from "../../model/field.ts";
import type { Run } from "../../read/run.ts";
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

function checkScalar(value: unknown, { row }: Scalar, run: Run): void {
  checkUntyped(value);
  const isMeasure = typeof value === "number" || typeof value === "bigint" || value instanceof Date;
  // A user's converter may be slow or have effects, so it is not run here.
  if (!isMeasure || row.kind === "open" || row.kind === "file") return;
  const read = row.parse(printScalar(value, row, run), run);
  if (read === undefined || read instanceof Refusal) cannotCarry(`it is not ${row.expected}`);
  if (Number(read) !== Number(value)) cannotCarry("its text would read back as another value");
}

function checkType(value: unknown, type: Type, run: Run): void {
  if (type.form === "scalar") checkScalar(value, type, run);
  else if (!isObject(value)) cannotCarry(`it is not ${type.form === "list" ? "a list" : "an object"}`);
  else if (type.form === "shape") for (const { key, field } of type.members) checkValue(value[key], field, run);
  else if (type.form === "dictionary") {
    for (const [, item] of pairsOf(value)) if (item !== undefined) checkItem(item, type.item, run);
  } else if (!(Symbol.iterator in value)) cannotCarry("it is not a list or another synchronous iterable");
  // An iterator can be read only once, and that is left to the writer.
  else if (!("next" in value)) for (const item of value as Iterable<unknown>) checkItem(item, type.item, run);
}

function checkItem(item: unknown, type: Type, run: Run): void {
  if (item !== null && item !== undefined) checkType(item, type, run);
  else if (item === undefined || type.form !== "scalar" || type.word !== "unknown") cannotCarry("an item is missing");
}

/** Refuses a value that no request could give to this field's type. Rules are left to the server. */
export function checkValue(value: unknown, { type, tag, schema }: Field, run: Run): void {
  if (value === null) {
    const takesNull = "nullable" in tag.modifiers || schema;
    if (!takesNull) cannotCarry("it is null, and not nullable");
  } else if (value !== undefined) checkType(value, type, run);
}
