// Data that no field describes: `unknown`, the other keys of an `open` shape, and a schema's
// output. It goes out whole, as `json` would send it, but never as a `null` or a `{}` that hides a
// mistake.

import { isObject, isPromise } from "../../base/objects.ts";
import { toBase64 } from "../../wire/binary.ts";
import type { Checked, CheckedScalar, Name, Writing } from "./checked.ts";
import { gather, isNot, MAX_DEPTH, type Mismatch, tooDeep } from "./mismatch.ts";

function leaf(json: CheckedScalar["json"], value: unknown = json): Checked {
  return { form: "scalar", type: undefined, value, json };
}

/** The entries that have a value. */
export function presentEntries(
  names: readonly Name[],
  children: readonly (Checked | undefined)[],
): [Name, Checked][] {
  const entries: [Name, Checked][] = [];
  for (const [index, child] of children.entries())
    if (child) entries.push([names[index] as Name, child]);
  return entries;
}

export function pairsOf(value: object): [unknown, unknown][] {
  return value instanceof Map ? [...value] : Object.entries(value);
}

function checkContainer(value: object, writing: Writing, depth: number): unknown {
  if (depth >= MAX_DEPTH) return tooDeep();
  if (Array.isArray(value) || value instanceof Set) {
    const items = [...value];
    return gather(
      items.length,
      (index) => checkUntyped(items[index], writing, depth + 1) ?? { form: "nothing", value: null },
      (index) => index,
      (children) => ({ form: "list", items: children as Checked[] }),
    );
  }
  const pairs = pairsOf(value);
  const names = pairs.map(([given]): Name => {
    const wire = String(given instanceof Date ? given.toJSON() : given);
    return { key: wire, wire };
  });
  return gather(
    pairs.length,
    (index) => checkUntyped(pairs[index]?.[1], writing, depth + 1),
    (index) => names[index]?.wire as string,
    (children) => ({ form: "object", entries: presentEntries(names, children) }),
  );
}

function checkData(value: unknown, writing: Writing, depth: number): unknown {
  if (value === null) return { form: "nothing", value };
  if (typeof value === "string" || typeof value === "boolean") return leaf(value);
  if (typeof value === "number")
    return Number.isFinite(value) ? leaf(value) : isNot("a finite number");
  if (typeof value === "bigint") return leaf(String(value));
  return isObject(value) ? checkContainer(value, writing, depth) : undefined;
}

/** Gives `undefined` for what JSON leaves out. */
export function checkUntyped(
  value: unknown,
  writing: Writing,
  depth: number,
): Checked | Mismatch | undefined {
  if (!isObject(value)) return checkData(value, writing, depth) as Checked;
  if (value instanceof Uint8Array || value instanceof ArrayBuffer)
    return leaf(toBase64(new Uint8Array(value)));
  if (value instanceof Date && Number.isNaN(value.getTime())) return isNot("a valid Date");
  if (value instanceof Blob)
    return writing.defaultOf ? isNot("data, not a Blob") : leaf(undefined, value);
  if (isPromise(value) || Symbol.asyncIterator in value)
    return isNot("data, not a promise or a stream");
  return checkData(
    typeof value.toJSON === "function" ? value.toJSON() : value,
    writing,
    depth,
  ) as Checked;
}
