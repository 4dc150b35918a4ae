import { isObject, isPromise } from "../../base/objects.ts";
import type { Field, SchemaIssue, SchemaResult, StandardSchema } from "../../model/field.ts";
import { takesAnyValue } from "../../model/walk.ts";
import { asksSchemasOfNull } from "../../read/any-of.ts";
import { isSentAsText } from "../../read/convert.ts";
import { Pending } from "../../read/pending.ts";
import { writeAnyOf } from "./any-of.ts";
import { writeDictionary, writeList } from "./collections.ts";
import { MAX_DEPTH, Mismatch, tooDeep, wrongType } from "./mismatch.ts";
import { writeScalar } from "./scalar.ts";
import { branchOf, writeShape } from "./shape.ts";
import { writeUntyped } from "./untyped.ts";
import {
  isStrict,
  type WriteResult,
  type Writing,
  type WritingOptions,
  whenSettled,
} from "./writing.ts";

function writeAnything(field: Field, value: unknown, writing: Writing, depth: number): WriteResult {
  const node = writeUntyped(value, writing, depth);
  if (node !== undefined)
    return node instanceof Mismatch ? node : writing.output.mark(node, { field });
  return value === undefined ? undefined : wrongType("data, not a function or a symbol");
}

function writeType(field: Field, value: unknown, writing: Writing, depth: number): WriteResult {
  const { type } = field;
  if (type.form === "scalar") {
    const isAnything = takesAnyValue(type.row) && !isSentAsText(type);
    return isAnything
      ? writeAnything(field, value, writing, depth)
      : writeScalar(field, type, value, writing);
  }
  if (depth >= MAX_DEPTH) return tooDeep();
  if (type.form === "list") return writeList(field, type, value, writing, depth);
  if (type.form === "shape") return writeShape(field, type, value, writing, depth);
  if (type.form === "dictionary") return writeDictionary(field, type, value, writing, depth);
  if (type.form === "anyOf") return writeAnyOf(field, type, value, writing, depth);
  const branch = branchOf(type, value, writing);
  return branch instanceof Mismatch ? branch : writeType(branch, value, writing, depth);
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

function writeSchemaOutput(
  field: Field,
  schema: StandardSchema,
  value: unknown,
  writing: Writing,
  depth: number,
): WriteResult {
  const outcome = schema["~standard"].validate(value);
  const write = ({ issues, value: output }: SchemaResult): WriteResult =>
    issues ? mismatchOf(issues[0]) : writeAnything(field, output, writing, depth);
  return isPromise(outcome)
    ? new Pending(Promise.resolve(outcome).then(write))
    : write(outcome as SchemaResult);
}

function writeMissing(
  field: Field,
  value: null | undefined,
  writing: Writing,
  depth: number,
): WriteResult {
  const { presence, schema } = field;
  const isRequest = writing.direction === "request";
  if (value === null && (field.nullable || (schema && isRequest)))
    return writing.output.nullValue(field);
  if (value === null && isRequest) return new Mismatch("is null, and not nullable");
  if (field.default) {
    if (!writing.defaultOf) return undefined;
    // The default has already been through any schema.
    return whenSettled(writing.defaultOf(field) as WriteResult, (filled) =>
      (schema ? writeAnything : writeType)(field, filled, writing, depth),
    );
  }
  if (presence === "optional" || presence === "omitted") return undefined;
  if (schema)
    return isRequest ? undefined : writeSchemaOutput(field, schema, value, writing, depth);
  return presence === "item" || isStrict(writing) ? new Mismatch("is required") : undefined;
}

export function writeField(field: Field, value: unknown, writing: Writing, depth = 0): WriteResult {
  writing.shared.steps++;
  const schemasDecide = value === null && asksSchemasOfNull(field) && field.presence !== "omitted";
  if (value === undefined || (value === null && !schemasDecide))
    return writeMissing(field, value, writing, depth);
  if (field.schema && writing.direction === "response")
    return writeSchemaOutput(field, field.schema, value, writing, depth);
  const node = writeType(field, value, writing, depth);
  const isEmbedded = field.asJson && writing.direction === "request";
  if (!isEmbedded || node === undefined || node instanceof Mismatch) return node;
  return writing.output.mark(node, { asJson: true });
}

export function startWriting({ scope, output, direction, defaultOf }: WritingOptions): Writing {
  const shared = { steps: 0 };
  return {
    scope,
    output,
    direction,
    defaultOf,
    writeField,
    isExact: false,
    isInUnion: false,
    shared,
    unionResults: undefined,
    exact: undefined,
    earlierRounds: undefined,
  };
}
