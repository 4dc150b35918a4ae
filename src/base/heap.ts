// A few bytes of input can stand for an object of hundreds, so `limits.body` alone does not bound
// memory. Whatever keeps a value charges its estimated size to the request, which gets a 413 once
// its share of the heap is spent.

import type { Settings } from "../model/limits.ts";
import type { Scope } from "../model/scope.ts";
import { Refusal } from "./refusal.ts";

const MIB = 1024 * 1024;
const FREE_FOR_EACH_CHARACTER = 6;

/** About how many bytes V8 takes for each thing, on a 64-bit machine. */
export const HEAP_BYTES = {
  /** The smallest object, which has four slots. */
  object: 56,
  /** A larger object, before its slots. */
  objectHeader: 32,
  /** An array with no items. */
  array: 56,
  /** A member of an object, or an item of an array. */
  slot: 8,
  /** An object or an array from `JSON.parse`, with its slot. */
  parsedContainer: 64,
  /** An object with a hash table of its own, a `Map`, a `Set` or a generator. */
  hashTable: 250,
  /** The smallest table in which an object keeps its keys that are numbers. */
  indexTable: 144,
  /** One key of a hash table. */
  hashEntry: 56,
  /** What a key adds to a parsed object whose order of keys is new: a hidden class. */
  hiddenClass: 120,
  /** The text by which `unique` and `set` tell one object from the others. */
  identity: 120,
  bigint: 24,
  /** A string, before its characters. */
  string: 24,
  date: 100,
  url: 250,
  /** A small `Uint8Array`, which is two objects and a store of its own. */
  byteArray: 250,
  /** A guess at an object from a user's converter. */
  customValue: 100,
  /** A guess at what a user's decoder makes of one byte of a body. */
  decodedByte: 8,
  /** An issue of a schema library, which makes them all, whatever `limits.issues` is. */
  schemaIssue: 600,
} as const;

export function listBytes(length: number): number {
  return HEAP_BYTES.array + HEAP_BYTES.slot * length;
}

/** The heap that one request's values may take. */
export function heapLimit({ limits }: Settings): number {
  return 16 * Math.max(limits.body, 4 * MIB);
}

/** Counts `bytes` against the request's share of the heap, and says whether they fit. */
export function chargeHeap(scope: Scope, bytes: number): boolean {
  scope.heapBytesLeft -= bytes;
  return scope.heapBytesLeft >= 0;
}

/** Charges what a parser has built. That is soon garbage, so an ordinary amount of it is free. */
export function chargeParsed(scope: Scope, bytes: number, textLength: number): boolean {
  return chargeHeap(scope, Math.max(0, bytes - FREE_FOR_EACH_CHARACTER * textLength));
}

/** Gives back what was charged for garbage. A heap that is spent stays so, to be reported. */
export function refundHeap(scope: Scope, bytes: number): void {
  // Where there is no limit, `bytes` may be the difference of two infinities, which is NaN.
  if (bytes > 0 && !isHeapSpent(scope)) scope.heapBytesLeft += bytes;
}

export function isHeapSpent(scope: Scope): boolean {
  return scope.heapBytesLeft < 0;
}

export function overHeapLimit({ settings }: Scope): Refusal {
  const megabytes = Math.round(heapLimit(settings) / MIB);
  const cause = `these would take more than ${megabytes} MiB of memory (limits.body)`;
  return new Refusal("limit", `must have fewer values: ${cause}`, 413);
}
