import { chargeHeap, refundHeap } from "../base/heap.ts";
import * as HEAP_BYTES from "../base/heap-bytes.ts";
import { identityOf } from "../base/identity.ts";
import { isObject, put } from "../base/objects.ts";
import { mustBe } from "../base/refusal.ts";
import type { Dictionary, Field } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { recordEntries } from "../wire/input/record-keys.ts";
import { LONE_VALUE_INPUT } from "../wire/input/values.ts";
import { withImpliedType } from "./implied-type.ts";
import { hashTableBytes, recordBytes } from "./object-layout.ts";
import { andThen, Pending } from "./pending.ts";
import { quickReaderOf } from "./quick-scalar.ts";
import { readRest } from "./read-rest.ts";
import { FAILED, type ReadResult } from "./result.ts";
import { applyItemRules, hasTooMany } from "./rules.ts";
import type { Run } from "./run.ts";

function assemble(
  { word }: Dictionary,
  keys: readonly unknown[],
  values: readonly unknown[],
): object {
  if (word === "map") return new Map(keys.map((key, index) => [key, values[index]]));
  const record: Record<string, unknown> = {};
  for (let index = 0; index < keys.length; index++) put(record, String(keys[index]), values[index]);
  return record;
}

/** In text, a blank item that its type does not take is left out. */
function isBlankItem(item: Field, raw: unknown, input: Input): boolean {
  return item.presence === "item" && input.isMissing("") && input.isMissing(raw);
}

/** Reads the value under a key that the client chose. It gives `undefined` for one that is left out. */
export function readEntryValue(item: Field, raw: unknown, input: Input, run: Run): ReadResult {
  const isOmitted =
    isBlankItem(item, raw, input) && (item.type.form === "scalar" || !isObject(raw));
  return run.read(isOmitted ? { ...item, presence: "optional" } : item, raw, input);
}

export function readDictionary(
  field: Field,
  type: Dictionary,
  holder: object,
  input: Input,
  run: Run,
): ReadResult {
  const { item, rules } = type;
  const [rawKeys, rawItems] = recordEntries(holder, withImpliedType(item, run));
  const mayBeMissing = (raw: unknown): boolean =>
    item.presence !== "item" ? input.isMissing(raw) : isBlankItem(item, raw, input);
  const leastCount = rules.length && rawItems.filter((raw) => !mayBeMissing(raw)).length;
  if (hasTooMany(field, rules, leastCount, run)) return FAILED;

  const count = rawKeys.length;
  // For the lists of keys and values, as sent and as read.
  const workingBytes = HEAP_BYTES.HASH_ENTRY * count;
  const keys: unknown[] = [];
  const values: unknown[] = [];
  const { row, transforms } = type.key.type;
  const mayCollide =
    holder instanceof Map || !row.isVerbatim || row.isCustom || transforms.length > 0;
  const seen = mayCollide ? new Set<unknown>() : undefined;
  const issueCount = run.issues.length;
  const level = run.depth;
  const keyReader = quickReaderOf(type.key);
  const itemReader = quickReaderOf(item);

  function readItem(key: unknown, raw: unknown, at: Run): ReadResult {
    return andThen(readEntryValue(item, raw, input, at), (known) => {
      if (known === undefined) return undefined;
      if (!seen || key === FAILED) return [key, known];
      const identity = identityOf(key, row);
      if (seen.has(identity)) at.refuse(field, mustBe("given only once"));
      seen.add(identity);
      return [key, known];
    });
  }
  function read(index: number, at: Run): ReadResult {
    const quickKey = at.readQuickly(keyReader, rawKeys[index], LONE_VALUE_INPUT);
    const quickItem =
      seen || quickKey === undefined
        ? undefined
        : at.readQuickly(itemReader, rawItems[index], input);
    if (quickItem !== undefined) return [quickKey, quickItem];
    const name = String(rawKeys[index]);
    at.enter(level, { key: name, wire: name });
    // A key is a string even in JSON, so it is converted to its type.
    const key = quickKey ?? at.read(type.key, rawKeys[index], LONE_VALUE_INPUT);
    return andThen(key, (known) => readItem(known, rawItems[index], at));
  }
  function store(_: number, pair: unknown): void {
    if (!Array.isArray(pair)) return;
    keys.push(pair[0]);
    values.push(pair[1]);
  }
  function finish(): ReadResult {
    run.depth = level;
    refundHeap(run.scope, workingBytes);
    if (run.shouldStop) return FAILED;
    applyItemRules(field, rules, values, run);
    if (run.issues.length > issueCount) return FAILED;
    return assemble(type, keys, values);
  }

  const resultBytes = type.word === "map" ? hashTableBytes(count) : recordBytes(rawKeys, run.bind);
  chargeHeap(run.scope, resultBytes + workingBytes);
  for (let index = 0; index < count && !run.shouldStop; index++) {
    const pair = read(index, run);
    if (pair instanceof Pending)
      return readRest(pair, index, { count, level, read, store }, run).map(finish);
    store(index, pair);
  }
  return finish();
}
