import { plural } from "../../base/arguments.ts";
import { isObject } from "../../base/objects.ts";
import type { Dictionary, Field, List } from "../../model/field.ts";
import { printScalar } from "../print.ts";
import type { Checked, Name, Writing } from "./checked.ts";
import { gather, isNot, Mismatch } from "./mismatch.ts";
import { checkScalar } from "./scalar.ts";
import { isKeyed } from "./shape.ts";
import { pairsOf, presentEntries } from "./untyped.ts";

function itemsOf(value: unknown, { word }: List, writing: Writing): readonly unknown[] | undefined {
  if (writing.isExact && !(word === "set" ? value instanceof Set : Array.isArray(value)))
    return undefined;
  if (Array.isArray(value)) return value;
  if (!isObject(value) || value instanceof Map || !(Symbol.iterator in value)) return undefined;
  if (value instanceof Uint8Array && writing.defaultOf) return undefined;
  writing.drained ??= new Map();
  const items = writing.drained.get(value) ?? [...(value as Iterable<unknown>)];
  writing.drained.set(value, items);
  return items;
}

export function checkList(
  field: Field,
  list: List,
  value: unknown,
  writing: Writing,
  depth: number,
): unknown {
  const { item, length } = list;
  const items = itemsOf(value, list, writing);
  if (!items) return isNot("a list or another synchronous iterable");
  if (length !== undefined && items.length !== length)
    return new Mismatch(`must have ${plural(length, "item")}`);
  const missing: Checked = { form: "nothing", field: item, value: undefined };
  return gather(
    items.length,
    (index) => writing.check(item, items[index], writing, depth + 1),
    (index) => index,
    (children) => ({ form: "list", field, items: children.map((child) => child ?? missing) }),
  );
}

function nameOf(
  given: unknown,
  { key: field }: Dictionary,
  isMap: boolean,
  writing: Writing,
): Name | Mismatch {
  const { type } = field;
  // An object's keys are text, whatever they were made from.
  const isText = isMap || type.base.isCustom;
  const key = checkScalar(
    field,
    type,
    isText ? given : type.base.parse(given as string, writing.scope),
    writing,
  );
  if (key instanceof Mismatch) return new Mismatch(`has a key that ${key.message}`);
  return { key: key.value, wire: printScalar(key.value, type, writing.scope) };
}

export function checkDictionary(
  field: Field,
  type: Dictionary,
  value: unknown,
  writing: Writing,
  depth: number,
): unknown {
  const isMap = value instanceof Map;
  const isOtherKind = writing.isExact && isMap !== (type.word === "map");
  if (isOtherKind || !(isMap || isKeyed(value)))
    return isNot(type.word === "map" ? "a Map" : "an object");
  const pairs = pairsOf(value).filter(([, item]) => item !== undefined);
  const names: Name[] = [];
  const wires = new Set<string>();
  for (const [key] of pairs) {
    const name = nameOf(key, type, isMap, writing);
    if (name instanceof Mismatch) return name;
    if (wires.has(name.wire)) return new Mismatch("has two keys that are written alike");
    wires.add(name.wire);
    names.push(name);
  }
  return gather(
    pairs.length,
    (index) => writing.check(type.item, pairs[index]?.[1], writing, depth + 1),
    (index) => names[index]?.wire as string,
    (children) => ({ form: "object", field, entries: presentEntries(names, children) }),
  );
}
