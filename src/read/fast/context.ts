// The fast path reads valid input, with closures that are made once for each field. It keeps no
// path and reports no issue: if a field fails, the readers read it again.

import { isObject } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Field, List } from "../../model/field.ts";
import type { Input } from "../../model/input.ts";
import type { Scope } from "../../model/scope.ts";
import { ceilingOf } from "../../model/walk.ts";
import { isPastLimit } from "../depth.ts";
import { FAILED, type ReadResult } from "../result.ts";
import type { Run } from "../run.ts";

/** Gives a value, or `FAILED` for any issue. `depth` counts the levels into the source's value. */
export type FastReader = (raw: unknown, run: Run, depth: number) => ReadResult;

/** What is needed to make the fast reader of a field. */
export interface FastContext {
  readonly input: Input;
  readonly mayGenerate: boolean;
  /** Makes the reader of a field inside it. */
  inner(field: Field): FastReader;
}

/** Leaves a value to the readers, for input that the fast path does not handle. */
export function askReaders(field: Field, input: Input): FastReader {
  return (raw, run, depth) =>
    isPastLimit(raw, run.scope, depth)
      ? FAILED
      : run.testerWithoutPath(depth).read(field, raw, input);
}

/** Whether a field's input is changed before its type sees it, which only the readers do. */
export function isConverted({ asJson, coerces }: Field, isTyped: boolean): boolean {
  return asJson || (coerces && isTyped);
}

/** The most items that a list may have. */
export function mostItems({ rules, length }: List): number {
  return Math.min(ceilingOf(rules), length ?? Number.POSITIVE_INFINITY);
}

/** Whether a list or an object may stand at this depth of a JSON body. */
export function isWithinLevels({ levelsToCheck }: Scope, depth: number): boolean {
  return levelsToCheck === undefined || depth < levelsToCheck;
}

/** Whether `raw` is a JSON object, at a depth where one may stand. */
export function isObjectInLevels(raw: unknown, scope: Scope, depth: number): boolean {
  return isObject(raw) && !Array.isArray(raw) && isWithinLevels(scope, depth);
}

/** Whether `raw` holds keys as it is. Text that is invalid has a `Refusal` in its place. */
export function isKeyed(raw: unknown, input: Input, { scope }: Run, depth: number): raw is object {
  if (input.isTyped) return isObjectInLevels(raw, scope, depth);
  return isObject(raw) && input.keyed(raw, scope) === raw && !(raw instanceof Refusal);
}
