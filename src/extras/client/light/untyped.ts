// Data that no field describes: `unknown`, a schema's input, and the other keys of an `open` shape.

import { isObject, isPromise } from "../../../base/objects.ts";
import { toBase64 } from "../../../wire/binary.ts";
import { keysOf, valueUnder } from "../../../write/values/untyped.ts";
import type { WireKey } from "../shared/wire-value.ts";
import { type LightNode, type LightType, throwMismatch, type Walk, walkInto } from "./field.ts";
import { leafNode } from "./scalars.ts";

const NULL_NODE: LightNode = { json: null, text: "" };

/** Gives `undefined` for what JSON leaves out. */
export function writeUntypedChild(
  value: unknown,
  walk: Walk,
  step: string | number,
): LightNode | undefined {
  const node = writeAnyValue(value, walkInto(walk, step));
  return node && { ...node, carriesBlank: true };
}

function writeAnyContainer(value: object, walk: Walk): LightNode {
  if (Array.isArray(value) || value instanceof Set)
    return {
      items: [...value].map((item, index) => writeUntypedChild(item, walk, index) ?? NULL_NODE),
    };
  const entries = keysOf(value).flatMap((key): [WireKey, LightNode][] => {
    const wire = String(key instanceof Date ? key.toJSON() : key);
    const node = writeUntypedChild(valueUnder(value, key), walk, wire);
    return node ? [[{ wire }, node]] : [];
  });
  return { entries, looksLikeList: entries.every(([{ wire }]) => !/\D/.test(wire)) };
}

function writeAnyValue(given: unknown, walk: Walk): LightNode | undefined {
  if (given instanceof Uint8Array || given instanceof ArrayBuffer)
    return leafNode(toBase64(new Uint8Array(given)));
  if (given instanceof Blob) return { json: undefined, text: given };
  if (given instanceof Date && !given.toJSON()) throwMismatch(walk, "must be a valid Date");
  if (isObject(given) && (isPromise(given) || Symbol.asyncIterator in given))
    throwMismatch(walk, "must be data, not a promise or a stream");
  const value: unknown =
    isObject(given) && typeof given.toJSON === "function" ? given.toJSON() : given;
  if (value === null) return NULL_NODE;
  if (isObject(value)) return writeAnyContainer(value, walk);
  if (typeof value === "number" && !Number.isFinite(value))
    throwMismatch(walk, "must be a finite number");
  if (/undefined|function|symbol/.test(typeof value)) return undefined;
  return { json: typeof value === "bigint" ? `${value}` : (value as string), text: `${value}` };
}

export const UNTYPED: LightType = {
  expected: "data, not a function or a symbol",
  write: writeAnyValue,
  read: (json) => json,
};
