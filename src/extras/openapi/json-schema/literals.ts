// What a field makes of values that no request sent: nothing at all, `null`, its default and its
// example.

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
import { isOutput, isText, type Medium } from "./view.ts";

interface Outcome {
  readonly value?: unknown;
  readonly refusal?: string | undefined;
  /** The answer would have to be waited for. */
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

/** Whether a value must be sent or, in what goes out, is always there. */
export function isRequired(field: Field, medium: Medium): boolean {
  const { value, refusal, isUnknown } = outcomeOf(
    field,
    undefined,
    isText(medium) ? TEXT_INPUT : JSON_INPUT,
  );
  return refusal !== undefined || (isOutput(medium) ? value !== undefined : Boolean(isUnknown));
}

/** In JSON, `null` is either a value or missing, so it passes wherever either does. */
export function readsNull(field: Field): boolean {
  const { refusal, isUnknown } = outcomeOf(field, null, JSON_INPUT);
  return isUnknown ? field.default !== undefined : refusal === undefined;
}

export function jsonOf(value: unknown, type: Type): unknown {
  return toJsonForm(toJsonValue(value, type, valueScope()));
}

/** `undefined` for a value that cannot be written. */
export function literalOf(literal: Default, { type }: Field, medium: Medium): unknown {
  return attempt(() => {
    const value = readDefault(literal, startRun(valueScope(), BUILT_IN_TABLES));
    return medium === "result" ? toJsonForm(value) : jsonOf(value, type);
  });
}

/**
 * The example of a schema is the text itself or the JSON in it, whichever passes, or else what the
 * text converts to.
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
