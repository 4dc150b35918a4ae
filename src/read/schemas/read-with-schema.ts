import { isHeapSpent } from "../../base/heap.ts";
import { isObject, isPromise } from "../../base/objects.ts";
import type {
  Default,
  Field,
  Scalar,
  SchemaIssue,
  SchemaResult,
  StandardSchema,
  Step,
} from "../../model/field.ts";
import type { Input, SchemaInput, SchemaSite } from "../../model/input.ts";
import { hasKeys, leafOf } from "../../model/walk.ts";
import { valueAt } from "../../wire/input/containers.ts";
import { TEXT_INPUT } from "../../wire/input/text.ts";
import { withImpliedType } from "../implied-type.ts";
import { isBlankForNull, readDefault } from "../missing.ts";
import { andThen } from "../pending.ts";
import { clip } from "../place.ts";
import { refuseParts } from "../refuse.ts";
import { FAILED, type ReadResult } from "../result.ts";
import { applyRules } from "../rules.ts";
import type { FieldReader, Run } from "../run.ts";
import { hasStrayKeys } from "../stray-keys.ts";
import { safeMessage } from "./safe-message.ts";

const MAX_MESSAGE_LENGTH = 200;

type Indices = SchemaInput["indices"] | undefined;

function report(
  field: Field,
  issue: SchemaIssue,
  given: unknown,
  indices: Indices,
  run: Run,
): void {
  let value = given;
  // ArkType's path is an Array subclass whose `map` is not the plain one.
  const steps = [...(issue.path ?? [])].map((segment): Step => {
    const found = isObject(segment) ? segment.key : segment;
    const key = typeof found === "number" ? found : String(found ?? "");
    const wire = indices?.get(value)?.[key as number] ?? key;
    value = valueAt(value, String(key), [String(key)]);
    return { key, wire };
  });
  run.failAt(steps, field, "schema", clip(safeMessage(issue, value), MAX_MESSAGE_LENGTH));
}

/** How a value was sent, which decides what it means if it turns out to be missing. */
type SentAs = "null" | "blankForNull" | "other";

function sentAs(field: Field, raw: unknown, input: Input): SentAs {
  if (raw === null) return "null";
  return isBlankForNull(field, raw, input) ? "blankForNull" : "other";
}

/** A missing value goes to the schema too, which may have a default of its own. */
function validate(
  field: Field,
  value: unknown,
  sent: SentAs,
  indices: Indices,
  run: Run,
): ReadResult {
  if (value === FAILED) return value;
  const { presence } = field;
  const isNull = value === undefined && sent === "null";
  if (value === undefined && (presence === "optional" || (presence === "omitted" && !isNull)))
    return value;

  const finish = (outcome: unknown): ReadResult => {
    const { issues, value: output } = outcome as SchemaResult;
    if (!issues) return output;
    if (isNull && presence === "omitted") return run.fail(field, "type", "must not be null");
    if (value === undefined)
      return sent === "blankForNull" ? null : run.fail(field, "required", "is required");
    for (const issue of issues) if (!run.shouldStop) report(field, issue, value, indices, run);
    return issues.length ? FAILED : run.fail(field, "schema", "is not valid");
  };
  const outcome = (field.schema as StandardSchema)["~standard"].validate(isNull ? null : value);
  return isPromise(outcome) ? run.waitFor(outcome).map(finish) : finish(outcome);
}

function siteOf(run: Run): SchemaSite {
  return {
    scope: run.scope,
    hasStrayKeys(raw, steps) {
      const { depth } = run;
      for (const step of steps) run.enter(run.depth, step);
      const hasAny = hasStrayKeys(raw, run);
      run.depth = depth;
      return hasAny;
    },
  };
}

/** Reads a field whose schema says what text converts to. */
function readConverted(field: Field, raw: unknown, input: Input, run: Run): ReadResult {
  const { schemaConverter } = run.bind.tables;
  const sent = sentAs(field, raw, input);
  if (!schemaConverter) return validate(field, input.plain(raw, run.scope), sent, undefined, run);
  const { value, refusals, indices } = schemaConverter.convert(field, raw, input, siteOf(run));
  if (refusals.length) return refuseParts(field, refusals, run);
  if (isHeapSpent(run.scope)) return FAILED;
  if (value === undefined && field.default) return validateDefault(field, field.default, run);
  const checked =
    value === undefined ? value : applyRules(field, (field.type as Scalar).rules, value, run);
  return andThen(checked, (known) => validate(field, known, sent, indices, run));
}

function validateDefault(field: Field, fallback: Default, run: Run): ReadResult {
  if (!field.isTypedBySchema) {
    return andThen(readDefault(fallback, run), (value) =>
      validate(field, value, "other", undefined, run),
    );
  }
  // Only JSON can write an object in a tag.
  const { type } = withImpliedType(field, run);
  const asJson = field.asJson && hasKeys(leafOf(type));
  // `default[]` reads as an absent input does, except that for a string it is `""`.
  const isEmpty = fallback.text === "" && !(type.form === "scalar" && type.row.kind === "string");
  const presence = isEmpty ? "implied" : "item";
  const written: Field = { ...fallback.field, schema: field.schema, presence, asJson };
  return run.read(written, fallback.raw, TEXT_INPUT);
}

/** Reads a `[tag, schema]`. `readType` gives the value of the tag's own type. */
export function readWithSchema(
  readType: FieldReader,
  field: Field,
  raw: unknown,
  input: Input,
  run: Run,
): ReadResult {
  const { presence } = field;
  if (raw === null && field.nullable) return null;
  if (raw === undefined && presence === "omitted") return undefined;
  const isSkipped = raw === undefined && presence === "required";
  if (field.isTypedBySchema && !input.isTyped && !isSkipped)
    return readConverted(field, raw, input, run);

  const sent = sentAs(field, raw, input);
  const value = raw === undefined || raw === null ? undefined : readType(field, raw, input, run);
  return andThen(value, (known) => {
    if (known !== undefined) return validate(field, known, sent, undefined, run);
    if (field.default) return validateDefault(field, field.default, run);
    const standIn = presence === "implied" ? input.standIn(field.type, raw) : undefined;
    const implied = standIn === undefined ? standIn : readType(field, standIn, input, run);
    return andThen(implied, (given) => validate(field, given, sent, undefined, run));
  });
}
