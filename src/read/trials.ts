// The options of a union may all read the same value further in. Where that nests, the work would
// double at each level, so what a field has made of a value is remembered.

import { chargeHeap, HEAP_BYTES } from "../base/heap.ts";
import { cached } from "../base/objects.ts";
import type { Field } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { andThen } from "./pending.ts";
import { type FieldReader, NO_VALUE, type Run } from "./run.ts";

interface Trials {
  /** How many values were read by a union or by a field that holds itself. */
  branchings: number;
  readonly results: Map<Input, Map<Field, Map<unknown, unknown>>>;
}

export function readRemembering(
  read: FieldReader,
  field: Field,
  raw: unknown,
  input: Input,
  run: Run,
): unknown {
  run.root.trials ??= { branchings: 0, results: new Map() };
  const trials = run.root.trials as Trials;
  const byField = cached(trials.results, input, () => new Map<Field, Map<unknown, unknown>>());
  const results = cached(byField, field, () => new Map<unknown, unknown>());
  const known = results.get(raw);
  // A run that words its issues must find them again.
  const isKnown = known !== undefined && (known !== NO_VALUE || run.isQuiet);
  if (isKnown || field.isRecursive || field.type.form === "anyOf") trials.branchings++;
  if (isKnown) return known === NO_VALUE ? run.fail(field, "type", "") : known;

  const { branchings } = trials;
  return andThen(read(field, raw, input, run), (value) => {
    // A value with no branching inside is cheap to read again, and most values are such.
    if (trials.branchings > branchings) {
      results.set(raw, value);
      chargeHeap(run.scope, HEAP_BYTES.hashEntry);
    }
    return value;
  });
}
