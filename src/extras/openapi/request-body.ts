import type { Program } from "../../binder/config.ts";
import type { BodyFormat, FieldEntry } from "../../model/entry.ts";
import type { Field } from "../../model/field.ts";
import { fieldEntriesOf, holdsFiles } from "../../model/walk.ts";
import { splitPath } from "../../wire/key-syntax.ts";
import { addProperty, fieldSchema, isRequired } from "./field-schema.ts";
import type { Keywords, Medium } from "./keywords.ts";
import { mustBeSent, propertiesOf, styleOf } from "./parameters.ts";

/** An OpenAPI Request Body Object. */
export interface RequestBody {
  required: boolean;
  content: Record<string, { schema: Keywords; encoding?: Record<string, object> }>;
}

function needsFile(field: Field): boolean {
  if (holdsFiles(field.type)) return isRequired(field, "text");
  return (
    field.type.form === "shape" &&
    isRequired(field, "text") &&
    field.type.members.some((member) => needsFile(member.field))
  );
}

/** The schema of a body of one format; `undefined` if such a body could not satisfy every field. */
function bodySchema(fields: readonly FieldEntry[], format: BodyFormat): Keywords | undefined {
  const medium: Medium = format === "json" ? "json" : "text";
  const named: Keywords = { type: "object" };
  const wholes: Keywords[] = [];
  for (const entry of fields) {
    const { field, sources } = entry;
    const use = sources.find(({ row }) => row.formats?.includes(format));
    const isRaw = sources.some(({ word }) => word === "rawBody");
    if (!use || (format !== "multipart" && needsFile(field))) {
      if (!isRaw && mustBeSent(entry, "text")) return undefined;
    } else if (use.word !== "multipart") {
      const schema = use.probe ? {} : fieldSchema(field, medium);
      if (!use.name) wholes.push(schema);
      else addProperty(named, medium === "json" ? splitPath(use.name) : [use.name], schema, mustBeSent(entry, medium));
    }
  }
  const [whole] = wholes;
  if (!whole) return named;
  if (wholes.length > 1 || (named.properties && whole.type !== "object")) return { allOf: [...wholes, named] };
  for (const [key, schema] of propertiesOf(named)) {
    addProperty(whole, [key], schema, Boolean((named.required as string[])?.includes(key)));
  }
  return whole;
}

function holdsBinary(schema: Keywords): boolean {
  return (
    schema.format === "binary" ||
    (schema.type === "array" && holdsBinary((schema.items ?? {}) as Keywords)) ||
    propertiesOf(schema).some(([, inner]) => holdsBinary(inner))
  );
}

/** A JSON part cannot hold a file, so an object with one becomes a part for each of its keys. */
function withFilesAtTop(schema: Keywords): Keywords {
  if (!schema.properties) return schema;
  const { properties: _, required: __, ...flat } = schema;
  const lift = (object: Keywords, prefix: string, isNeeded: boolean): void => {
    for (const [key, inner] of propertiesOf(object)) {
      const required = isNeeded && Boolean((object.required as string[])?.includes(key));
      if (inner.properties && holdsBinary(inner)) lift(inner, `${prefix}${key}.`, required);
      else addProperty(flat, [prefix + key], inner, required);
    }
  };
  lift(schema, "", true);
  return flat;
}

/** Only a multipart body can carry the optional files of a shape. */
function withoutFiles(schema: Keywords): Keywords {
  if (!holdsBinary(schema)) return schema;
  if (schema.items) return { ...schema, items: withoutFiles(schema.items as Keywords) };
  const isFile = (inner: Keywords): boolean =>
    inner.format === "binary" || (!!inner.items && isFile(inner.items as Keywords));
  const kept = propertiesOf(schema).filter(([, inner]) => !isFile(inner));
  return { ...schema, properties: Object.fromEntries(kept.map(([key, inner]) => [key, withoutFiles(inner)])) };
}

/** Structure in a urlencoded form goes in its keys. In a multipart one it is a JSON part, which clients must label. */
function encodingOf(schema: Keywords, format: BodyFormat): Record<string, object> | undefined {
  const deep = propertiesOf(schema).filter(([, inner]) => styleOf(inner).style === "deepObject" && !holdsBinary(inner));
  if (!deep.length || (format !== "urlencoded" && format !== "multipart")) return undefined;
  return Object.fromEntries(
    deep.map(([key, inner]) => [key, format === "multipart" ? { contentType: "application/json" } : styleOf(inner)]),
  );
}

export function requestBodyOf(programs: readonly Program[]): RequestBody | undefined {
  const fields = programs
    .flatMap(({ group }) => fieldEntriesOf(group))
    .filter(({ sources }) => sources.some(({ row }) => row.body));
  if (!fields.length) return undefined;
  const readers = programs.filter(({ body }) => body?.formats.length);
  const content: RequestBody["content"] = readers.length
    ? {}
    : { "*/*": { schema: { type: "string", format: "binary" } } };
  for (const [type, decoder] of Object.entries(readers[0]?.config.decoders ?? {})) {
    const isTaken =
      decoder && readers.every(({ body, config }) => config.decoders[type] && body?.formats.includes(decoder.format));
    const nested = isTaken && bodySchema(fields, decoder.format);
    if (!nested) continue;
    const schema = decoder.format === "multipart" ? withFilesAtTop(nested) : withoutFiles(nested);
    const encoding = encodingOf(schema, decoder.format);
    content[type] = {
      schema: type.endsWith("xml") ? { ...schema, xml: { name: "request" } } : schema,
      ...(encoding && { encoding }),
    };
  }
  const isForm = ({ sources }: FieldEntry): boolean =>
    sources.every(({ row }) => !row.formats?.includes("json") && row.formats?.length);
  return { required: fields.some((field) => mustBeSent(field, isForm(field) ? "text" : "json")), content };
}
