import { isObject } from "../base/objects.ts";
import { Refusal } from "../base/refusal.ts";
import type { Field } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { placeOf } from "./place.ts";
import type { ReadResult } from "./result.ts";
import type { Run } from "./run.ts";

/** Reads a field that has a name of its own, which the binder's hook sees first. */
export function readNamed(field: Field, raw: unknown, input: Input, run: Run): ReadResult {
  const { hook } = run.bind.tables;
  if (!hook) return run.read(field, raw, input);
  const plain = input.plain(raw, { ...run.scope });
  const place = placeOf(run.trail, run.depth, run.source);
  const verdict = hook({
    ...place,
    raw: plain instanceof Refusal ? undefined : plain,
    tag: field.tag,
  });
  if (isObject(verdict) && "value" in verdict) return verdict.value;
  return run.read(field, isObject(verdict) && "raw" in verdict ? verdict.raw : raw, input);
}
