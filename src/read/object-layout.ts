// How V8 lays out the objects that readers build, and so what they take on the heap. An object is
// compact, with a slot for each key, while it shares its order of keys with others. With many keys,
// or with numbers as keys, it is a hash table of several times the size.

import { chargeHeap } from "../base/heap.ts";
import * as HEAP_BYTES from "../base/heap-bytes.ts";
import { define, put, remembered } from "../base/objects.ts";
import type { Member, Shape } from "../model/field.ts";
import { isIndexKey, KeyOrders } from "./key-orders.ts";
import type { BindState, Run } from "./run.ts";

/** An object that is built key by key becomes a hash table past this. */
const MAX_COMPACT_KEYS = 16;
/** The same for keys that are added with `defineProperty`. */
const MAX_DEFINED_KEYS = 128;

export function compactBytes(keyCount: number): number {
  return Math.max(HEAP_BYTES.OBJECT, HEAP_BYTES.OBJECT_HEADER + HEAP_BYTES.SLOT * keyCount);
}

export function hashTableBytes(keyCount: number): number {
  return HEAP_BYTES.HASH_TABLE + HEAP_BYTES.HASH_ENTRY * keyCount;
}

/** An object with numbers as keys, as `put` builds it. */
function sparseBytes(keyCount: number): number {
  return HEAP_BYTES.OBJECT + Math.max(HEAP_BYTES.INDEX_TABLE, HEAP_BYTES.HASH_ENTRY * keyCount);
}

export interface ShapeLayout {
  /** Its results must be built with `put`, or a key such as 500 takes 6 kB in each. */
  readonly hasIndexKeys: boolean;
  readonly isPartial: boolean;
  readonly memberCount: number;
  /** A result to copy, for a shape so wide that adding its keys one by one makes a hash table. */
  readonly template: object | undefined;
  /** It is `partial`, and so wide that each result may have a different set of keys. */
  readonly isWidePartial: boolean;
  /** The heap that a result takes, by its number of keys. A wide partial one is as a record. */
  bytes(keyCount: number): number;
}

const layouts = new WeakMap<Shape, ShapeLayout>();

function findLayout({ members, isPartial }: Shape): ShapeLayout {
  const hasIndexKeys = members.some(({ key }) => isIndexKey(key));
  const isWide = members.length > MAX_COMPACT_KEYS;
  const needsTemplate = isWide && !isPartial && !hasIndexKeys;
  return {
    hasIndexKeys,
    isPartial,
    memberCount: members.length,
    template: needsTemplate
      ? Object.fromEntries(members.map(({ key }) => [key, undefined]))
      : undefined,
    isWidePartial: isWide && isPartial,
    bytes: hasIndexKeys ? sparseBytes : compactBytes,
  };
}

export function layoutOf(shape: Shape): ShapeLayout {
  return layouts.get(shape) ?? remembered(layouts, shape, () => findLayout(shape));
}

function isRepeatedOrder(keys: readonly unknown[], bind: BindState): boolean {
  bind.keyOrders ??= new KeyOrders();
  return bind.keyOrders.isRepeated(keys);
}

/** The heap that a record with these keys takes. */
export function recordBytes(keys: readonly unknown[], bind: BindState): number {
  if (keys.length > MAX_COMPACT_KEYS) return hashTableBytes(keys.length);
  if (isRepeatedOrder(keys, bind)) return compactBytes(keys.length);
  const isSparse = keys.length > 0 && keys.every(isIndexKey);
  return isSparse ? sparseBytes(keys.length) : hashTableBytes(keys.length);
}

/** The heap that a shape's result takes, before any undeclared keys are added. */
export function resultBytes(
  layout: ShapeLayout,
  members: readonly Member[],
  result: object,
  bind: BindState,
): number {
  if (!layout.isPartial) return layout.bytes(layout.memberCount);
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
  const isCompact = total <= MAX_DEFINED_KEYS && isRepeatedOrder(keys, bind);
  const bytes = isCompact
    ? compactBytes(keys.length)
    : hashTableBytes(isWide ? total : keys.length);
  if (!chargeHeap(scope, bytes)) return;
  const add = isCompact && isWide ? define : put;
  for (let index = 0; index < keys.length; index++)
    add(result, keys[index] as string, values[index]);
}
