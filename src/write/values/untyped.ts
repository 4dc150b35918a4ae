// Data that no field describes: `unknown`, the other keys of an `open` shape, and a schema's
// output. It goes out whole, as `json` would send it. What `JSON.stringify` would turn into `null`
// or `{}`, such as `NaN` or a promise, is a mismatch.

import { isObject, isPromise } from "../../base/objects.ts";
import { toBase64 } from "../../wire/binary.ts";
import { writeChildren } from "./children.ts";
import { MAX_DEPTH, tooDeep, wrongType } from "./mismatch.ts";
import type { KeyName } from "./output.ts";
import type { WriteResult, Writing } from "./writing.ts";

export function keysOf(holder: object): unknown[] {
  return holder instanceof Map ? [...holder.keys()] : Object.keys(holder);
}

export function valueUnder(holder: object, key: unknown): unknown {
  return holder instanceof Map ? holder.get(key) : Reflect.get(holder, key as string);
}

function writeContainer(value: object, writing: Writing, depth: number): WriteResult {
  if (depth >= MAX_DEPTH) return tooDeep();
  const items = value instanceof Set ? [...value] : value;
  if (Array.isArray(items)) {
    const writeAt = (index: number): WriteResult => writeUntyped(items[index], writing, depth + 1);
    return writeChildren({ count: items.length, nameAt: Number, writeAt }, writing.output.list());
  }
  const keys = keysOf(value);
  const writeAt = (index: number): WriteResult =>
    writeUntyped(valueUnder(value, keys[index]), writing, depth + 1);
  const nameAt = (index: number): KeyName => {
    const key = keys[index];
    const wire = String(key instanceof Date ? key.toJSON() : key);
    return { key: wire, wire };
  };
  return writeChildren({ count: keys.length, nameAt, writeAt }, writing.output.object());
}

function writeData(value: unknown, writing: Writing, depth: number): WriteResult {
  const { output } = writing;
  if (value === null) return output.nullValue();
  if (typeof value === "string" || typeof value === "boolean") return output.scalar(value, value);
  if (typeof value === "number")
    return Number.isFinite(value) ? output.scalar(value, value) : wrongType("a finite number");
  if (typeof value === "bigint") return writeData(String(value), writing, depth);
  return isObject(value) ? writeContainer(value, writing, depth) : undefined;
}

/** Gives `undefined` for what JSON leaves out. */
export function writeUntyped(value: unknown, writing: Writing, depth: number): WriteResult {
  writing.shared.steps++;
  if (!isObject(value)) return writeData(value, writing, depth);
  if (value instanceof Uint8Array || value instanceof ArrayBuffer)
    return writeData(toBase64(new Uint8Array(value)), writing, depth);
  if (value instanceof Date && Number.isNaN(value.getTime())) return wrongType("a valid Date");
  if (value instanceof Blob) {
    return writing.direction === "response"
      ? wrongType("data, not a Blob")
      : writing.output.scalar(undefined, value);
  }
  if (isPromise(value) || Symbol.asyncIterator in value)
    return wrongType("data, not a promise or a stream");
  return writeData(typeof value.toJSON === "function" ? value.toJSON() : value, writing, depth);
}
