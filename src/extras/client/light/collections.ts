import { identityOf } from "../../../base/identity.ts";
import { isObject, remembered } from "../../../base/objects.ts";
import { isKeyedObject } from "../../../write/values/shape.ts";
import { keysOf, valueUnder } from "../../../write/values/untyped.ts";
import type { WireKey, WireLeaf } from "../shared/wire-value.ts";
import {
  type LightField,
  type LightNode,
  type LightType,
  misfit,
  readValue,
  type Walk,
  walkInto,
  writeValue,
} from "./field.ts";
import { readFromText } from "./scalars.ts";

function itemsGiven(value: unknown, { isExact, shared }: Walk): unknown[] | undefined {
  if (Array.isArray(value)) return [...value];
  if (isExact || !isObject(value) || value instanceof Map || !(Symbol.iterator in value))
    return undefined;
  shared.drained ??= new Map();
  return remembered(shared.drained, value, () => [...(value as Iterable<unknown>)]);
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
      if (distinct(given).size < given.length) misfit(walk, "has two items that are equal");
      return list.write(given, walk);
    },
    read(json, walk) {
      const items = list.read(json, walk) as unknown[] | undefined;
      return items && distinct(items);
    },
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
  const badKey = (walk: Walk): never => misfit(walk, `has a key that must be ${key.expected}`);
  function checkDistinct(keys: readonly unknown[], walk: Walk): void {
    if (new Set(keys.map((one) => (isObject(one) ? JSON.stringify(one) : one))).size < keys.length)
      misfit(walk, "has two keys that are written alike");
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
      const entries = Object.entries(json)
        .map(
          ([wire, inner]) =>
            [
              readFromText(key, wire, walk) ?? badKey(walk),
              readValue(item, inner, walkInto(walk, wire)),
            ] as const,
        )
        .filter(([, inner]) => inner !== undefined);
      checkDistinct(
        entries.map(([one]) => one),
        walk,
      );
      return isMap ? new Map(entries) : Object.fromEntries(entries);
    },
  };
}
