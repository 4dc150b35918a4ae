import { isObject, isPromise } from "../../base/objects.ts";
import type { Field, SchemaIssue, SchemaResult, StandardSchema } from "../../model/field.ts";
import type { Scope } from "../../model/scope.ts";
import { takesAnyValue } from "../../model/walk.ts";
import { asksSchemasOfNull } from "../../read/any-of.ts";
import { isSentAsText } from "../../read/convert.ts";
import { andThen, Pending } from "../../read/pending.ts";
import { checkAnyOf } from "./any-of.ts";
import { type Checked, isStrict, type Writing } from "./checked.ts";
import { checkDictionary, checkList } from "./collections.ts";
import { isNot, MAX_DEPTH, Mismatch, tooDeep } from "./mismatch.ts";
import { checkScalar } from "./scalar.ts";
import { branchOf, checkShape } from "./shape.ts";
import { checkUntyped } from "./untyped.ts";

function checkAnything(field: Field, value: unknown, writing: Writing, depth: number): unknown {
  const checked = checkUntyped(value, writing, depth);
  if (checked instanceof Mismatch) return checked;
  if (checked) return { ...checked, field };
  return value === undefined ? undefined : isNot("data, not a function or a symbol");
}

function checkType(field: Field, value: unknown, writing: Writing, depth: number): unknown {
  const { type } = field;
  if (type.form === "scalar") {
    const isAnything = takesAnyValue(type.row) && !isSentAsText(type);
    return isAnything
      ? checkAnything(field, value, writing, depth)
      : checkScalar(field, type, value, writing);
  }
  if (depth >= MAX_DEPTH) return tooDeep();
  if (type.form === "list") return checkList(field, type, value, writing, depth);
  if (type.form === "shape") return checkShape(field, type, value, writing, depth);
  if (type.form === "dictionary") return checkDictionary(field, type, value, writing, depth);
  if (type.form === "anyOf") return checkAnyOf(field, type, value, writing, depth);
  const branch = branchOf(type, value);
  return branch instanceof Mismatch ? branch : checkType(branch, value, writing, depth);
}

function mismatchOf(
  { message, path = [] }: SchemaIssue = { message: "it gave no reason" },
): Mismatch {
  const keys = [...path].map((segment) => (isObject(segment) ? segment.key : segment));
  return keys.reduceRight(
    (inner: Mismatch, key) => inner.under(typeof key === "number" ? key : String(key)),
    new Mismatch(`does not pass its schema: ${message}`),
  );
}

function checkOutput(
  field: Field,
  schema: StandardSchema,
  value: unknown,
  writing: Writing,
  depth: number,
): unknown {
  const outcome = schema["~standard"].validate(value);
  return andThen(isPromise(outcome) ? new Pending(Promise.resolve(outcome)) : outcome, (result) => {
    const { issues, value: output } = result as SchemaResult;
    return issues ? mismatchOf(issues[0]) : checkAnything(field, output, writing, depth);
  });
}

function checkMissing(
  field: Field,
  value: null | undefined,
  writing: Writing,
  depth: number,
): unknown {
  const { presence, schema } = field;
  const { defaultOf } = writing;
  if (value === null && (field.nullable || (schema && !defaultOf)))
    return { form: "nothing", field, value };
  if (value === null && !defaultOf) return new Mismatch("is null, and not nullable");
  if (field.default) {
    if (!defaultOf) return undefined;
    // The default has been through any schema.
    return andThen(defaultOf(field), (filled) =>
      (schema ? checkAnything : checkType)(field, filled, writing, depth),
    );
  }
  if (presence === "optional" || presence === "omitted") return undefined;
  if (schema) return defaultOf && checkOutput(field, schema, value, writing, depth);
  return presence === "item" || isStrict(writing) ? new Mismatch("is required") : undefined;
}

/**
 * Gives a `Checked`, `undefined` for a value that is left out, a `Mismatch`, or a `Pending` of one
 * of these.
 */
export function checkField(field: Field, value: unknown, writing: Writing, depth = 0): unknown {
  const isAsked = value === null && asksSchemasOfNull(field) && field.presence !== "omitted";
  if (value === undefined || (value === null && !isAsked))
    return checkMissing(field, value, writing, depth);
  if (field.schema && writing.defaultOf)
    return checkOutput(field, field.schema, value, writing, depth);
  const checked = checkType(field, value, writing, depth);
  const isEmbedded = field.asJson && !writing.defaultOf && !(checked instanceof Mismatch);
  return isEmbedded ? { ...(checked as Checked), asJson: true } : checked;
}

/** Starts the walk of a request's value, or with `defaultOf` of a response's. */
export function startWriting(scope: Scope, defaultOf?: Writing["defaultOf"]): Writing {
  return { scope, defaultOf, isExact: false, check: checkField };
}
