import type { TypeRow } from "../model/rows.ts";
import { isObject, isPlainObject } from "./objects.ts";

/** Starts the identity of an object. A string that starts with it is escaped, so none collides. */
const OBJECT_MARK = "\0";

const references = new WeakMap<object, number>();
let referenceCount = 0;

function byReference(value: object): string {
  if (!references.has(value)) references.set(value, referenceCount++);
  return `#${references.get(value)}`;
}

/**
 * The result of `valueOf()`. A `valueOf` key that a client sent is not a function, and is ignored.
 */
export function primitiveOf(value: unknown): unknown {
  if (!isObject(value) || typeof value.valueOf !== "function") return value;
  return value.valueOf() ?? value;
}

function serializeEntries(entries: [unknown, unknown][]): string {
  const given = entries.filter(([, item]) => item !== undefined);
  return `{${given.map(([key, item]) => `${serialize(key)}:${serialize(item)}`).sort()}}`;
}

function serializeInstance(value: Record<string, unknown>): string {
  if (value instanceof Uint8Array) return `bytes(${value.join()})`;
  if (value instanceof Set) return `set(${Array.from(value, serialize).sort()})`;
  if (value instanceof Map) return `map${serializeEntries([...value])}`;
  if (value instanceof Blob) return byReference(value);
  if (typeof value.toJSON === "function") return `json(${serialize(value.toJSON())})`;
  const entries = Object.entries(value);
  if (entries.length) return serializeEntries(entries);
  // It has only private fields, so compare it by its text, or else by reference.
  const hasOwnText =
    typeof value.toString === "function" && value.toString !== Object.prototype.toString;
  return hasOwnText ? `text(${serialize(String(value))})` : byReference(value);
}

function serialize(given: unknown): string {
  if (given instanceof Date) return `date(${given.getTime()})`;
  const value = primitiveOf(given);
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (!isObject(value)) return String(value);
  if (Array.isArray(value)) return `[${value.map(serialize)}]`;
  return isPlainObject(value) ? serializeEntries(Object.entries(value)) : serializeInstance(value);
}

/** Subtracts the number of values inside `value` from `allowance`, and stops below zero. */
function allowanceAfter(value: unknown, allowance: number): number {
  if (value === undefined) return allowance;
  let left = allowance - 1;
  if (!Array.isArray(value) && !isPlainObject(value)) return left;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    if (left < 0) break;
    left = allowanceAfter(item, left);
  }
  return left;
}

/**
 * Leaves out one item that is far larger than all others, since it cannot equal any. In nested
 * lists, it would otherwise be serialized again at every level.
 */
export function possibleDuplicates(items: unknown[]): unknown[] {
  let large = items;
  for (let size = 1000; large.length > 0; size *= 4) {
    large = large.filter((item) => allowanceAfter(item, size) < 0);
    if (large.length === 1) return items.filter((item) => item !== large[0]);
  }
  return items;
}

/** A key for a `Set` or a `Map`: the same for deeply equal values, in any order of their keys. */
export function identityOf(given: unknown, type?: Pick<TypeRow, "canonical">): unknown {
  const value = given instanceof Date ? given : primitiveOf(given);
  if (typeof value !== "string") return isObject(value) ? OBJECT_MARK + serialize(value) : value;
  if (type?.canonical) return type.canonical(value);
  return value.startsWith(OBJECT_MARK) ? OBJECT_MARK + value : value;
}
