import type { TypeRow } from "../model/rows.ts";
import { isObject, isPlainObject } from "./objects.ts";

/** It starts the identity of an object, which no string's identity does by chance. */
const MARK = "\0";

const references = new WeakMap<object, number>();
let referenceCount = 0;

function byReference(value: object): string {
  if (!references.has(value)) references.set(value, referenceCount++);
  return `#${references.get(value)}`;
}

/**
 * What an object says that it is worth. A client's `valueOf` key is no function, and says nothing.
 */
export function primitiveOf(value: unknown): unknown {
  if (!isObject(value) || typeof value.valueOf !== "function") return value;
  return value.valueOf() ?? value;
}

function spellEntries(entries: [unknown, unknown][]): string {
  const given = entries.filter(([, item]) => item !== undefined);
  return `{${given.map(([key, item]) => `${spell(key)}:${spell(item)}`).sort()}}`;
}

function spellInstance(value: Record<string, unknown>): string {
  if (value instanceof Uint8Array) return `bytes(${value.join()})`;
  if (value instanceof Set) return `set(${Array.from(value, spell).sort()})`;
  if (value instanceof Map) return `map${spellEntries([...value])}`;
  if (value instanceof Blob) return byReference(value);
  if (typeof value.toJSON === "function") return `json(${spell(value.toJSON())})`;
  const entries = Object.entries(value);
  if (entries.length) return spellEntries(entries);
  // All that it holds is private.
  const hasOwnText =
    typeof value.toString === "function" && value.toString !== Object.prototype.toString;
  return hasOwnText ? `text(${spell(String(value))})` : byReference(value);
}

function spell(given: unknown): string {
  if (given instanceof Date) return `date(${given.getTime()})`;
  const value = primitiveOf(given);
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (!isObject(value)) return String(value);
  if (Array.isArray(value)) return `[${value.map(spell)}]`;
  return isPlainObject(value) ? spellEntries(Object.entries(value)) : spellInstance(value);
}

/** What is left of an allowance once the lists and plain objects in a value have taken theirs. */
function leftAfter(value: unknown, allowance: number): number {
  if (value === undefined) return allowance;
  let left = allowance - 1;
  if (!Array.isArray(value) && !isPlainObject(value)) return left;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    if (left < 0) break;
    left = leftAfter(item, left);
  }
  return left;
}

/**
 * The items that may equal another. One that is far larger than the rest cannot, and in a tree of
 * such lists it would be spelt again at every level.
 */
export function withoutOutsized(items: unknown[]): unknown[] {
  let large = items;
  for (let size = 1000; large.length > 0; size *= 4) {
    large = large.filter((item) => leftAfter(item, size) < 0);
    if (large.length === 1) return items.filter((item) => item !== large[0]);
  }
  return items;
}

/**
 * A primitive that is the same for equal values, and for no others. The order of keys is nothing.
 */
export function identityOf(given: unknown, type?: TypeRow): unknown {
  const value = given instanceof Date ? given : primitiveOf(given);
  if (typeof value !== "string") return isObject(value) ? MARK + spell(value) : value;
  if (type?.canonical) return type.canonical(value);
  return value.startsWith(MARK) ? MARK + value : value;
}
