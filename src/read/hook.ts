import { isObject } from "../base/objects.ts";
import { Refusal } from "../base/refusal.ts";
import type { Field } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { placeOf } from "./place.ts";
import type { ReadResult } from "./result.ts";
import type { Run } from "./run.ts";

/** Calls the binder's hook, if it has one, and then reads the field. Items of a list skip this. */
export function readNamed(field: Field, raw: unknown, input: Input, run: Run): ReadResult {
  const { hook } = run.bind.tables;
  if (!hook) return run.read(field, raw, input);
  const plain = input.plain(raw, { ...run.scope });
  const place = placeOf(run.trail, run.depth, run.source);
  const override = hook({
    ...place,
    raw: plain instanceof Refusal ? undefined : plain,
    tag: field.tag,
  });
  if (isObject(override) && "value" in override) return override.value;
  return run.read(field, isObject(override) && "raw" in override ? override.raw : raw, input);
}
