// JSON Schemas that others wrote: a Standard Schema's, and the `jsonSchema` of a user's word.

import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import { toJsonSchema } from "@valibot/to-json-schema";
import { attempt, isObject, own, remembered } from "../../../base/objects.ts";
import type { StandardSchema } from "../../../model/field.ts";
import type { JsonSchema, Table } from "../../../model/rows.ts";
import { inputJsonSchema, referredTo } from "../../../read/schemas/input-json-schema.ts";
import { toJsonForm } from "../../../wire/json-form.ts";
import { isOutput, isText, type SchemaContext } from "./context.ts";
import type { Naming } from "./definitions.ts";
import { isFile, isStructure } from "./inspect.ts";
import { exactInteger, type Keywords, mapSubschemas, requiredKeys } from "./keywords.ts";
import { namingOf, variantOf } from "./naming.ts";
import { patternKeyword } from "./patterns.ts";
import { DATE_TIME, FILE, INTEGER_TEXT, TYPE_KEYWORDS } from "./type-keywords.ts";

/**
 * What the types that JSON Schema lacks look like when they are read, and when they are written.
 */
const NATIVE: Table<readonly [Keywords | undefined, Keywords]> = {
  date: [TYPE_KEYWORDS.date, DATE_TIME],
  bigint: [{ type: "integer", format: "int64" }, INTEGER_TEXT],
  file: [FILE, FILE],
  blob: [FILE, FILE],
};
const JSON_TYPES = ["string", "number", "integer", "boolean", "object", "array", "null"];

function dataOf(value: unknown, keyword: string, { medium }: SchemaContext): unknown {
  const isBound = /^(?:(?:exclusiveM|m)(?:in|ax)imum|multipleOf)$/.test(keyword);
  if (isBound)
    return !isObject(value) && Number.isFinite(Number(value)) ? Number(value) : undefined;
  if (keyword === "pattern")
    return patternKeyword(value instanceof RegExp ? value.source : String(value)).pattern;
  if (keyword === "type")
    return [value].flat().every((type) => JSON_TYPES.includes(type as string)) ? value : undefined;
  if (value === undefined || typeof value === "function") return undefined;
  const exact = (one: unknown): unknown =>
    typeof one === "bigint" && !isOutput(medium) ? exactInteger(one) : one;
  return attempt(() => toJsonForm(Array.isArray(value) ? value.map(exact) : exact(value)));
}

/** In text, an absent boolean is false and an absent list is empty. */
function hasValueWhenAbsent(schema: unknown): boolean {
  if (!isObject(schema)) return false;
  return schema.type === "boolean"
    ? schema.const !== true && !schema.enum
    : schema.type === "array" && !schema.minItems;
}

function fitProperties(schema: Keywords, { hasFiles }: SchemaContext, isFromText: boolean): void {
  const { properties, patternProperties } = schema;
  if (isObject(patternProperties)) {
    const entries = Object.entries(patternProperties).map(([source, inner]) => [
      patternKeyword(source).pattern,
      inner,
    ]);
    schema.patternProperties = Object.fromEntries(
      entries.filter(([pattern]) => pattern !== undefined),
    );
  }
  if (!isObject(properties)) return;
  for (const [key, inner] of Object.entries(properties)) {
    if (!hasFiles && isObject(inner) && isFile(inner)) delete properties[key];
  }
  if (schema.required && isFromText)
    schema.required = requiredKeys(schema).filter((key) => !hasValueWhenAbsent(properties[key]));
}

/**
 * Copies a library's schema as plain JSON, and replaces its local `$ref`s, which would break inside
 * a document.
 */
export function importSchema(
  root: JsonSchema,
  context: SchemaContext,
  rootNaming: Naming = namingOf(undefined, undefined, context),
): Keywords {
  const define = (node: Keywords, naming: Naming, isTop: boolean): Keywords =>
    context.definitions.define(
      { origin: node, variant: variantOf(rootNaming, context), naming },
      () => copy(node, isTop),
    );

  function follow($ref: string, isTop: boolean): Keywords {
    if (!$ref.startsWith("#")) return { $ref };
    const target = referredTo($ref, root);
    // A user's word may point at a component of the document.
    if (!isObject(target)) return $ref.startsWith("#/components/") ? { $ref } : {};
    const stem = /\/([A-Z][\w.-]*?)(?:Input)?$/.exec($ref)?.[1];
    return define(target, { ...namingOf(stem, undefined, context), isExplicit: false }, isTop);
  }

  function copy(
    { $ref, $defs, definitions, $schema, $id, ...rest }: Keywords,
    isTop: boolean,
  ): Keywords {
    const native = own(NATIVE, String(rest.type))?.[Number(isOutput(context.medium))];
    const importInner = (inner: Keywords): Keywords =>
      define(inner, namingOf(undefined, undefined, context), isTop && !rest.properties);
    const mapped = mapSubschemas(rest, importInner, (value, keyword) =>
      dataOf(value, keyword, context),
    );
    const schema = Object.fromEntries(
      Object.entries(mapped).filter(([, value]) => value !== undefined),
    );
    const isJsonPart = context.medium === "multipart" && !isTop && isStructure(schema);
    fitProperties(schema, context, isText(context.medium) && !isJsonPart);
    return { ...(typeof $ref === "string" && follow($ref, isTop)), ...schema, ...native };
  }

  return define(root, rootNaming, true);
}

function fromValibot(schema: StandardSchema, typeMode: "input" | "output"): object | undefined {
  return attempt(() =>
    toJsonSchema(schema as never, {
      target: "draft-2020-12",
      typeMode,
      errorMode: "ignore",
      overrideSchema: ({ valibotSchema: { type } }) =>
        own(NATIVE, type) ? { type: type as never } : undefined,
    }),
  );
}

/** The JSON Schema of a Standard Schema's input or output; `{}` if the library offers none. */
function askLibrary(schema: StandardSchema, side: "input" | "output"): JsonSchema {
  const standard = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  if (standard.vendor === "valibot") return (fromValibot(schema, side) ?? {}) as JsonSchema;
  if (standard.vendor === "tagbind")
    return standard.jsonSchema?.[side]({ target: "draft-2020-12" }) ?? {};
  // The output is asked for with the same options as the input.
  const input = (options: StandardJSONSchemaV1.Options): unknown =>
    standard.jsonSchema?.output(options) ?? {};
  const reversed = (): object =>
    Object.create(schema, { "~standard": { value: { jsonSchema: { input } } } });
  return (inputJsonSchema(side === "input" ? (schema as object) : reversed()) ?? {}) as JsonSchema;
}

/** The same, asked once for each document. */
export function libraryJsonSchema(
  schema: StandardSchema,
  { medium, definitions }: SchemaContext,
): JsonSchema {
  const side = isOutput(medium) ? "output" : "input";
  const bySide = remembered(definitions.librarySchemas, schema, () => new Map());
  return remembered(bySide, side, () => askLibrary(schema, side)) as JsonSchema;
}
