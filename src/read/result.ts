import type { Pending } from "./pending.ts";

/** Stands for a value that was refused. Its issues are already on the run. */
export const FAILED: unique symbol = Symbol();

/** What a field binds to: anything but `undefined`. */
export type Value = NonNullable<unknown> | null;

/**
 * What a reader returns:
 * - the value;
 * - `undefined`, if the input is missing;
 * - `FAILED`, once it has reported why;
 * - a `Pending` of one of these, if it has to wait for a user's promise.
 *
 * It is never a `Refusal`: a reader turns that into an issue.
 */
export type ReadResult = Value | undefined | typeof FAILED | Pending;
