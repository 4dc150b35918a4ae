import { chargeHeap } from "../base/heap.ts";
import { Refusal } from "../base/refusal.ts";
import type { Field, Scalar } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { type Converted, convert, EMPTY_IF_VALID } from "./convert.ts";
import { checkboxValue, refusesStrayKeys, strayKeysRefusal } from "./form-conventions.ts";
import { andThen } from "./pending.ts";
import { FAILED, type ReadResult } from "./result.ts";
import { applyRules } from "./rules.ts";
import type { Run } from "./run.ts";
import { hasStrayKeys } from "./stray-keys.ts";
import { readUpload } from "./upload.ts";

function readCheckbox(
  repeats: readonly unknown[],
  type: Scalar,
  input: Input,
  run: Run,
): Converted {
  return checkboxValue<Converted>(
    repeats,
    (raw) => convert(raw, type, "missing", input, run),
    (value) => value instanceof Refusal,
  );
}

function keepIfValid(field: Field, { rules }: Scalar, run: Run): ReadResult {
  return andThen(applyRules(field, rules, "", run.tester()), (value) =>
    value === FAILED ? undefined : value,
  );
}

function readValue(field: Field, type: Scalar, raw: unknown, input: Input, run: Run): ReadResult {
  const { row, rules } = type;
  const repeats = row.kind === "boolean" && input.repeats(raw);
  const value = repeats
    ? readCheckbox(repeats, type, input, run)
    : convert(raw, type, field.emptyText, input, run);
  if (value === undefined) return undefined;
  if (value === EMPTY_IF_VALID) return keepIfValid(field, type, run);
  if (value instanceof Refusal) return run.refuse(field, value);
  if (row.weigh) chargeHeap(run.scope, row.weigh(value));
  return rules.length ? applyRules(field, rules, value, run) : value;
}

/** Gives `undefined` where the value is missing. */
export function readScalar(
  field: Field,
  type: Scalar,
  raw: unknown,
  input: Input,
  run: Run,
): ReadResult {
  const { row } = type;
  const read = row.kind === "file" ? readUpload : readValue;
  const value = read(field, type, raw, input, run);
  const hasLostKeys = value === undefined && refusesStrayKeys(row) && hasStrayKeys(raw, run);
  return hasLostKeys ? run.refuse(field, strayKeysRefusal(row)) : value;
}
