import { isPlainObject } from "../../base/objects.ts";
import { separatorOf } from "../../input/items.ts";
import { type Field, isOptional, type Type } from "../../model/field.ts";
import { Run } from "../../read/run.ts";
import { pairsOf } from "../../write/json-value.ts";
import { printScalar } from "../../write/print.ts";
import { cannotCarry, wellFormed } from "./cannot-carry.ts";

/** A key of a query or a form, with its text or file. */
export type Pair = [key: string, value: string | Blob];

/** What to treat a value as where the tag says only `unknown`, as it does before a schema. */
function typeByValue(value: unknown, scalar: Type): Type | undefined {
  if (Array.isArray(value) || value instanceof Set) return { form: "list", word: "list", item: scalar };
  const isKeyed = isPlainObject(value) || value instanceof Map;
  return isKeyed && scalar.form === "scalar"
    ? { form: "dictionary", word: "record", key: scalar, item: scalar }
    : undefined;
}

function scalarPair(key: string, value: unknown, type: Type & { form: "scalar" }, run: Run): Pair {
  if (value instanceof Blob) return [key, value];
  if (type.row.kind === "file") {
    const isContent = typeof value === "string" || value instanceof Uint8Array;
    return [key, isContent ? new File([value as BlobPart], "file") : cannotCarry("it is not a Blob")];
  }
  return [key, wellFormed(printScalar(value, type.row, run))];
}

function listPairs(key: string, items: unknown[], item: Type, field: Field, run: Run): Pair[] {
  if (!items.length) return key ? [[key, ""]] : [];
  const indexed = items.map((one, index) => {
    const pairs = typePairs(`${key}[${index}]`, one, item, field, run);
    return pairs.length ? pairs : cannotCarry("an item with nothing in it has no keys");
  });
  const flat = indexed.flat();
  const isFlat = item.form === "scalar" && flat.every(([name], index) => name === `${key}[${index}]`);
  if (items.length === 1 && flat.length === 1 && flat[0]?.[0] === `${key}[0]` && flat[0][1] === "") {
    cannotCarry("a list of one empty item reads as an empty list");
  }
  // An item with an index is never split.
  const separator = separatorOf(field.tag.modifiers.split);
  const wouldSplit = flat.some(([, text]) => separator && typeof text === "string" && text.includes(separator));
  return isFlat && key && !wouldSplit ? flat.map(([, text]) => [key, text]) : flat;
}

function typePairs(key: string, value: unknown, declared: Type, field: Field, run: Run): Pair[] {
  if (value === undefined) return [];
  if (value === null) return field.schema ? [[key, ""]] : cannotCarry("text has no null");
  const type = (declared.form === "scalar" && declared.word === "unknown" && typeByValue(value, declared)) || declared;
  if (type.form === "scalar") return [scalarPair(key, value, type, run)];
  if (type.form === "list") return listPairs(key, Array.from(value as Iterable<unknown>), type.item, field, run);
  if (type.form === "shape") {
    return type.members.flatMap(({ key: resultKey, wire, field: inner }) =>
      fieldPairs(
        key && wire[0] !== "[" ? `${key}.${wire}` : key + wire,
        (value as Record<string, unknown>)[resultKey],
        inner,
        run,
      ),
    );
  }
  return pairsOf(value).flatMap(([rawKey, item]) => {
    const name = scalarPair("", rawKey, type.key, run)[1] as string;
    const isPlainName = !key && /^[^.[]+$/.test(name);
    if (!name || (!isPlainName && name.includes("]"))) cannotCarry('a key is empty or holds a "]"');
    const pairs = typePairs(isPlainName ? name : `${key}[${name}]`, item, type.item, field, run);
    return pairs.length || item === undefined ? pairs : cannotCarry("an item with nothing in it has no keys");
  });
}

/** Asks the field's own reader. A rule that answers later is left to the server. */
function keepsEmpty({ read }: Field, { settings, config, request }: Run): boolean {
  const trial = new Run(settings, config, request);
  const value = read("", trial);
  for (const task of trial.tasks ?? []) task.catch(() => {});
  return value === "" || (value instanceof Uint8Array && !value.length) || trial.tasks !== undefined;
}

/** The keys and texts that a field reads back as this value. */
export function fieldPairs(key: string, value: unknown, field: Field, run: Run): Pair[] {
  const { tag, type, makeDefault } = field;
  const pairs = typePairs(key, value, type, field, run);
  const isEmptyText = pairs.length === 1 && pairs[0]?.[1] === "";
  const absenceDiffers = isOptional(tag) || makeDefault || "required" in tag.modifiers;
  if (type.form === "list" && isEmptyText && !absenceDiffers) return pairs[0]?.[0] === key ? [] : pairs;
  if (type.form === "scalar" && isEmptyText && !field.schema && !keepsEmpty(field, run)) {
    cannotCarry("empty text reads as missing");
  }
  if (value !== undefined && !pairs.length && absenceDiffers && tag.modifiers.default !== "") {
    cannotCarry("with nothing in it, it reads as missing");
  }
  return pairs;
}
