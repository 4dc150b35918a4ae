import type { BodyFormat } from "../body/decoders.ts";
import { type Field, holdsFiles, type Program } from "../descriptor/model.ts";
import type { Table } from "../objects.ts";
import { splitPath } from "../sources/key-syntax.ts";
import { addProperty, fieldSchema, isRequired } from "./field-schema.ts";
import type { Keywords, Medium } from "./keywords.ts";
import { mustBeSent, styleOf } from "./parameters.ts";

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
function bodySchema(fields: readonly Field[], format: BodyFormat): Keywords | undefined {
  const medium: Medium = format === "json" ? "json" : "text";
  const named: Keywords = { type: "object" };
  const wholes: Keywords[] = [];
  for (const field of fields) {
    const use = field.tag.sources.find(({ source }) => source.formats?.includes(format));
    const isRaw = field.tag.sources.some(({ word }) => word === "rawBody");
    if (!use || (format !== "multipart" && needsFile(field))) {
      if (!isRaw && mustBeSent(field, "text")) return undefined;
    } else if (use.word !== "multipart") {
      const schema = use.probe ? {} : fieldSchema(field, medium);
      if (!use.name) wholes.push(schema);
      else addProperty(named, medium === "json" ? splitPath(use.name) : [use.name], schema, mustBeSent(field, medium));
    }
  }
  const [whole] = wholes;
  if (!whole) return named;
  if (wholes.length > 1 || (named.properties && whole.type !== "object")) return { allOf: [...wholes, named] };
  for (const [key, schema] of Object.entries((named.properties ?? {}) as Table<Keywords>)) {
    addProperty(whole, [key], schema, Boolean((named.required as string[])?.includes(key)));
  }
  return whole;
}

/** Structure in a urlencoded form goes in its keys. In a multipart one it is a JSON part, which is OpenAPI's default. */
function encodingOf(schema: Keywords): Record<string, object> | undefined {
  const styles = Object.entries((schema.properties ?? {}) as Table<Keywords>).map(
    ([key, inner]) => [key, styleOf(inner)] as const,
  );
  const deep = styles.filter(([, { style }]) => style === "deepObject");
  return deep.length ? Object.fromEntries(deep) : undefined;
}

export function requestBodyOf(programs: readonly Program[]): RequestBody | undefined {
  const fields = programs.flatMap(({ body }) => body?.fields ?? []);
  if (!fields.length) return undefined;
  const readers = programs.filter(({ body }) => body?.formats.length);
  const content: RequestBody["content"] = readers.length
    ? {}
    : { "*/*": { schema: { type: "string", format: "binary" } } };
  for (const [type, decoder] of Object.entries(readers[0]?.config.decoders ?? {})) {
    const isTaken =
      decoder && readers.every(({ body, config }) => config.decoders[type] && body?.formats.includes(decoder.format));
    const schema = isTaken && bodySchema(fields, decoder.format);
    if (!schema) continue;
    const encoding = decoder.format === "urlencoded" && encodingOf(schema);
    content[type] = {
      schema: type.endsWith("xml") ? { ...schema, xml: { name: "request" } } : schema,
      ...(encoding && { encoding }),
    };
  }
  const isForm = (field: Field): boolean =>
    field.tag.sources.every(({ source }) => !source.formats?.includes("json") && source.formats?.length);
  return { required: fields.some((field) => mustBeSent(field, isForm(field) ? "text" : "json")), content };
}
