import { isHeapSpent } from "../base/heap.ts";
import { isObject } from "../base/objects.ts";
import type { AnyOf, Field } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { optionsOf } from "../model/walk.ts";
import { formOf, mismatch } from "../wire/input/containers.ts";
import { KeyTree } from "../wire/key-tree.ts";
import { optionsOfForm, optionsToTry } from "./options.ts";
import { Pending } from "./pending.ts";
import { expectationOf } from "./refuse.ts";
import { NO_VALUE, type Run } from "./run.ts";
import { asSent } from "./sent-type.ts";
import { hasStrayKeys } from "./stray-keys.ts";

/** The options that a value may fit, in the order in which they are tried. */
interface Candidates {
  readonly options: readonly Field[];
  /** The only option of the value's form, whose issues are reported if none fits. */
  readonly sole: Field | undefined;
}

/** The reading of one value as a union. */
interface Attempt extends Candidates {
  readonly field: Field;
  readonly raw: unknown;
  readonly input: Input;
  /** The run whose issues say best why none fits. */
  telling: Run | undefined;
}

/** Keys that other fields read are no value to a union of scalars, as they are none to a scalar. */
function hasOnlyOthersKeys({ raw, options }: Attempt, run: Run): boolean {
  if (options.length || !(raw instanceof KeyTree)) return false;
  return !raw.scalars().length && !hasStrayKeys(raw, run);
}

function reportNoFit(attempt: Attempt, run: Run): unknown {
  const { field, raw, input, telling } = attempt;
  if (isHeapSpent(run.scope)) return NO_VALUE;
  if (isObject(raw) ? hasOnlyOthersKeys(attempt, run) : input.isMissing(raw)) return undefined;
  if (!telling)
    return run.refuse(field, mismatch(raw, run.isQuiet ? "" : expectationOf(field.type)));
  if (telling.isQuiet && telling.metLimit) return run.refuse(field, telling.metLimit);
  return run.joined(telling, NO_VALUE);
}

function noteFailure(option: Field, trial: Run, attempt: Attempt): void {
  if (option === attempt.sole || (trial.metLimit && !attempt.telling)) attempt.telling = trial;
}

function tryFrom(first: number, attempt: Attempt, run: Run): unknown {
  const { options, raw, input, sole } = attempt;
  for (let index = first; index < options.length; index++) {
    const option = options[index] as Field;
    const trial = run.fork();
    trial.isQuiet ||= option !== sole;
    trial.isTrial ||= options.length > 1;
    const value = run.read(option, raw, input, trial);
    if (value instanceof Pending) return goOnLater(value, index, trial, attempt, run);
    if (value !== NO_VALUE) return value;
    noteFailure(option, trial, attempt);
  }
  return reportNoFit(attempt, run);
}

function goOnLater(
  pending: Pending,
  index: number,
  trial: Run,
  attempt: Attempt,
  run: Run,
): Pending {
  return pending.map((value) => {
    if (value !== NO_VALUE) return value;
    noteFailure(attempt.options[index] as Field, trial, attempt);
    return tryFrom(index + 1, attempt, run);
  });
}

function takesEmptyText({ type }: Field, union: Field): boolean {
  if (type.form !== "scalar") return false;
  return Boolean(type.row.parsesEmpty || (type.row.isVerbatim && union.emptyText !== "missing"));
}

/** Only a schema can say whether it takes `null`. As alone, it is asked where the tag is silent. */
export function asksSchemasOfNull({ type, nullable, presence, default: fallback }: Field): boolean {
  if (type.form !== "anyOf" || nullable || fallback || presence === "optional") return false;
  return optionsOf(type).some(({ schema }) => schema);
}

function candidatesFor(field: Field, raw: unknown, input: Input, run: Run): Candidates {
  const declared = optionsOf(field.type as AnyOf);
  const all = declared.map((option) => asSent(option, run));
  const toDeclared = (option: Field): Field => declared[all.indexOf(option)] as Field;
  const form = formOf(raw);
  const isEmpty = raw === "" && input.isMissing(raw);
  let options: Field[];
  if (raw === null) options = all.filter(({ schema }) => schema);
  else if (isEmpty) options = all.filter((option) => takesEmptyText(option, field));
  else options = optionsToTry(all, raw, form, input);
  const [sole, other] = optionsOfForm(all, form, input).map(toDeclared);
  return { options: options.map(toDeclared), sole: other ? undefined : sole };
}

/** The candidates of the last scalar, which the next item of a long list mostly shares. */
const lastScalar = new WeakMap<Field, Candidates & { input: Input; kind: string }>();

function sharedCandidates(field: Field, raw: unknown, input: Input, run: Run): Candidates {
  const kind = typeof raw;
  if (kind === "object" || raw === "") return candidatesFor(field, raw, input, run);
  let last = lastScalar.get(field);
  if (last?.input !== input || last.kind !== kind) {
    last = { ...candidatesFor(field, raw, input, run), input, kind };
    lastScalar.set(field, last);
  }
  return last;
}

/** Gives the value of the first option that fits, or `undefined` where the value is missing. */
export function readAnyOf(field: Field, raw: unknown, input: Input, run: Run): unknown {
  const { options, sole } = sharedCandidates(field, raw, input, run);
  return tryFrom(0, { field, raw, input, options, sole, telling: undefined }, run);
}
