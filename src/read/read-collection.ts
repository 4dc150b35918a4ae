import { toBindError } from "../base/bind-error.ts";
import { isObject, put } from "../base/objects.ts";
import { Refusal } from "../base/refusal.ts";
import { itemsOf, splitter } from "../input/items.ts";
import { entriesOf, isBlank } from "../input/raw.ts";
import { type Dictionary, holdsFiles, type List } from "../model/field.ts";
import { Part } from "../wire/part.ts";
import { type AppliedCheck, identity, plural } from "../words/rules/check.ts";
import { applyChecks } from "./checks.ts";
import { forkOf, settle } from "./defer.ts";
import { type LeafRules, mismatch } from "./read-scalar.ts";
import { readHolder, readJsonPart } from "./read-structure.ts";
import { COERCED, NO_VALUE, type Reader, type Run, STRICT } from "./run.ts";

function expectation({ item }: List | Dictionary): string {
  return item.form === "scalar" ? item.row.expected : item.form === "list" ? "a list" : "an object";
}

/** Only `unknown` takes a `null` item. */
function takesNull({ item }: List | Dictionary): boolean {
  return item.form === "scalar" && item.word === "unknown";
}

/** A source that may be endless is converted as it is read, and a bad item throws there. */
async function* convertLazily(source: AsyncIterable<unknown>, readItem: Reader, run: Run): AsyncGenerator<unknown> {
  const level = run.depth++;
  let index = 0;
  for await (const raw of source) {
    run.trail[level] = index++;
    const value = readItem(raw, run);
    await settle(run);
    if (run.issues.length) throw toBindError(run);
    yield value;
  }
}

async function* toStream(items: unknown[]): AsyncGenerator<unknown> {
  yield* items;
}

function toSet(items: readonly unknown[]): Set<unknown> {
  const distinct = new Map<unknown, unknown>();
  for (const item of items) distinct.set(identity(item), item);
  return new Set(distinct.values());
}

export function listReader(type: List, readType: Reader, rules: LeafRules, checks: readonly AppliedCheck[]): Reader {
  const { item, word, length } = type;
  const split = item.form === "scalar" ? splitter(rules.split, item.row.commaFree) : undefined;
  const isNullable = takesNull(type);
  const holdsBytes = item.form === "scalar" && item.row.kind === "bytes";
  const takesJson = !holdsFiles(type);

  const readItem: Reader = (raw, run) => {
    const value = raw === null && !isNullable ? undefined : readType(raw, run);
    return value === undefined ? mismatch(raw, expectation(type), run) : value;
  };

  return function read(raw, run): unknown {
    if (run.mode !== STRICT && isObject(raw) && !Array.isArray(raw)) {
      const json = raw instanceof Part && takesJson && raw.isJson && raw.json(run.settings.limits);
      if (Array.isArray(json)) return readJsonPart(raw as unknown as Part, read, run);
      if (word === "stream" && (Symbol.asyncIterator in raw || typeof raw.next === "function")) {
        return convertLazily(raw as unknown as AsyncIterable<unknown>, readItem, forkOf(run));
      }
    }
    const list = itemsOf(holdsBytes && raw instanceof Uint8Array ? [raw] : raw, split, run);
    if (list instanceof Refusal) return run.refuse(list);
    const { indices } = list;
    let { items } = list;
    const [first] = items;
    if (items.length === 1 && typeof first === "string" && (run.mode < COERCED || !Array.isArray(raw))) {
      const text = rules.transform?.(first) ?? first;
      if (item.form === "scalar" && item.word === "string" ? text === "" : isBlank(text)) items = [];
    }
    if (length !== undefined && items.length !== length) return run.fail("type", `must have ${plural(length, "item")}`);

    const values: unknown[] = new Array(items.length);
    const level = run.depth++;
    for (let index = 0; index < items.length && !run.isFull; index++) {
      const wire = indices?.[index] ?? index;
      run.trail[level] = wire === index ? index : { key: index, wire };
      values[index] = readItem(items[index], run);
    }
    run.depth = level;
    if (run.isFull) return NO_VALUE;
    if (checks.length) applyChecks(checks, values, run);
    return word === "set" ? toSet(values) : word === "stream" ? toStream(values) : values;
  };
}

export function dictionaryReader(
  type: Dictionary,
  readKey: Reader,
  readItem: Reader,
  checks: readonly AppliedCheck[],
): Reader {
  const isNullable = takesNull(type);
  const isFlat = type.item.form === "scalar" && type.item.row.kind !== "open";

  return function read(raw, run): unknown {
    return readHolder(raw, read, run, (holder) => {
      const { mode } = run;
      const entries = new Map<unknown, [unknown, unknown]>();
      const level = run.depth++;
      for (const [rawKey, rawItem] of entriesOf(holder, isFlat)) {
        if (run.isFull) break;
        run.trail[level] = { key: String(rawKey), wire: String(rawKey) };
        // A key is text even in JSON.
        run.mode = COERCED;
        const key = readKey(rawKey, run) ?? mismatch(rawKey, type.key.row.expected, run);
        run.mode = mode;
        const value = rawItem === null && !isNullable ? undefined : readItem(rawItem, run);
        if (value === undefined) {
          if (mode >= COERCED || !isBlank(rawItem)) mismatch(rawItem, expectation(type), run);
        } else if (key !== NO_VALUE) {
          if (entries.has(identity(key))) run.fail("type", "must be given only once");
          entries.set(identity(key), [key, value]);
        }
      }
      run.depth = level;
      const pairs = [...entries.values()];
      if (checks.length)
        applyChecks(
          checks,
          pairs.map(([, value]) => value),
          run,
        );
      if (type.word === "map") return new Map(pairs);
      const record: Record<string, unknown> = {};
      for (const [key, value] of pairs) put(record, key as string, value);
      return record;
    });
  };
}
