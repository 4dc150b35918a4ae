import { own } from "../../base/objects.ts";
import type { FieldEntry, SourceUse } from "../../model/entry.ts";
import type { Field } from "../../model/field.ts";
import type { Table } from "../../model/rows.ts";
import { shapesOf } from "../../model/walk.ts";
import type { PagingRules } from "../../words/sources/paging.ts";
import type { Medium } from "./json-schema/context.ts";
import { type Definitions, resolved } from "./json-schema/definitions.ts";
import { fieldSchema } from "./json-schema/field.ts";
import { isRequired } from "./json-schema/field-values.ts";
import {
  embeddedJsonOf,
  isRecursive,
  isStructure,
  isUnion,
  mayBe,
  needsKey,
  propertiesOf,
} from "./json-schema/inspect.ts";
import { constrain, type Keywords } from "./json-schema/keywords.ts";
import { pagingParameters } from "./paging.ts";
import type { Parameter } from "./types.ts";

const LOCATIONS: Table<string> = {
  query: "query",
  param: "path",
  header: "header",
  cookie: "cookie",
};
const DELIMITED: Table<string> = { ",": "form", " ": "spaceDelimited", "|": "pipeDelimited" };

/** How a query or a form writes a value, as the binder reads it. */
export function styleOf(schema: Keywords, split?: string): Pick<Parameter, "style" | "explode"> {
  if (isStructure(schema)) return { style: "deepObject", explode: true };
  if (!mayBe("array", schema)) return {};
  const style = own(DELIMITED, split ?? "");
  return style ? { style, explode: false } : { style: "form", explode: true };
}

/** What is under one name in a source, or the whole source if the name is empty. */
interface ParameterInput {
  readonly name: string;
  readonly place: string;
  readonly schema: Keywords;
  readonly required: boolean;
  /** `undefined` inside a Standard Schema. */
  readonly field: Field | undefined;
}

function givesMeaningToEmpty(field: Field): boolean {
  const { clearable, nullWhenBlank, type } = field;
  if (nullWhenBlank && isRequired(field, "text")) return true;
  return clearable || (type.form === "scalar" && Boolean(type.row.parsesEmpty));
}

function parameterOf({ name, place, schema: whole, required, field }: ParameterInput): Parameter {
  const { description, deprecated, ...schema } = whole;
  const json = embeddedJsonOf(schema);
  const [example] = Array.isArray(schema.examples) ? schema.examples : [];
  const parameter = {
    name,
    in: place,
    required: required || place === "path",
    ...(typeof description === "string" && { description }),
    ...(deprecated === true && { deprecated }),
    ...(place === "query" && field && givesMeaningToEmpty(field) && { allowEmptyValue: true }),
  };
  if (json)
    return {
      ...parameter,
      content: { "application/json": { schema: json } },
    } as unknown as Parameter;
  const style = place === "query" && styleOf(schema, field?.separator);
  return { ...parameter, schema, ...(example !== undefined && { example }), ...style };
}

/** Under `open[type]`, one more parameter stands for the keys of a query that have none. */
function otherKeysParameters({ name, place, schema: whole, field }: ParameterInput): Parameter[] {
  if (place !== "query" || field?.type.form !== "shape" || !field.type.rest) return [];
  const schema = { type: "object", additionalProperties: resolved(whole).additionalProperties };
  const style = name ? "deepObject" : "form";
  return [{ name: name || "query", in: place, required: false, schema, style, explode: true }];
}

/**
 * `deepObject` is defined for one level of scalars, so any other object becomes a parameter for
 * each of its keys.
 */
function expand(value: ParameterInput): Parameter[] {
  const { name, place, schema, required, field } = value;
  const properties = propertiesOf(schema);
  const isDeep = properties.some(
    ([, inner]) => mayBe("object", inner) || mayBe("array", inner) || embeddedJsonOf(inner),
  );
  // The keys of a union depend on each other, and those of a shape that holds itself have no end.
  const staysWhole = (place === "query" && isUnion(schema)) || (name && isRecursive(schema));
  if (properties.length && !staysWhole && (!name || isDeep)) {
    const members = field ? shapesOf(field.type).flatMap((shape) => shape.members) : [];
    const declared = properties.flatMap(([key, inner]) =>
      expand({
        name: name ? `${name}.${key}` : key,
        place,
        schema: inner,
        required: required && needsKey(key, schema),
        field: members.find(({ wire }) => wire === key)?.field,
      }),
    );
    return [...declared, ...otherKeysParameters(value)];
  }
  if (name) return [parameterOf(value)];
  const isOpen =
    place === "query" && !(field?.type.form === "shape" && field.type.undeclared !== "kept");
  return isOpen
    ? [{ name: "query", in: place, required, schema, style: "form", explode: true }]
    : [];
}

/** Whether a field is required in its source. With several sources, none of them is. */
export function mustBeSent({ field, sources }: FieldEntry, medium: Medium): boolean {
  return sources.length === 1 && !sources[0]?.probe && isRequired(field, medium);
}

export function parametersOf(
  entry: FieldEntry,
  use: SourceUse,
  definitions: Definitions,
): Parameter[] {
  const { word, name = "", probe, operand, field } = use;
  if (word === "paging") return pagingParameters(operand as PagingRules);
  const place = own(LOCATIONS, word);
  // An API key is listed under `security`.
  if (!place || use.challenge) return [];
  const schema = probe ? { type: "string" } : fieldSchema(field, { medium: "text", definitions });
  return expand({ name, place, schema, required: mustBeSent(entry, "text"), field });
}

function mergeParameters(first: Parameter, second: Parameter): Parameter {
  // If one field reads a string and the other an integer, say, the narrower type describes both.
  const [main, other] =
    !first.content && first.schema.type === "string" ? [second, first] : [first, second];
  const shared = { name: first.name, required: main.required || other.required };
  if (main.content || other.content) return { ...main, ...shared };
  const { default: _, examples: __, ...rules } = other.schema;
  const schema =
    rules.type && main.schema.type === rules.type
      ? constrain({ ...main.schema }, rules)
      : main.schema;
  return { ...other, ...main, ...shared, schema };
}

/** Merges the parameters that several fields read. */
export function distinct(parameters: readonly Parameter[]): Parameter[] {
  const byPlace = new Map<string, Parameter>();
  for (const parameter of parameters) {
    const key = `${parameter.in} ${parameter.in === "header" ? parameter.name.toLowerCase() : parameter.name}`;
    const first = byPlace.get(key);
    byPlace.set(key, first ? mergeParameters(first, parameter) : parameter);
  }
  return [...byPlace.values()];
}
