// How V8 lays out the objects that readers build, and so what they take on the heap. An object is
// compact, with a slot for each key, while it shares its order of keys with others. With many keys,
// or with numbers as keys, it is a hash table of several times the size.

import { chargeHeap, HEAP_BYTES } from "../base/heap.ts";
import { define, put, remembered } from "../base/objects.ts";
import type { Member, Shape } from "../model/field.ts";
import type { BindState, Run } from "./run.ts";

/** An object that is built key by key becomes a hash table past this. */
const MAX_COMPACT_KEYS = 16;
/** The same for keys that are added with `defineProperty`. */
const MAX_DEFINED_KEYS = 128;
/** How many orders of keys one bind remembers. */
const MAX_KEY_ORDERS = 5000;

function isIndexKey(key: unknown): boolean {
  const first = typeof key === "string" ? key.charCodeAt(0) : 0x30;
  return first >= 0x30 && first <= 0x39 && /^\d+$/.test(String(key));
}

function compactBytes(keyCount: number): number {
  return Math.max(HEAP_BYTES.object, HEAP_BYTES.objectHeader + HEAP_BYTES.slot * keyCount);
}

export function hashTableBytes(keyCount: number): number {
  return HEAP_BYTES.hashTable + HEAP_BYTES.hashEntry * keyCount;
}

/** An object with numbers as keys, as `put` builds it. */
function sparseBytes(keyCount: number): number {
  return HEAP_BYTES.object + Math.max(HEAP_BYTES.indexTable, HEAP_BYTES.hashEntry * keyCount);
}

export interface ShapeLayout {
  /** Its results must be built with `put`, or a key such as 500 takes 6 kB in each. */
  readonly hasIndexKeys: boolean;
  readonly isPartial: boolean;
  /** It is `partial`, and so wide that its results may differ without end in which keys they have. */
  readonly isWidePartial: boolean;
  /** The heap that a result takes, by its number of keys. A wide partial one is as a record. */
  bytes(keyCount: number): number;
}

const layouts = new WeakMap<Shape, ShapeLayout>();

function findLayout({ members, isPartial }: Shape): ShapeLayout {
  const hasIndexKeys = members.some(({ key }) => isIndexKey(key));
  return {
    hasIndexKeys,
    isPartial,
    isWidePartial: isPartial && members.length > MAX_COMPACT_KEYS,
    bytes: hasIndexKeys ? sparseBytes : compactBytes,
  };
}

export function layoutOf(shape: Shape): ShapeLayout {
  return layouts.get(shape) ?? remembered(layouts, shape, () => findLayout(shape));
}

/**
 * Whether an earlier object of this bind had the same keys in the same order. The first of each
 * order pays for hidden classes, which are about the size of a hash table.
 */
function isRepeatedOrder(keys: readonly unknown[], bind: BindState): boolean {
  const order = keys.length === 1 ? String(keys[0]) : keys.join("\0");
  bind.keyOrders ??= new Set();
  if (bind.keyOrders.has(order)) return true;
  if (bind.keyOrders.size < MAX_KEY_ORDERS) bind.keyOrders.add(order);
  return false;
}

/** The heap that a record with these keys takes. */
export function recordBytes(keys: readonly unknown[], bind: BindState): number {
  if (keys.length > MAX_COMPACT_KEYS) return hashTableBytes(keys.length);
  if (keys.length && keys.every(isIndexKey)) return sparseBytes(keys.length);
  const isCompact = !keys.some(isIndexKey) && isRepeatedOrder(keys, bind);
  return isCompact ? compactBytes(keys.length) : hashTableBytes(keys.length);
}

/** The heap that a shape's result takes, before any undeclared keys are added. */
export function resultBytes(
  layout: ShapeLayout,
  members: readonly Member[],
  result: object,
  bind: BindState,
): number {
  if (!layout.isPartial) return layout.bytes(members.length);
  if (!layout.isWidePartial) return layout.bytes(Object.keys(result).length);
  // `Object.keys` would keep a list of the keys for each hidden class.
  const keys: string[] = [];
  for (const { key } of members) if (Object.hasOwn(result, key)) keys.push(key);
  return recordBytes(keys, bind);
}

/** Adds keys that the client chose to a shape's result, and charges what that takes. */
export function addKeys(
  result: Record<string, unknown>,
  keys: readonly string[],
  values: readonly unknown[],
  { bind, scope }: Run,
): void {
  const total = Object.keys(result).length + keys.length;
  const isWide = total > MAX_COMPACT_KEYS;
  const isCompact =
    total <= MAX_DEFINED_KEYS && !keys.some(isIndexKey) && isRepeatedOrder(keys, bind);
  const bytes = isCompact
    ? compactBytes(keys.length)
    : hashTableBytes(isWide ? total : keys.length);
  if (!chargeHeap(scope, bytes)) return;
  const add = isCompact && isWide ? define : put;
  for (let index = 0; index < keys.length; index++)
    add(result, keys[index] as string, values[index]);
}
