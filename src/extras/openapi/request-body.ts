import { withErrorPrefix } from "../../base/descriptor-error.ts";
import type { Program } from "../../binder/config.ts";
import type { BodyFormat, FieldEntry, SourceUse } from "../../model/entry.ts";
import { holdsFiles, readsBody } from "../../model/walk.ts";
import { bytesContent } from "./bytes.ts";
import { formContent } from "./forms.ts";
import type { Medium, SchemaContext } from "./json-schema/context.ts";
import { type Definitions, resolved } from "./json-schema/definitions.ts";
import { fieldSchema, namedValueSchema, takesFile } from "./json-schema/field.ts";
import { isRequired } from "./json-schema/field-values.ts";
import { isFile, needsFile, propertiesOf } from "./json-schema/inspect.ts";
import { type Keywords, requiredKeys, withProperty } from "./json-schema/keywords.ts";
import { mustBeSent } from "./parameters.ts";
import type { Content, RequestBody } from "./types.ts";

const MEDIA: Record<BodyFormat, Medium> = {
  json: "json",
  urlencoded: "text",
  multipart: "multipart",
  other: "text",
};

/** Whether a request fails without a body that this field reads. */
function needsBody(entry: FieldEntry): boolean {
  const isForm = entry.sources.every(
    ({ row }) => row.formats?.length && !row.formats.includes("json"),
  );
  return mustBeSent(entry, isForm ? "text" : "json");
}

/** `file File[]` and `file record[File]` take the files of every name. */
function takesAnyName({ name, field }: SourceUse): boolean {
  return name === undefined && holdsFiles(field.type);
}

function filesUnderOneName(schema: Keywords): unknown {
  const { additionalProperties, items } = schema;
  return items ? { anyOf: [items, { type: "array", items }] } : (additionalProperties ?? schema);
}

/**
 * Combines the schemas of fields that read the whole body with the object of those that read one
 * key.
 */
function joined(wholes: readonly Keywords[], named: Keywords): Keywords {
  const [first, second] = wholes;
  if (!first) return named;
  if (!second && !named.properties && !named.additionalProperties) return first;
  const whole = resolved(first);
  if (second || whole.type !== "object") {
    const { additionalProperties: _, ...declared } = named;
    return { allOf: [...wholes, declared] };
  }
  const add = (holder: Keywords, [key, schema]: [string, Keywords]): Keywords =>
    withProperty(holder, [key], schema, requiredKeys(named).includes(key));
  const others = named.additionalProperties
    ? { additionalProperties: named.additionalProperties }
    : {};
  return propertiesOf(named).reduce(add, { ...others, ...whole });
}

/** The schema of a body of one format; `undefined` if such a body could not satisfy every field. */
function bodySchema(
  entries: readonly FieldEntry[],
  format: BodyFormat,
  definitions: Definitions,
): Keywords | undefined {
  const context: SchemaContext = {
    medium: MEDIA[format],
    hasFiles: format === "multipart",
    definitions,
  };
  let named: Keywords = { type: "object" };
  const wholes: Keywords[] = [];
  for (const entry of entries) {
    const { key, field, sources } = entry;
    const use = sources.find(({ row }) => row.formats?.includes(format));
    if (!use) {
      if (needsBody(entry) && !sources.some(({ row }) => row.body === "raw")) return undefined;
      continue;
    }
    if (use.row.body === "parts") continue;
    const schemaIn = (given: SchemaContext): Keywords =>
      withErrorPrefix(`${key}: `, () =>
        use.name ? namedValueSchema(field, given) : fieldSchema(field, given),
      );
    if (!context.hasFiles && takesFile(field)) {
      const withFiles = schemaIn({ medium: "text", hasFiles: true, definitions });
      const isNeeded = isRequired(field, "text") && (isFile(withFiles) || needsFile(withFiles));
      if (isNeeded && mustBeSent(entry, "text")) return undefined;
      if (isNeeded || isFile(withFiles)) continue;
    }
    const schema = use.probe ? {} : schemaIn(context);
    if (takesAnyName(use)) named.additionalProperties = filesUnderOneName(resolved(schema));
    else if (!use.name) wholes.push(schema);
    else
      named = withProperty(
        named,
        format === "json" ? use.path : [use.name],
        schema,
        mustBeSent(entry, context.medium),
      );
  }
  return joined(wholes, named);
}

function decodedContent(
  readers: readonly Program[],
  entries: readonly FieldEntry[],
  definitions: Definitions,
): Content {
  const content: Content = {};
  for (const [type, decoder] of Object.entries(readers[0]?.config.decoders ?? {})) {
    if (!decoder) continue;
    const { format } = decoder;
    const isTaken = readers.every(
      ({ body, config }) => config.decoders[type] && body?.formats.includes(format),
    );
    const schema = isTaken && bodySchema(entries, format, definitions);
    if (!schema) continue;
    if (format === "urlencoded" || format === "multipart")
      content[type] = formContent(schema, format);
    else
      content[type] = {
        schema: type.endsWith("xml") ? { ...schema, xml: { name: "request" } } : schema,
      };
  }
  return content;
}

export function requestBodyOf(
  programs: readonly Program[],
  fields: readonly FieldEntry[],
  definitions: Definitions,
): RequestBody | undefined {
  const entries = fields.filter(readsBody);
  const [first] = entries;
  if (!first) return undefined;
  const readers = programs.filter(({ body }) => body?.formats.length);
  const content = readers.length
    ? decodedContent(readers, entries, definitions)
    : bytesContent(first.field, "*/*");
  return { required: entries.some(needsBody), content };
}
