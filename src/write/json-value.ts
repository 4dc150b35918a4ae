import { isObject, put } from "../base/objects.ts";
import type { Field, Type } from "../model/field.ts";
import type { Scope } from "../model/scope.ts";
import { toJsonForm } from "../wire/json-form.ts";
import { printScalar } from "./print.ts";

/** Sets a value at a path, and makes the objects and lists on the way. */
export function setAt(holder: Record<string, unknown>, [key = "", ...rest]: readonly string[], value: unknown): void {
  const present = Object.hasOwn(holder, key) ? holder[key] : undefined;
  if (!rest.length) put(holder, key, isObject(present) && isObject(value) ? { ...present, ...value } : value);
  else {
    const inner = isObject(present) ? present : /^\d+$/.test(rest[0] as string) ? [] : {};
    put(holder, key, inner);
    setAt(inner as Record<string, unknown>, rest, value);
  }
}

export function pairsOf(value: unknown): [unknown, unknown][] {
  return value instanceof Map ? [...value] : Object.entries(value as object);
}

export function fieldToJson(value: unknown, { type, nullable, schema }: Field, scope: Scope): unknown {
  if (value === null && !nullable && !schema) throw new TypeError("is null, and not nullable");
  return toJsonValue(value, type, scope);
}

/** The JSON that a type reads back as this value. */
export function toJsonValue(value: unknown, type: Type, scope: Scope): unknown {
  if (value === undefined || value === null) return value;
  if (type.form === "list")
    return Array.from(value as Iterable<unknown>, (item) => toJsonValue(item, type.item.type, scope));
  const object: Record<string, unknown> = {};
  if (type.form === "shape") {
    for (const { key, path, field } of type.members) {
      const inner = fieldToJson((value as Record<string, unknown>)[key], field, scope);
      if (inner !== undefined) setAt(object, path, inner);
    }
    return object;
  }
  if (type.form === "dictionary") {
    for (const [key, item] of pairsOf(value))
      put(object, printScalar(key, type.key.type, scope), toJsonValue(item, type.item.type, scope));
    return object;
  }
  if (type.form !== "scalar") throw new TypeError("is a union");
  const { row } = type;
  if (typeof value === "number" && !Number.isFinite(value)) throw new TypeError("is not a finite number");
  if (row.unquoted || (row.kind === "number" && !row.jsonSchema)) return value;
  if (row.kind === "open" && !row.print && (type.word === "unknown" || !isObject(value))) return toJsonForm(value);
  const text = printScalar(value, type, scope);
  return type.word === "unix" || type.word === "unixMs" ? Number(text) : text;
}
