// A few bytes of input can stand for an object of hundreds, so `limits.body` alone does not bound
// memory. Whatever keeps a value charges its estimated size to the request, which gets a 413 once
// its share of the heap is spent.

import type { Settings } from "../model/limits.ts";
import type { Scope } from "../model/scope.ts";
import * as HEAP_BYTES from "./heap-bytes.ts";
import { Refusal } from "./refusal.ts";

const MIB = 1024 * 1024;
const FREE_FOR_EACH_CHARACTER = 6;

export function listBytes(length: number): number {
  return HEAP_BYTES.ARRAY + HEAP_BYTES.SLOT * length;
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
