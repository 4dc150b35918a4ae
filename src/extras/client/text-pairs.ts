import { isPlainObject } from "../../base/objects.ts";
import { BUILT_IN_TABLES } from "../../binder/config.ts";
import { TEXT_INPUT } from "../../input/text.ts";
import type { Field, Scalar, Type } from "../../model/field.ts";
import type { Scope } from "../../model/scope.ts";
import { leafOf } from "../../model/walk.ts";
import { readField, startRun } from "../../read/field.ts";
import { Pending } from "../../read/pending.ts";
import { pairsOf } from "../../write/json-value.ts";
import { printScalar } from "../../write/print.ts";
import { cannotCarry, wellFormed } from "./cannot-carry.ts";

/** A key of a query or a form, with its text or file. */
export type Pair = [key: string, value: string | Blob];

/** What to treat a value as where the tag says only `unknown`, as it does before a schema. */
function typeByValue(value: unknown, field: Field): Type | undefined {
  const item = { ...field, type: leafOf(field.type) } as Field<Scalar>;
  if (Array.isArray(value) || value instanceof Set)
    return { form: "list", word: "list", item, length: undefined, rules: [] };
  const isKeyed = isPlainObject(value) || value instanceof Map;
  return isKeyed ? { form: "dictionary", word: "record", key: item, item, rules: [] } : undefined;
}

function scalarPair(key: string, value: unknown, type: Type & { form: "scalar" }, scope: Scope): Pair {
  if (value instanceof Blob) return [key, value];
  if (type.row.kind === "file") {
    const isContent = typeof value === "string" || value instanceof Uint8Array;
    return [key, isContent ? new File([value as BlobPart], "file") : cannotCarry("it is not a Blob")];
  }
  return [key, wellFormed(printScalar(value, type, scope))];
}

function listPairs(key: string, items: unknown[], item: Type, field: Field, scope: Scope): Pair[] {
  if (!items.length) return key ? [[key, ""]] : [];
  const indexed = items.map((one, index) => {
    const pairs = typePairs(`${key}[${index}]`, one, item, field, scope);
    return pairs.length ? pairs : cannotCarry("an item with nothing in it has no keys");
  });
  const flat = indexed.flat();
  const isFlat = item.form === "scalar" && flat.every(([name], index) => name === `${key}[${index}]`);
  if (items.length === 1 && flat.length === 1 && flat[0]?.[0] === `${key}[0]` && flat[0][1] === "") {
    cannotCarry("a list of one empty item reads as an empty list");
  }
  // An item with an index is never split.
  const separator = field.separator;
  const wouldSplit = flat.some(([, text]) => separator && typeof text === "string" && text.includes(separator));
  return isFlat && key && !wouldSplit ? flat.map(([, text]) => [key, text]) : flat;
}

function typePairs(key: string, value: unknown, declared: Type, field: Field, scope: Scope): Pair[] {
  if (value === undefined) return [];
  if (value === null) return field.schema ? [[key, ""]] : cannotCarry("text has no null");
  const type = (declared.form === "scalar" && declared.word === "unknown" && typeByValue(value, field)) || declared;
  if (type.form === "scalar") return [scalarPair(key, value, type, scope)];
  if (type.form === "list") return listPairs(key, Array.from(value as Iterable<unknown>), type.item.type, field, scope);
  if (type.form === "shape") {
    return type.members.flatMap(({ key: resultKey, wire, field: inner }) =>
      fieldPairs(
        key && wire[0] !== "[" ? `${key}.${wire}` : key + wire,
        (value as Record<string, unknown>)[resultKey],
        inner,
        scope,
      ),
    );
  }
  if (type.form !== "dictionary") return cannotCarry("it is a union");
  return pairsOf(value).flatMap(([rawKey, item]) => {
    const name = scalarPair("", rawKey, type.key.type, scope)[1] as string;
    const isPlainName = !key && /^[^.[]+$/.test(name);
    if (!name || (!isPlainName && name.includes("]"))) cannotCarry('a key is empty or holds a "]"');
    const pairs = typePairs(isPlainName ? name : `${key}[${name}]`, item, type.item.type, field, scope);
    return pairs.length || item === undefined ? pairs : cannotCarry("an item with nothing in it has no keys");
  });
}

/** Asks the field's own reader. A rule that answers later is left to the server. */
function keepsEmpty(field: Field, scope: Scope): boolean {
  const value = readField(field, "", TEXT_INPUT, startRun(scope, BUILT_IN_TABLES));
  return value === "" || (value instanceof Uint8Array && !value.length) || value instanceof Pending;
}

/** The keys and texts that a field reads back as this value. */
export function fieldPairs(key: string, value: unknown, field: Field, scope: Scope): Pair[] {
  const { type, presence } = field;
  const pairs = typePairs(key, value, type, field, scope);
  const isEmptyText = pairs.length === 1 && pairs[0]?.[1] === "";
  const absenceDiffers = presence !== "implied" || field.default;
  if (type.form === "list" && isEmptyText && !absenceDiffers) return pairs[0]?.[0] === key ? [] : pairs;
  if (type.form === "scalar" && isEmptyText && !field.schema && !keepsEmpty(field, scope)) {
    cannotCarry("empty text reads as missing");
  }
  if (value !== undefined && !pairs.length && absenceDiffers && field.default?.text !== "") {
    cannotCarry("with nothing in it, it reads as missing");
  }
  return pairs;
}
