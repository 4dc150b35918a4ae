// Runs a field's own reader to learn whether it is required, whether it takes `null`, and its
// default and example as JSON.

import { DescriptorError, throwDescriptorError } from "../../../base/descriptor-error.ts";
import { attempt } from "../../../base/objects.ts";
import { valueScope } from "../../../base/scope.ts";
import { BUILT_IN_TABLES } from "../../../binder/config.ts";
import { checkedDefault, defaultOf } from "../../../descriptor/default.ts";
import type { Default, Field, Type } from "../../../model/field.ts";
import type { Input } from "../../../model/input.ts";
import { readField, startRun } from "../../../read/field.ts";
import { readDefault } from "../../../read/missing.ts";
import { Pending } from "../../../read/pending.ts";
import { JSON_INPUT } from "../../../wire/input/json.ts";
import { PATH_INPUT, TEXT_INPUT } from "../../../wire/input/text.ts";
import { toJsonForm } from "../../../wire/json-form.ts";
import { toJsonValue } from "../../../write/json-value.ts";
import { isOutput, isText, type Medium } from "./context.ts";

interface Outcome {
  readonly value?: unknown;
  readonly refusal?: string | undefined;
  /** An async rule or schema would have to be awaited. */
  readonly isUnknown?: boolean;
}

/** Asks the field's own reader, so the answer is the binder's. */
function outcomeOf(field: Field, raw: unknown, input: Input): Outcome {
  const run = startRun(valueScope(), BUILT_IN_TABLES);
  const read = attempt(() => ({ value: readField(field, raw, input, run) }));
  if (!read) return { refusal: "cannot be read" };
  if (!(read.value instanceof Pending)) return { ...read, refusal: run.issues[0]?.message };
  read.value.promise.catch(() => {});
  return { isUnknown: true };
}

/** Whether a request must send the value, or a response always has it. */
export function isRequired(field: Field, medium: Medium): boolean {
  const { value, refusal, isUnknown } = outcomeOf(
    field,
    undefined,
    isText(medium) ? TEXT_INPUT : JSON_INPUT,
  );
  return refusal !== undefined || (isOutput(medium) ? value !== undefined : Boolean(isUnknown));
}

/** Whether JSON may send `null`. It counts as missing too, so an optional field takes it. */
export function readsNull(field: Field): boolean {
  const { refusal, isUnknown } = outcomeOf(field, null, JSON_INPUT);
  return isUnknown ? field.default !== undefined : refusal === undefined;
}

export function jsonOf(value: unknown, type: Type, medium: Medium): unknown {
  return toJsonForm(toJsonValue(value, type, valueScope(), medium === "response"));
}

/** `undefined` for a value that cannot be written. */
export function literalOf(literal: Default, { type }: Field, medium: Medium): unknown {
  return attempt(() => {
    const value = readDefault(literal, startRun(valueScope(), BUILT_IN_TABLES));
    return medium === "result" ? toJsonForm(value) : jsonOf(value, type, medium);
  });
}

/**
 * For a field with a Standard Schema: the example as text or as JSON, whichever passes, or else the
 * converted text.
 */
function exampleForSchema(field: Field, text: string): unknown {
  const plain = { ...field, asJson: false };
  const readings = [text, attempt((): unknown => JSON.parse(text)) ?? text];
  const json = readings.find((raw) => !outcomeOf(plain, raw, JSON_INPUT).refusal);
  if (json !== undefined) return json;
  const { value, refusal } = outcomeOf(plain, text, PATH_INPUT);
  return refusal ? throwDescriptorError(`example[${text}] ${refusal}`) : toJsonForm(value);
}

/** A field's example as JSON. It throws if the field cannot read it. */
export function exampleOf(field: Field, text: string, medium: Medium): unknown {
  if (field.isTypedBySchema) return exampleForSchema(field, text);
  // Only JSON can write an object in a tag.
  const reader = { ...field, asJson: true };
  try {
    return literalOf(
      checkedDefault(reader, defaultOf(reader, text), BUILT_IN_TABLES),
      field,
      medium,
    );
  } catch (error) {
    if (!(error instanceof DescriptorError)) throw error;
    return throwDescriptorError(error.message.replace(/^default/, "example"));
  }
}
