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
import { mayBeLeftOut } from "./form-conventions.ts";
import { withImpliedType } from "./implied-type.ts";
import { readList } from "./list.ts";
import { readMissing } from "./missing.ts";
import { andThen, Pending } from "./pending.ts";
import { refuseDepth } from "./refuse.ts";
import { FAILED, type ReadResult } from "./result.ts";
import { type FieldReader, Run } from "./run.ts";
import { readScalar } from "./scalar.ts";
import { readWithSchema } from "./schemas/read-with-schema.ts";
import { readKeyedUnion, readShape } from "./shape.ts";
import type { UnionMemo } from "./union-memo.ts";

/** Gives the value of a field's type, or `undefined` where it is missing. */
function readType(field: Field, raw: unknown, input: Input, run: Run): ReadResult {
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

/** Whether this is an optional section of a form in which every input was left blank. */
function isBlankSection(field: Field, raw: unknown, input: Input): boolean {
  const { type } = field;
  const isSection = type.form === "shape" || type.form === "keyedUnion" || type.form === "anyOf";
  const mayFit = isObject(raw) && (type.form === "anyOf" || !Array.isArray(raw));
  return isSection && mayBeLeftOut(field) && mayFit && input.isMissing(raw);
}

/** Handles a value that turned out missing. A blank section loses its issues past `issueCount`. */
function orMissing(
  field: Field,
  value: unknown,
  raw: unknown,
  issueCount: number,
  input: Input,
  run: Run,
): ReadResult {
  if (value === undefined) return readMissing(field, raw, input, run);
  if (value !== FAILED || run.issues.length === issueCount || !isBlankSection(field, raw, input))
    return value;
  run.issues.length = issueCount;
  return readMissing(field, undefined, input, run);
}

/**
 * Blank text may be valid as an item, or as a shape with no keys. If it is not, it is `null`. For
 * other fields `readMissing` decides this.
 */
function readBlankOrNull(field: Field, raw: string, input: Input, run: Run): ReadResult {
  const issueCount = run.issues.length;
  return andThen(readWithPresence(field, raw, input, run), (value) => {
    if (value !== FAILED) return value;
    run.issues.length = issueCount;
    return null;
  });
}

function isItemOrShape(field: Field, run: Run): boolean {
  return field.presence === "item" || shapesOf(withImpliedType(field, run).type).length > 0;
}

/** Applies `coerce`, and the words that make blank text `null`. */
function readSent(field: Field, raw: unknown, given: Input, run: Run): ReadResult {
  const input = field.coerces && given.isTyped ? (given.coerced ?? COERCED_JSON_INPUT) : given;
  if (field.clearable && typeof raw === "string" && input.isMissing(raw)) {
    // For a scalar, its type decides whether spaces are a value.
    if (field.type.form !== "scalar" || field.schema) return null;
  }
  if (field.nullWhenBlank && typeof raw === "string" && input.isMissing(raw)) {
    if (isItemOrShape(field, run)) return readBlankOrNull(field, raw, input, run);
  }
  return readWithPresence(field, raw, input, run);
}

/** Reads a field's type, and handles missing input and any schema. */
function readWithPresence(field: Field, raw: unknown, input: Input, run: Run): ReadResult {
  if (field.schema) return readWithSchema(readType, field, raw, input, run);
  if (raw === undefined || (raw === null && !asksSchemasOfNull(field)))
    return readMissing(field, raw, input, run);
  const issueCount = run.issues.length;
  const value = readType(field, raw, input, run);
  if (value instanceof Pending) return orMissingLater(field, value, raw, issueCount, input, run);
  return orMissing(field, value, raw, issueCount, input, run);
}

// A function of its own, since a closure would cost every call of `readWithPresence` an allocation.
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

function readWithEmbeddedJson(field: Field, raw: unknown, input: Input, run: Run): ReadResult {
  const embedded = input.embedded(
    raw,
    field.asJson ? withImpliedType(field, run) : field,
    run.scope,
  );
  if (!embedded) return readSent(field, raw, input, run);
  const { value, text = "" } = embedded;
  if (value instanceof Refusal) return run.refuse(field, value);
  const fork = run.fork();
  fork.json = { digits: new JsonDigits(text, run.scope), depth: run.depth };
  return run.joined(fork, readSent(field, value, JSON_INPUT, fork));
}

/** Inside a union, gives what an earlier option has read from the same input, if one has. */
function readOnce(memo: UnionMemo, field: Field, raw: unknown, input: Input, run: Run): ReadResult {
  const known = memo.get(field, raw, input);
  // A run that reports its issues must find them again.
  const isKnown = known !== undefined && (known !== FAILED || run.isTesting);
  if (isKnown || field.isRecursive || field.type.form === "anyOf") memo.branchings++;
  if (isKnown) return known === FAILED ? run.fail(field, "type", "") : known;

  const { branchings } = memo;
  return andThen(readWithEmbeddedJson(field, raw, input, run), (value) => {
    // A value with no branching inside is cheap to read again, and most values are such.
    if (memo.branchings > branchings) memo.set(field, raw, input, value);
    return value;
  });
}

/** In JSON, an object or an array that is sent for such a field is never missing or converted. */
function isPlainStructure({ type: { form }, schema, coerces, asJson }: Field): boolean {
  return (form === "shape" || form === "list") && !schema && !coerces && !asJson;
}

/** Reads any field. All other readers are reached from here. */
export function readField(field: Field, sent: unknown, input: Input, run: Run): ReadResult {
  const raw = input.xml ? input.xml.adapt(sent, field, run.scope) : sent;
  const mayBeNested = typeof raw === "object" ? raw !== null : field.asJson && raw !== undefined;
  if (!mayBeNested) return readSent(field, raw, input, run);
  if (run.memo) return readOnce(run.memo, field, raw, input, run);
  if (input.isTyped && isPlainStructure(field)) return readType(field, raw, input, run);
  return readWithEmbeddedJson(field, raw, input, run);
}

export function startRun(scope: Scope, tables: Tables, read: FieldReader = readField): Run {
  const bind = {
    tables,
    read,
    seesEveryField: read !== readField || tables.hook !== undefined,
    openPromises: 0,
    needsReread: false,
    fastPathRun: undefined,
    keyOrders: undefined,
    earlyReads: undefined,
  };
  return new Run(bind, scope);
}
