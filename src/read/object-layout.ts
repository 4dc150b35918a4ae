// How V8 lays out the objects that readers build, and so what they take on the heap. An object is
// compact, with a slot for each key, while it shares its order of keys with others. With many keys,
// or with numbers as keys, it is a hash table of several times the size.

import { HEAP_BYTES } from "../base/heap.ts";
import { remembered } from "../base/objects.ts";
import type { Shape } from "../model/field.ts";

/** An object that is built key by key becomes a hash table past this. */
const MAX_COMPACT_KEYS = 16;
/** How many orders of keys one bind remembers. */
const MAX_KEY_ORDERS = 5000;

export function isIndexKey(key: unknown): boolean {
  const first = typeof key === "string" ? key.charCodeAt(0) : 0x30;
  return first >= 0x30 && first <= 0x39 && /^\d+$/.test(String(key));
}

function compactBytes(keyCount: number): number {
  return Math.max(HEAP_BYTES.object, HEAP_BYTES.objectHeader + HEAP_BYTES.slot * keyCount);
}

export function hashTableBytes(keyCount: number): number {
  return HEAP_BYTES.hashTable + HEAP_BYTES.hashEntry * keyCount;
}

export interface ShapeLayout {
  /** Its results must be built with `put`, or a key such as 500 takes 6 kB in each. */
  readonly hasIndexKeys: boolean;
  /** The heap that a result takes, by how many of the members it has. */
  bytes(keyCount: number): number;
}

const layouts = new WeakMap<Shape, ShapeLayout>();

function findLayout({ members, isPartial }: Shape): ShapeLayout {
  const hasIndexKeys = members.some(({ key }) => isIndexKey(key));
  return {
    hasIndexKeys,
    bytes: (keyCount) =>
      hasIndexKeys || (isPartial && keyCount > MAX_COMPACT_KEYS)
        ? hashTableBytes(keyCount)
        : compactBytes(keyCount),
  };
}

export function layoutOf(shape: Shape): ShapeLayout {
  return layouts.get(shape) ?? remembered(layouts, shape, () => findLayout(shape));
}

/**
 * The heap that an object takes whose keys the client chose. `keyOrders` has the orders of keys
 * seen so far: the first object of each pays for a hidden class, which is about a hash table's size.
 */
export function bytesForSentKeys(keys: readonly unknown[], keyOrders: Set<string>): number {
  if (keys.length <= MAX_COMPACT_KEYS && !keys.some(isIndexKey)) {
    const order = keys.length === 1 ? String(keys[0]) : keys.join("\0");
    if (keyOrders.has(order)) return compactBytes(keys.length);
    if (keyOrders.size < MAX_KEY_ORDERS) keyOrders.add(order);
  }
  return hashTableBytes(keys.length);
}
