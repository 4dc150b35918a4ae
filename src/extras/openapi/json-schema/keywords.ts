// Putting JSON Schemas together.

import { isObject, own, put } from "../../../base/objects.ts";
import { isIndex } from "../../../wire/key-syntax.ts";

/** A JSON Schema that is being written. */
export type Keywords = Record<string, unknown>;

const SCHEMA_KEYWORDS =
  /^(?:(?:all|any|one)Of|not|if|then|else|items|prefixItems|contains|propertyNames|contentSchema|(?:additional|unevaluated)(?:Items|Properties))$/;
/** Their keys are names, which may look like keywords. */
const NAMING_KEYWORDS = ["properties", "patternProperties", "dependentSchemas", "$defs"];

export function mapValues<From, To>(
  object: Readonly<Record<string, From>>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value, key)]),
  );
}

/**
 * A copy of a schema in which `change` has replaced each schema directly inside, and `other` each
 * other value.
 */
export function mapSubschemas(
  schema: Keywords,
  change: (inner: Keywords) => Keywords,
  other: (value: unknown, keyword: string) => unknown = (value) => value,
): Keywords {
  const changeOne = (inner: unknown): unknown => (isObject(inner) ? change(inner) : inner);
  return mapValues(schema, (value, keyword) => {
    if (NAMING_KEYWORDS.includes(keyword) && isObject(value)) return mapValues(value, changeOne);
    if (!SCHEMA_KEYWORDS.test(keyword)) return other(value, keyword);
    return Array.isArray(value) ? value.map(changeOne) : changeOne(value);
  });
}

/** Adds keywords to a schema, so that both hold. */
export function constrain(schema: Keywords, keywords: Keywords): Keywords {
  for (const [name, value] of Object.entries(keywords)) {
    const present = schema[name] as number | undefined;
    if (present === undefined || name === "contentMediaType") schema[name] = value;
    else if (/^(?:min|exclusiveMin)/.test(name)) schema[name] = Math.max(present, value as number);
    else if (/^(?:max|exclusiveMax)/.test(name)) schema[name] = Math.min(present, value as number);
    else if (present !== value)
      schema.allOf = [...((schema.allOf as unknown[]) ?? []), { [name]: value }];
  }
  return schema;
}

export function requiredKeys(schema: Keywords): string[] {
  return Array.isArray(schema.required) ? schema.required : [];
}

function bothOf(present: Keywords | undefined, schema: Keywords): Keywords {
  return present && Object.keys(present).length ? { allOf: [present, schema] } : schema;
}

/**
 * A copy of the schema of an object or a list, with another schema at a path of keys and indices.
 */
export function withProperty(
  holder: Keywords,
  [key = "", ...rest]: readonly string[],
  schema: Keywords,
  isRequired: boolean,
): Keywords {
  const placed = (present: Keywords | undefined): Keywords => {
    if (!rest.length) return bothOf(present, schema);
    const empty = { type: isIndex(rest[0] as string) ? "array" : "object" };
    const isFree = !present || !Object.keys(present).length;
    return withProperty(isFree ? empty : present, rest, schema, isRequired);
  };
  if (holder.type === "array" && isIndex(key)) {
    const items = [...((holder.prefixItems as Keywords[]) ?? [])];
    items[Number(key)] = placed(items[Number(key)]);
    const list = { ...holder, prefixItems: Array.from(items, (item = {}) => item) };
    return isRequired ? constrain(list, { minItems: Number(key) + 1 }) : list;
  }
  const properties = { ...(holder.properties as Record<string, Keywords>) };
  put(properties, key, placed(own(properties, key)));
  const required = isRequired && { required: [...new Set([...requiredKeys(holder), key])] };
  return { ...holder, properties, ...required };
}

/** A schema that also takes `null`. */
export function orNull(schema: Keywords): Keywords {
  const types = [schema.type].flat();
  const options = (schema.anyOf ?? []) as Keywords[];
  const takesNull =
    types.includes("null") || (!schema.type && options.some(({ type }) => type === "null"));
  if (takesNull || !Object.keys(schema).length) return schema;
  const hasOtherConditions =
    ["allOf", "oneOf", "const", "not", "$ref"].some((keyword) => keyword in schema) ||
    options.some((option) => option.type);
  if (!schema.type || hasOtherConditions) return { anyOf: [schema, { type: "null" }] };
  const members = Array.isArray(schema.enum) && { enum: [...schema.enum, null] };
  return { ...schema, type: [...types, "null"], ...members };
}

/** A document is JSON, where a number past 2^53 would be rounded to another one. */
export function exactInteger(value: unknown): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}
