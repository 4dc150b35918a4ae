import { isObject, own, put } from "../base/objects.ts";
import type { Field, Type } from "../model/field.ts";
import type { Scope } from "../model/scope.ts";
import type { Checked } from "./values/checked.ts";
import { checkField, startWriting } from "./values/field.ts";
import { Mismatch } from "./values/mismatch.ts";

type Holder = Record<string, unknown>;

/**
 * Sets a value at a path. Fields may share a place: their objects merge, and all else must agree.
 */
export function mergeAt(
  holder: Holder,
  [key = "", ...rest]: readonly string[],
  value: unknown,
): void {
  const present = own(holder, key);
  const conflict = (): TypeError =>
    new TypeError(`another field gives ${key || "the body"} another value`);
  if (rest.length) {
    const inner = present === undefined ? emptyHolder(rest[0] as string) : present;
    if (!isObject(inner)) throw conflict();
    put(holder, key, inner);
    mergeAt(inner, rest, value);
  } else if (present === undefined) put(holder, key, value);
  else if (
    isObject(present) &&
    isObject(value) &&
    Array.isArray(present) === Array.isArray(value)
  ) {
    for (const [inner, item] of Object.entries(value)) mergeAt(holder, [key, inner], item);
  } else if (present !== value) throw conflict();
}

function emptyHolder(firstKey: string): unknown {
  return /^\d+$/.test(firstKey) ? [] : {};
}

/** The plain data that JSON holds for a value. */
export function jsonOf(checked: Checked): unknown {
  if (checked.form === "nothing") return null;
  if (checked.form === "list") return checked.items.map(jsonOf);
  if (checked.form === "scalar") {
    if (checked.json === undefined) throw new TypeError("JSON holds no file");
    return checked.json;
  }
  const object: Holder = {};
  for (const [{ wire, path }, inner] of checked.entries) {
    if (path && (path.length > 1 || Object.hasOwn(object, wire)))
      mergeAt(object, path, jsonOf(inner));
    else put(object, wire, jsonOf(inner));
  }
  return object;
}

/**
 * The JSON that a type reads back as this value. It throws a `TypeError` for one of another type.
 */
export function toJsonValue(value: unknown, type: Type, scope: Scope): unknown {
  const field = { type, presence: "optional", nullable: true } as Field;
  const checked = checkField(field, value, startWriting(scope));
  if (checked instanceof Mismatch) throw new TypeError(checked.sentence("the value"));
  return checked && jsonOf(checked as Checked);
}
