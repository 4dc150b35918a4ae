import { plural } from "../../base/arguments.ts";
import { isObject, remembered } from "../../base/objects.ts";
import type { Dictionary, Field, List } from "../../model/field.ts";
import { printScalar } from "../print.ts";
import { writeChildren } from "./children.ts";
import { Mismatch, wrongType } from "./mismatch.ts";
import type { KeyName } from "./output.ts";
import { checkScalar, unprintable } from "./scalar.ts";
import { isKeyedObject } from "./shape.ts";
import { keysOf, valueUnder } from "./untyped.ts";
import type { WriteResult, Writing } from "./writing.ts";

function itemsOf(value: unknown, { word }: List, writing: Writing): readonly unknown[] | undefined {
  if (writing.isExact && !(word === "set" ? value instanceof Set : Array.isArray(value)))
    return undefined;
  if (Array.isArray(value)) return value;
  if (value instanceof Set) return [...value];
  if (!isObject(value) || value instanceof Map || !(Symbol.iterator in value)) return undefined;
  if (value instanceof Uint8Array && writing.direction === "response") return undefined;
  writing.shared.drained ??= new Map();
  return remembered(writing.shared.drained, value, () => [...(value as Iterable<unknown>)]);
}

export function writeList(
  field: Field,
  list: List,
  value: unknown,
  writing: Writing,
  depth: number,
): WriteResult {
  const { item, length } = list;
  const items = itemsOf(value, list, writing);
  if (!items) return wrongType("a list or another synchronous iterable");
  if (length !== undefined && items.length !== length)
    return new Mismatch(`must have ${plural(length, "item")}`);
  const writeAt = (index: number): WriteResult =>
    writing.writeField(item, items[index], writing, depth + 1);
  const collector = writing.output.list(field, item);
  return writeChildren({ count: items.length, nameAt: Number, writeAt }, collector);
}

function keyName(
  given: unknown,
  { key: { type } }: Dictionary,
  isMap: boolean,
  writing: Writing,
): KeyName | Mismatch {
  // An object's keys are text, whatever they were made from, so they are parsed first.
  const parsed =
    isMap || type.base.isCustom ? given : type.base.parse(given as string, writing.scope);
  const key = checkScalar(type, parsed, writing);
  if (key instanceof Mismatch) return key;
  try {
    return { key, wire: printScalar(key, type, writing.scope) };
  } catch (error) {
    return unprintable(type, error);
  }
}

export function writeDictionary(
  field: Field,
  type: Dictionary,
  value: unknown,
  writing: Writing,
  depth: number,
): WriteResult {
  const isMap = value instanceof Map;
  const isOtherKind = writing.isExact && isMap !== (type.word === "map");
  if (isOtherKind || !(isMap || isKeyedObject(value)))
    return wrongType(type.word === "map" ? "a Map" : "an object");
  // Parallel lists take far less memory than an object for each entry.
  const [keys, wires, items]: [unknown[], string[], unknown[]] = [[], [], []];
  let isRespelt = false;
  for (const given of keysOf(value)) {
    const item = valueUnder(value, given);
    if (item === undefined) continue;
    writing.shared.steps++;
    const name = keyName(given, type, isMap, writing);
    if (name instanceof Mismatch) return new Mismatch(`has a key that ${name.message}`);
    isRespelt ||= name.wire !== given;
    keys.push(name.key);
    wires.push(name.wire);
    items.push(item);
  }
  if (isRespelt && new Set(wires).size < wires.length)
    return new Mismatch("has two keys that are written alike");
  const nameAt = (index: number): KeyName => ({ key: keys[index], wire: wires[index] as string });
  const writeAt = (index: number): WriteResult =>
    writing.writeField(type.item, items[index], writing, depth + 1);
  return writeChildren({ count: keys.length, nameAt, writeAt }, writing.output.object(field));
}
