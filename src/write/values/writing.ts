// The walk in this folder checks a program's value against its field, and hands what is declared to
// an `Output`, with every union decided.

import type { Field } from "../../model/field.ts";
import type { Scope } from "../../model/scope.ts";
import { Pending } from "../../read/pending.ts";
import type { Mismatch } from "./mismatch.ts";
import type { Output, OutputNode } from "./output.ts";

/** `undefined` is for a value that is left out. */
export type SettledWrite = OutputNode | undefined | Mismatch;

/** It is `Pending` while a schema is awaited. */
export type WriteResult = SettledWrite | Pending;

export interface WritingOptions {
  readonly scope: Scope;
  readonly output: Output;
  /** A response gets its defaults and runs its schemas. A request leaves both to the server. */
  readonly direction: "request" | "response";
  /** The value that stands in for a missing one. Unset, that is left out. */
  readonly defaultOf?: ((field: Field) => unknown) | undefined;
}

/** The state of one walk over a value. */
export interface Writing extends WritingOptions {
  /** The parts of the walk recur through this, so that their files import in no circle. */
  readonly writeField: (
    field: Field,
    value: unknown,
    writing: Writing,
    depth: number,
  ) => WriteResult;
  /** A value must be exactly of its type: no number for an `int64`, and no `Set` for a list. */
  readonly isExact: boolean;
  /** An option of a union is being tried, so the same value may be walked again. */
  readonly isInUnion: boolean;
  /** What the copies of this state that unions make have in common. */
  readonly shared: {
    /** How many values have been visited. */
    steps: number;
    /** A union has passed over an ORM's value, so a last round may be worth it. */
    hasOrmValue?: boolean;
    /** The items of iterators, which give them only once. */
    drained?: Map<object, unknown[]>;
  };
  /** What inner unions have made of objects, so that nested unions take linear time. */
  unionResults: Map<Field, Map<object, WriteResult>> | undefined;
  /** The same state with `isExact`. */
  exact: Writing | undefined;
  /** Set in a union's last round, which alone takes an ORM's values: the state of the earlier ones. */
  readonly earlierRounds: Writing | undefined;
}

/**
 * Whether a `bigint` may stand for an `int` here, or an object for a `decimal`. In a union's earlier
 * rounds it may not, and the offer is noted.
 */
export function offerOrmValue({ direction, isInUnion, earlierRounds, shared }: Writing): boolean {
  if (direction === "request") return false;
  if (!isInUnion || earlierRounds) return true;
  shared.hasOrmValue = true;
  return false;
}

/** Whether a value must be present and among the members of its type, as in a response. */
export function isStrict({ direction, isExact }: Writing): boolean {
  return isExact || direction === "response";
}

/** Goes on with a result, now or once it has settled. */
export function whenSettled(
  result: WriteResult,
  next: (settled: SettledWrite) => WriteResult,
): WriteResult {
  return result instanceof Pending
    ? result.map((settled) => next(settled as SettledWrite))
    : next(result);
}
