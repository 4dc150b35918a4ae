import { isHeapSpent, refundHeap } from "../base/heap.ts";
import { isObject } from "../base/objects.ts";
import type { Field } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import type { Refused } from "../model/issue.ts";
import { optionsOf } from "../model/walk.ts";
import { mismatch } from "../wire/input/containers.ts";
import { KeyTree } from "../wire/key-tree.ts";
import { type Candidates, candidatesFor } from "./candidates.ts";
import { Pending } from "./pending.ts";
import { expectationOf } from "./refuse.ts";
import { FAILED, type ReadResult } from "./result.ts";
import type { Run } from "./run.ts";
import { hasStrayKeys } from "./stray-keys.ts";
import { UnionMemo } from "./union-memo.ts";

/** The reading of one value as a union. */
interface Attempt extends Candidates {
  readonly field: Field;
  readonly raw: unknown;
  readonly input: Input;
  readonly memo: UnionMemo | undefined;
  /** The run in which the `sole` option failed, whose issues say best why none fits. */
  failureToReport: Run | undefined;
  /** The first limit that an option exceeded. */
  exceededLimit: Refused | undefined;
}

/** To a union of scalars, as to one scalar, keys that other fields read are a missing value. */
function hasOnlyKeysOfOtherFields({ raw, options }: Attempt, run: Run): boolean {
  if (options.length || !(raw instanceof KeyTree)) return false;
  return !raw.scalars().length && !hasStrayKeys(raw, run);
}

function reportNoFit(attempt: Attempt, run: Run): ReadResult {
  const { field, raw, input, failureToReport, exceededLimit } = attempt;
  if (isHeapSpent(run.scope)) return FAILED;
  if (isObject(raw) ? hasOnlyKeysOfOtherFields(attempt, run) : input.isMissing(raw))
    return undefined;
  if (failureToReport) return run.joined(failureToReport, FAILED);
  return run.refuse(
    field,
    exceededLimit ?? mismatch(raw, run.isTesting ? "" : expectationOf(field.type)),
  );
}

function noteFailure(trial: Run, attempt: Attempt): void {
  if (trial.isTesting) attempt.exceededLimit ??= trial.exceededLimit;
  else attempt.failureToReport = trial;
}

function tryFrom(first: number, attempt: Attempt, run: Run): ReadResult {
  const { options, quickReaders, raw, input, sole, memo } = attempt;
  const { scope } = run;
  for (let index = first; index < options.length && !isHeapSpent(scope); index++) {
    const option = options[index] as Field;
    const quick = quickReaders?.[index]?.(raw, input, scope);
    if (quick === FAILED && option !== sole) continue;
    if (quick !== FAILED && quick !== undefined) return quick;
    const trial = option === sole && !run.isTesting ? run.fork() : run.tester();
    trial.memo = memo;
    const { heapBytesLeft } = scope;
    const memoSize = memo?.size;
    const value = trial.read(option, raw, input);
    if (value instanceof Pending) return continueLater(value, index, trial, attempt, run);
    if (value !== FAILED) return value;
    noteFailure(trial, attempt);
    // What a failed option has built is garbage, unless the memo holds some of it.
    if (memo?.size === memoSize) refundHeap(scope, heapBytesLeft - scope.heapBytesLeft);
  }
  return reportNoFit(attempt, run);
}

function continueLater(
  pending: Pending,
  index: number,
  trial: Run,
  attempt: Attempt,
  run: Run,
): Pending {
  return pending.map((value) => {
    if (value !== FAILED) return value;
    noteFailure(trial, attempt);
    return tryFrom(index + 1, attempt, run);
  });
}

/** Whether the options' schemas decide about `null`. They do if the tag says nothing about it. */
export function asksSchemasOfNull({ type, nullable, presence, default: fallback }: Field): boolean {
  if (type.form !== "anyOf" || nullable || fallback || presence === "optional") return false;
  return optionsOf(type).some(({ schema }) => schema);
}

function releaseAfter(result: ReadResult, memo: UnionMemo): ReadResult {
  if (result instanceof Pending) return result.map((value) => releaseAfter(value, memo));
  memo.release();
  return result;
}

/** Gives the value of the first option that fits. */
export function readAnyOf(field: Field, raw: unknown, input: Input, run: Run): ReadResult {
  const { options, quickReaders, sole } = candidatesFor(field, raw, input, run);
  // The outermost union with a choice owns the memo, so each item of a long list starts afresh.
  const ownMemo = !run.memo && options.length > 1 ? new UnionMemo(run.scope) : undefined;
  const attempt: Attempt = {
    field,
    raw,
    input,
    options,
    quickReaders: run.bind.seesEveryField ? undefined : quickReaders,
    sole,
    memo: ownMemo ?? run.memo,
    failureToReport: undefined,
    exceededLimit: undefined,
  };
  const result = tryFrom(0, attempt, run);
  return ownMemo ? releaseAfter(result, ownMemo) : result;
}
