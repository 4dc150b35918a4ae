import { isObject } from "../base/objects.ts";
import { Refusal } from "../base/refusal.ts";
import type { Field } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import type { Scope } from "../model/scope.ts";
import type { Tables } from "../model/tables.ts";
import { shapesOf } from "../model/walk.ts";
import { JSON_INPUT } from "../wire/input/json.ts";
import { COERCED_JSON_INPUT } from "../wire/input/values.ts";
import { JsonDigits } from "../wire/json-digits.ts";
import { asksSchemasOfNull, readAnyOf } from "./any-of.ts";
import { readDictionary } from "./dictionary.ts";
import { readList } from "./list.ts";
import { readMissing } from "./missing.ts";
import { andThen, Pending } from "./pending.ts";
import { refuseDepth } from "./refuse.ts";
import { NO_VALUE, Run } from "./run.ts";
import { readScalar } from "./scalar.ts";
import { readWithSchema } from "./schema.ts";
import { asSent } from "./sent-type.ts";
import { readKeyedUnion, readShape } from "./shape.ts";
import { readRemembering } from "./trials.ts";

/** Gives the value of a field's type, or `undefined` where it is missing. */
function readType(field: Field, raw: unknown, input: Input, run: Run): unknown {
  const { type } = field;
  if (type.form === "scalar") return readScalar(field, type, raw, input, run);
  if (raw instanceof Refusal) return run.refuse(field, raw);
  if (type.form === "list") return readList(field, type, raw, input, run);
  if (type.form === "anyOf") return readAnyOf(field, raw, input, run);

  const holder = input.keyed(raw, run.scope);
  if (holder === undefined) return undefined;
  if (holder instanceof Refusal) return run.refuse(field, holder);
  if (run.isTooDeep(field)) return refuseDepth(field, run);
  if (type.form === "shape") return readShape(field, type, holder, input, run);
  if (type.form === "dictionary") return readDictionary(field, type, holder, input, run);
  return readKeyedUnion(type, holder, input, run);
}

/** A form sends an optional section that nobody filled in as blank inputs. */
function isBlankSection(
  { type, presence, default: fallback }: Field,
  raw: unknown,
  input: Input,
): boolean {
  const isSection = type.form === "shape" || type.form === "keyedUnion" || type.form === "anyOf";
  const mayBeMissing = presence === "optional" || presence === "omitted" || fallback !== undefined;
  const mayFit = isObject(raw) && (type.form === "anyOf" || !Array.isArray(raw));
  return isSection && mayBeMissing && mayFit && input.isMissing(raw);
}

/** `issueCount` is from before `value` was read. */
function orMissing(
  field: Field,
  value: unknown,
  raw: unknown,
  issueCount: number,
  input: Input,
  run: Run,
): unknown {
  if (value === undefined) return readMissing(field, raw, input, run);
  if (value !== NO_VALUE || run.issues.length === issueCount || !isBlankSection(field, raw, input))
    return value;
  run.issues.length = issueCount;
  return readMissing(field, undefined, input, run);
}

/**
 * Blank text may be valid as an item, or as a shape with no keys. If it is not, it is `null`. For
 * other fields `readMissing` decides this.
 */
function readBlankOrNull(field: Field, raw: string, input: Input, run: Run): unknown {
  const issueCount = run.issues.length;
  return andThen(readSent({ ...field, nullWhenBlank: false }, raw, input, run), (value) => {
    if (value !== NO_VALUE) return value;
    run.issues.length = issueCount;
    return null;
  });
}

function isItemOrShape(field: Field, run: Run): boolean {
  return field.presence === "item" || shapesOf(asSent(field, run).type).length > 0;
}

/** Adds presence, and any schema, to the reading of a type. */
function readSent(field: Field, raw: unknown, given: Input, run: Run): unknown {
  const input = field.coerces && given.isTyped ? (given.coerced ?? COERCED_JSON_INPUT) : given;
  if (field.clearable && typeof raw === "string" && input.isMissing(raw)) {
    // A scalar knows for itself whether spaces are a value.
    if (field.type.form !== "scalar" || field.schema) return null;
  }
  if (field.nullWhenBlank && typeof raw === "string" && input.isMissing(raw)) {
    if (isItemOrShape(field, run)) return readBlankOrNull(field, raw, input, run);
  }
  if (field.schema) return readWithSchema(readType, field, raw, input, run);
  if (raw === undefined || (raw === null && !asksSchemasOfNull(field)))
    return readMissing(field, raw, input, run);
  const issueCount = run.issues.length;
  const value = readType(field, raw, input, run);
  if (value instanceof Pending) return orMissingLater(field, value, raw, issueCount, input, run);
  return orMissing(field, value, raw, issueCount, input, run);
}

// Apart, since a closure would cost every call of `readSent` an allocation.
function orMissingLater(
  field: Field,
  value: Pending,
  raw: unknown,
  issueCount: number,
  input: Input,
  run: Run,
): Pending {
  return value.map((known) => orMissing(field, known, raw, issueCount, input, run));
}

function readWithEmbedded(field: Field, raw: unknown, input: Input, run: Run): unknown {
  const embedded = input.embedded(raw, field.asJson ? asSent(field, run) : field, run.scope);
  if (!embedded) return readSent(field, raw, input, run);
  const { value, text = "" } = embedded;
  if (value instanceof Refusal) return run.refuse(field, value);
  const fork = run.fork();
  fork.json = { digits: new JsonDigits(text, run.scope), depth: run.depth };
  return run.joined(fork, readSent(field, value, JSON_INPUT, fork));
}

/** Gives the value of a field, `NO_VALUE` once it has failed, or a `Pending`. */
export function readField(field: Field, raw: unknown, input: Input, run: Run): unknown {
  const mayHoldMore = typeof raw === "object" ? raw !== null : field.asJson && raw !== undefined;
  if (!mayHoldMore) return readSent(field, raw, input, run);
  if (run.isTrial) return readRemembering(readWithEmbedded, field, raw, input, run);
  return readWithEmbedded(field, raw, input, run);
}

export function startRun(scope: Scope, tables: Tables): Run {
  return new Run(scope, tables, readField);
}
