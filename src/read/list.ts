import { plural } from "../base/arguments.ts";
import { toBindError } from "../base/bind-error.ts";
import { chargeHeap, listBytes } from "../base/heap.ts";
import * as HEAP_BYTES from "../base/heap-bytes.ts";
import { identityOf } from "../base/identity.ts";
import { isObject, toAsyncIterable } from "../base/objects.ts";
import type { Field, List, Scalar } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { TEXT_INPUT } from "../wire/input/text.ts";
import { withImpliedType } from "./implied-type.ts";
import { andThen, Pending, settled } from "./pending.ts";
import { quickReaderOf } from "./quick-scalar.ts";
import { readRest } from "./read-rest.ts";
import { refuseDepth } from "./refuse.ts";
import { FAILED, type ReadResult } from "./result.ts";
import { applyItemRules, hasTooMany } from "./rules.ts";
import type { Run } from "./run.ts";
import { readScalar } from "./scalar.ts";

/** Reads an iterator, which may be endless, as the caller pulls items. A bad item throws then. */
async function* convertLazily(
  source: AsyncIterable<unknown>,
  item: Field,
  input: Input,
  run: Run,
): AsyncGenerator<unknown> {
  run.scope = { ...run.scope, heapBytesLeft: Number.POSITIVE_INFINITY };
  const level = run.depth;
  let index = 0;
  for await (const raw of source) {
    run.enter(level, index++);
    const value = await settled(run.read(item, raw, input));
    if (run.issues.length) throw toBindError(run);
    yield value;
  }
}

function isIterator(raw: unknown): raw is AsyncIterable<unknown> {
  return isObject(raw) && (Symbol.asyncIterator in raw || typeof raw.next === "function");
}

function toSet(items: readonly unknown[], { type }: Field): Set<unknown> {
  const row = type.form === "scalar" ? type.row : undefined;
  const distinct = new Map<unknown, unknown>();
  for (const item of items) distinct.set(identityOf(item, row), item);
  return new Set(distinct.values());
}

function wrongLength(field: Field, length: number, run: Run): typeof FAILED {
  return run.fail(field, "type", `must have ${plural(length, "item")}`);
}

/** Applies the rules to the items that were read. `issueCount` is from before them. */
export function finishList(
  field: Field,
  list: List,
  values: unknown[],
  issueCount: number,
  run: Run,
): ReadResult {
  const { word, length, rules } = list;
  const compares = word === "set" || rules.some(({ row }) => row.subject === "items");
  chargeHeap(run.scope, listBytes(values.length) + (word === "list" ? 0 : HEAP_BYTES.HASH_TABLE));
  if (compares && isObject(values[0])) chargeHeap(run.scope, HEAP_BYTES.IDENTITY * values.length);
  if (run.shouldStop) return FAILED;
  if (length !== undefined && values.length !== length) return wrongLength(field, length, run);
  applyItemRules(field, rules, values, run);
  if (run.issues.length > issueCount) return FAILED;
  if (word === "list") return values;
  return word === "set" ? toSet(values, list.item) : toAsyncIterable(values);
}

/** Reads a list that was sent as one text. If that is blank, after any transforms, it is empty. */
function readSingleText(
  field: Field,
  list: List,
  text: string,
  index: number | string,
  input: Input,
  run: Run,
): ReadResult {
  const { item } = list;
  const issueCount = run.issues.length;
  const level = run.depth;
  const row = item.type.form === "scalar" ? item.type.row : undefined;
  const keepsSpaces = row?.isVerbatim && (row.kind !== "open" || item.schema);
  if (keepsSpaces ? text === "" : !text.trim()) return finishList(field, list, [], issueCount, run);

  run.enter(level, { key: 0, wire: index });
  const mayTurnBlank =
    item.type.form === "scalar" && item.type.transforms.length && !item.schema && !item.asJson;
  const value = mayTurnBlank
    ? readScalar({ ...item, emptyText: "missing" }, item.type as Scalar, text, TEXT_INPUT, run)
    : run.read(item, text, input);
  return andThen(value, (known) => {
    run.depth = level;
    return finishList(field, list, known === undefined ? [] : [known], issueCount, run);
  });
}

export function readList(
  field: Field,
  list: List,
  raw: unknown,
  input: Input,
  run: Run,
): ReadResult {
  const { item, length, rules } = list;
  if (list.word === "stream" && isIterator(raw)) return convertLazily(raw, item, input, run.fork());
  const found = input.items(raw, withImpliedType(item, run).type, field.separator);
  if (!("items" in found)) return run.refuse(field, found);
  const { items, indices, isLone } = found;
  const count = items.length;
  if (count && run.isTooDeep(field)) return refuseDepth(field, run);
  // A single text may turn out to be blank, and so an empty list.
  const mayFit = length === undefined || count === length || (isLone && length === 0);
  if (!mayFit) return wrongLength(field, length, run);
  if (isLone) return readSingleText(field, list, items[0] as string, indices?.[0] ?? 0, input, run);
  if (hasTooMany(field, rules, count, run)) return FAILED;

  const values: unknown[] = new Array(count);
  const issueCount = run.issues.length;
  const level = run.depth;
  const read = (index: number, at: Run): ReadResult => {
    const wire = indices?.[index] ?? index;
    at.enter(level, wire === index ? index : { key: index, wire });
    return at.read(item, items[index], input);
  };
  const quickReader = quickReaderOf(item);
  for (let index = 0; index < count && !run.shouldStop; index++) {
    const value = run.readQuickly(quickReader, items[index], input) ?? read(index, run);
    if (value instanceof Pending) {
      const store = (at: number, known: unknown): void => {
        values[at] = known;
      };
      const rest = readRest(value, index, { count, level, read, store }, run);
      return rest.map(() => finishList(field, list, values, issueCount, run));
    }
    values[index] = value;
  }
  run.depth = level;
  return finishList(field, list, values, issueCount, run);
}
