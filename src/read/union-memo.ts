import { chargeHeap, refundHeap } from "../base/heap.ts";
import * as HEAP_BYTES from "../base/heap-bytes.ts";
import { remembered } from "../base/objects.ts";
import type { Field } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import type { Scope } from "../model/scope.ts";
import type { ReadResult } from "./result.ts";

/**
 * What fields have read from the values inside one union. Its options may all read the same nested
 * value, so without this the work would double with each level of unions.
 */
export class UnionMemo {
  /** How many values were read by a union, by a recursive field, or from this memo. */
  branchings = 0;
  /** How many results it holds. */
  size = 0;
  readonly #scope: Scope;
  #results: Map<Input, Map<Field, Map<unknown, ReadResult>>> | undefined = undefined;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  get(field: Field, raw: unknown, input: Input): ReadResult {
    return this.#results?.get(input)?.get(field)?.get(raw);
  }

  set(field: Field, raw: unknown, input: Input, result: ReadResult): void {
    this.#results ??= new Map();
    const byField = remembered(this.#results, input, () => new Map());
    remembered(byField, field, () => new Map()).set(raw, result);
    this.size++;
    chargeHeap(this.#scope, HEAP_BYTES.HASH_ENTRY);
  }

  /** Frees the results, once the union has been read. */
  release(): void {
    this.#results = undefined;
    refundHeap(this.#scope, HEAP_BYTES.HASH_ENTRY * this.size);
  }
}
