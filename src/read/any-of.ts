import { isObject } from "../base/objects.ts";
import { formOf, mismatch } from "../input/containers.ts";
import type { AnyOf, Field } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { optionsOf } from "../model/walk.ts";
import { KeyTree } from "../wire/key-tree.ts";
import { optionsOfForm, optionsToTry } from "./options.ts";
import { andThen } from "./pending.ts";
import { expectationOf } from "./refuse.ts";
import { NO_VALUE, type Run } from "./run.ts";
import { asSent } from "./sent-type.ts";
import { hasStrayKeys } from "./stray-keys.ts";

/** The reading of one value as a union. */
interface Attempt {
  readonly field: Field;
  readonly raw: unknown;
  readonly input: Input;
  readonly options: readonly Field[];
  /** The only option of the value's form, whose issues are reported if none fits. */
  readonly sole: Field | undefined;
  /** The run whose issues say best why none fits. */
  telling?: Run;
}

/** Keys that other fields read are no value to a union of scalars, as they are none to a scalar. */
function hasOnlyOthersKeys({ raw, options }: Attempt, run: Run): boolean {
  if (options.length || !(raw instanceof KeyTree)) return false;
  return !raw.scalars().length && !hasStrayKeys(raw, run);
}

function reportNoFit(attempt: Attempt, run: Run): unknown {
  const { field, raw, input, telling } = attempt;
  if (run.scope.room < 0) return NO_VALUE;
  if (isObject(raw) ? hasOnlyOthersKeys(attempt, run) : input.isMissing(raw)) return undefined;
  if (!telling)
    return run.refuse(field, mismatch(raw, run.isQuiet ? "" : expectationOf(field.type)));
  if (telling.isQuiet && telling.metLimit) return run.refuse(field, telling.metLimit);
  return run.joined(telling, NO_VALUE);
}

function tryFrom(index: number, attempt: Attempt, run: Run): unknown {
  const option = attempt.options[index];
  if (!option) return reportNoFit(attempt, run);
  const trial = run.fork();
  trial.isQuiet ||= option !== attempt.sole;
  trial.isTrial ||= attempt.options.length > 1;
  return andThen(run.read(option, attempt.raw, attempt.input, trial), (value) => {
    if (value !== NO_VALUE) return value;
    if (option === attempt.sole || (trial.metLimit && !attempt.telling)) attempt.telling = trial;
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

/** Gives the value of the first option that fits, or `undefined` where the value is missing. */
export function readAnyOf(
  field: Field,
  union: AnyOf,
  raw: unknown,
  input: Input,
  run: Run,
): unknown {
  const declared = optionsOf(union);
  const all = declared.map((option) => asSent(option, run));
  const toDeclared = (option: Field): Field => declared[all.indexOf(option)] as Field;
  const form = formOf(raw);
  const isEmpty = raw === "" && input.isMissing(raw);
  let options: Field[];
  if (raw === null) options = all.filter(({ schema }) => schema);
  else if (isEmpty) options = all.filter((option) => takesEmptyText(option, field));
  else options = optionsToTry(all, raw, form, input);
  const [sole, other] = optionsOfForm(all, form, input).map(toDeclared);
  return tryFrom(
    0,
    { field, raw, input, options: options.map(toDeclared), sole: other ? undefined : sole },
    run,
  );
}
