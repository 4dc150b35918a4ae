import { chargeHeap } from "../base/heap.ts";
import { mustBe, Refusal } from "../base/refusal.ts";
import type { Field, Scalar } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { type Converted, convert, EMPTY_IF_VALID } from "./convert.ts";
import { andThen } from "./pending.ts";
import { FAILED, type ReadResult } from "./result.ts";
import { applyRules } from "./rules.ts";
import type { Run } from "./run.ts";
import { hasStrayKeys } from "./stray-keys.ts";
import { readUpload } from "./upload.ts";

/** A hidden input and its checkbox may come in either order. */
function anyTrue(repeats: readonly unknown[], type: Scalar, input: Input, run: Run): Converted {
  let result: Converted;
  for (const raw of repeats) {
    const value = convert(raw, type, "missing", input, run);
    if (value instanceof Refusal) return value;
    result ||= value ?? result;
  }
  return result;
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
    ? anyTrue(repeats, type, input, run)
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
  // A string beside `sort.order` may well be called `sort`.
  const hasLostKeys = value === undefined && !row.isVerbatim && hasStrayKeys(raw, run);
  return hasLostKeys ? run.refuse(field, mustBe(`${row.expected}, not a set of keys`)) : value;
}
