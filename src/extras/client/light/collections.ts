import { identityOf } from "../../../base/identity.ts";
import { isObject, remembered } from "../../../base/objects.ts";
import { isKeyedObject } from "../../../write/values/shape.ts";
import { keysOf, valueUnder } from "../../../write/values/untyped.ts";
import type { WireKey, WireLeaf } from "../shared/wire-value.ts";
import {
  type LightField,
  type LightNode,
  type LightType,
  readValue,
  throwMismatch,
  type Walk,
  walkInto,
  writeValue,
} from "./field.ts";
import { readFromText } from "./scalars.ts";

export function itemsOfIterable(value: unknown): unknown[] | undefined {
  const isIterable = isObject(value) && Symbol.iterator in value && !(value instanceof Map);
  return isIterable ? [...(value as Iterable<unknown>)] : undefined;
}

/** A union may ask several times for the items of an iterator, which gives them only once. */
export function itemsGiven(value: unknown, { isExact, shared }: Walk): unknown[] | undefined {
  if (Array.isArray(value)) return [...value];
  shared.drained ??= new Map();
  return isExact
    ? undefined
    : remembered<unknown, unknown[] | undefined>(shared.drained, value, () =>
        itemsOfIterable(value),
      );
}

/** `length` is that of a tuple. */
export function listOf(item: LightField, length?: number): LightType {
  const fits = (items: unknown): items is unknown[] =>
    Array.isArray(items) && items.length === (length ?? items.length);
  return {
    expected: length === undefined ? "a list" : `a list of ${length}`,
    item,
    write(value, walk) {
      const given = itemsGiven(value, walk);
      if (!fits(given)) return undefined;
      const leftOut = { json: null, text: "", carriesNull: true };
      return {
        items: given.map((one, index) => writeValue(item, one, walkInto(walk, index)) ?? leftOut),
      };
    },
    read: (json, walk) =>
      fits(json)
        ? json.map((one, index) => readValue(item, one, walkInto(walk, index)))
        : undefined,
  };
}

export function setOf(item: LightField): LightType {
  const list = listOf(item);
  const distinct = (items: unknown[]): Set<unknown> => {
    const row = { canonical: item.type.canonical };
    return new Set(new Map(items.map((one) => [identityOf(one, row), one])).values());
  };
  return {
    ...list,
    write(value, walk) {
      const given = value instanceof Set ? [...value] : !walk.isExact && itemsGiven(value, walk);
      if (!given) return undefined;
      if (distinct(given).size < given.length) throwMismatch(walk, "has two items that are equal");
      return list.write(given, walk);
    },
    read(json, walk) {
      const items = list.read(json, walk) as unknown[] | undefined;
      return items && distinct(items);
    },
  };
}

/** An entry whose value reads as missing is left out. */
function readEntries(item: LightField, json: object, walk: Walk): [string, unknown][] {
  return Object.entries(json)
    .map(([wire, inner]): [string, unknown] => [wire, readValue(item, inner, walkInto(walk, wire))])
    .filter(([, value]) => value !== undefined);
}

/** A record whose keys are any strings. */
export function recordOf(item: LightField): LightType {
  return {
    expected: "an object",
    write(value, walk) {
      if (!(isKeyedObject(value) || (value instanceof Map && !walk.isExact))) return undefined;
      const given = (value instanceof Map ? [...value] : Object.entries(value)).filter(
        ([, inner]) => inner !== undefined,
      );
      const entries = given.map(([wire, inner]): [WireKey, LightNode] =>
        typeof wire === "string"
          ? [{ wire }, writeValue(item, inner, walkInto(walk, wire)) as LightNode]
          : throwMismatch(walk, "has a key that must be a string"),
      );
      return { entries };
    },
    read: (json, walk) =>
      isKeyedObject(json) ? Object.fromEntries(readEntries(item, json, walk)) : undefined,
  };
}

export interface DictionaryParts {
  readonly key: LightType;
  /** The key's type without its prefix, as the keys of a program's object are written. */
  readonly bareKey?: LightType;
  readonly item: LightField;
  readonly isMap?: boolean;
}

export function dictionaryOf({
  key,
  bareKey = key,
  item,
  isMap = false,
}: DictionaryParts): LightType {
  const badKey = (walk: Walk): never =>
    throwMismatch(walk, `has a key that must be ${key.expected}`);
  function checkDistinct(keys: readonly unknown[], walk: Walk): void {
    if (new Set(keys.map((one) => (isObject(one) ? JSON.stringify(one) : one))).size < keys.length)
      throwMismatch(walk, "has two keys that are written alike");
  }
  return {
    expected: isMap ? "a Map" : "an object",
    write(value, walk) {
      const isGivenMap = value instanceof Map;
      if ((walk.isExact && isGivenMap !== isMap) || !(isGivenMap || isKeyedObject(value)))
        return undefined;
      const entries = keysOf(value).flatMap((given): [WireKey, LightNode][] => {
        const inner = valueUnder(value, given);
        if (inner === undefined) return [];
        const parsed = isGivenMap ? given : readFromText(bareKey, given as string, walk);
        const wire = ((key.write(parsed, walk) ?? badKey(walk)) as WireLeaf).text as string;
        return [[{ wire }, writeValue(item, inner, walkInto(walk, wire)) as LightNode]];
      });
      checkDistinct(
        entries.map(([{ wire }]) => wire),
        walk,
      );
      return { entries };
    },
    read(json, walk) {
      if (!isKeyedObject(json)) return undefined;
      const keys = new Map(
        Object.keys(json).map((wire) => [wire, readFromText(key, wire, walk) ?? badKey(walk)]),
      );
      const entries = readEntries(item, json, walk).map(
        ([wire, value]) => [keys.get(wire), value] as const,
      );
      checkDistinct(
        entries.map(([one]) => one),
        walk,
      );
      return isMap ? new Map(entries) : Object.fromEntries(entries);
    },
  };
}
