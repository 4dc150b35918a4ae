import { own } from "../../base/objects.ts";
import type { FieldEntry, SourceUse } from "../../model/entry.ts";
import type { Field } from "../../model/field.ts";
import type { Table } from "../../model/rows.ts";
import type { PagingRules } from "../../words/sources/paging.ts";
import { fieldSchema, isRequired } from "./field-schema.ts";
import type { Keywords } from "./keywords.ts";

/** An OpenAPI Parameter Object. */
export interface Parameter {
  name: string;
  in: string;
  required: boolean;
  schema: Keywords;
  description?: string;
  style?: string;
  explode?: boolean;
}

const PLACES: Table<string> = { query: "query", param: "path", header: "header", cookie: "cookie" };
const DELIMITED: Table<string> = { ",": "form", " ": "spaceDelimited", "|": "pipeDelimited" };

/** How a query or a form writes a value, as the binder reads it. */
export function styleOf(schema: Keywords, split?: string): Pick<Parameter, "style" | "explode"> {
  const isNested = schema.type === "array" && /^(?:object|array)$/.test(String((schema.items as Keywords)?.type));
  if (schema.type === "object" || isNested) return { style: "deepObject", explode: true };
  if (schema.type !== "array") return {};
  const style = own(DELIMITED, split ?? "");
  return style ? { style, explode: false } : { style: "form", explode: true };
}

export function propertiesOf(schema: Keywords): [string, Keywords][] {
  return Object.entries((schema.properties ?? {}) as Table<Keywords>);
}

/** `deepObject` is defined for one level of scalars, so any other object becomes a parameter for each of its keys. */
function expand(
  name: string,
  place: string,
  schema: Keywords,
  required: boolean,
  field: Field | undefined,
): Parameter[] {
  const isDeep = propertiesOf(schema).some(([, inner]) => inner.type === "object" || inner.type === "array");
  if (schema.properties && (!name || isDeep)) {
    const members = field?.type.form === "shape" ? field.type.members : [];
    return propertiesOf(schema).flatMap(([key, inner]) => {
      // In text, a schema's absent list is empty and its absent boolean false.
      const member = members.find(({ wire }) => wire === key)?.field;
      const isImplied = !member && (inner.type === "boolean" || (inner.type === "array" && !inner.minItems));
      const isNeeded = required && !isImplied && Boolean((schema.required as string[])?.includes(key));
      return expand(name ? `${name}.${key}` : key, place, inner, isNeeded, member);
    });
  }
  if (!name)
    return place === "query" ? [{ name: "query", in: place, required, schema, style: "form", explode: true }] : [];
  const { description, ...rest } = schema;
  return [
    {
      name,
      in: place,
      required: required || place === "path",
      ...(typeof description === "string" && { description }),
      schema: rest,
      ...(place === "query" && styleOf(schema, field?.separator)),
    },
  ];
}

function pagingParameters({ size, maxSize, orderBy, sortable }: PagingRules): Parameter[] {
  const description = `Fields with directions, as in name:age#desc${sortable.length ? `, from ${sortable.join(", ")}` : ""}`;
  const settings = [
    { name: "page-size", schema: { type: "integer", minimum: 1, maximum: maxSize, default: size } },
    { name: "page-pos", schema: { type: "integer", minimum: 1, default: 1 } },
    { name: "order-by", description, schema: { type: "string", ...(orderBy && { default: orderBy }) } },
  ];
  // A header wins over the query, so a form that fills in a header's default would hide what was typed there.
  return [
    ...settings.map((setting) => ({ ...setting, in: "query", required: false })),
    ...settings.map(({ schema: { default: _, ...schema }, ...setting }) => ({
      ...setting,
      schema,
      in: "header",
      required: false,
    })),
  ];
}

/** With a fallback, no one source has to be sent. */
export function mustBeSent({ field, sources }: FieldEntry, medium: "json" | "text"): boolean {
  return sources.length === 1 && !sources[0]?.probe && isRequired(field, medium);
}

export function parametersOf(entry: FieldEntry, { word, name = "", probe, operand, field }: SourceUse): Parameter[] {
  if (word === "paging") return pagingParameters(operand as PagingRules);
  const place = own(PLACES, word);
  if (!place) return [];
  return expand(name, place, probe ? { type: "string" } : fieldSchema(field, "text"), mustBeSent(entry, "text"), field);
}
