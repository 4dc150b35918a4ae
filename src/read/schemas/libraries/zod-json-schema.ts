// zod/mini offers no JSON Schema, and zod's converter would have to be imported. Only OpenAPI uses
// this.

import type { JsonSchema, Table } from "../../../model/rows.ts";
import type { ZodDefinition, ZodNode } from "./zod-node.ts";

interface Check {
  readonly check?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly length?: number;
  readonly value?: unknown;
  readonly inclusive?: boolean;
  readonly format?: string;
  readonly pattern?: RegExp;
}

type Convert = (node: ZodNode) => JsonSchema;

const FORMATS: Table<string> = {
  email: "email",
  url: "uri",
  uuid: "uuid",
  guid: "uuid",
  datetime: "date-time",
  date: "date",
  duration: "duration",
  ipv4: "ipv4",
  ipv6: "ipv6",
};

function keywordsOfCheck(definition: Check, type: string): JsonSchema {
  const { check, value, inclusive, format = "", pattern, length } = definition;
  const unit = type === "array" ? "Items" : "Length";
  if (check === "min_length") return { [`min${unit}`]: definition.minimum };
  if (check === "max_length") return { [`max${unit}`]: definition.maximum };
  if (check === "length_equals") return { [`min${unit}`]: length, [`max${unit}`]: length };
  if (check === "number_format" && format.includes("int")) return { type: "integer" };
  if (check === "string_format") {
    if (Object.hasOwn(FORMATS, format)) return { format: FORMATS[format] };
    // JSON Schema has no flags.
    return pattern && !/[ims]/.test(pattern.flags) ? { pattern: pattern.source } : {};
  }
  if (typeof value !== "number") return {};
  if (check === "greater_than") return { [inclusive ? "minimum" : "exclusiveMinimum"]: value };
  if (check === "less_than") return { [inclusive ? "maximum" : "exclusiveMaximum"]: value };
  return check === "multiple_of" ? { multipleOf: value } : {};
}

function objectKeywords({ shape = {}, catchall }: ZodDefinition, convert: Convert): JsonSchema {
  const entries = Object.entries(shape);
  const required = entries
    .filter(([, { _zod }]) => !(_zod as { optin?: string }).optin)
    .map(([key]) => key);
  return {
    type: "object",
    properties: Object.fromEntries(entries.map(([key, node]) => [key, convert(node)])),
    ...(required.length > 0 && { required }),
    ...(catchall && {
      additionalProperties: catchall._zod.def.type !== "never" && convert(catchall),
    }),
  };
}

function defaultKeyword(def: ZodDefinition): JsonSchema {
  const { defaultValue } = def as { defaultValue?: unknown };
  return /^(?:string|number|boolean)$/.test(typeof defaultValue) ? { default: defaultValue } : {};
}

function keywordsOfType({ _zod: node }: ZodNode, convert: Convert): JsonSchema {
  const { def } = node;
  const { type, options, left, right, items, rest, element, valueType } = def;
  const inner = type === "lazy" ? node.innerType : (def.innerType ?? def.in);
  if (inner && type === "nullable") return { anyOf: [convert(inner), { type: "null" }] };
  if (inner) return { ...convert(inner), ...defaultKeyword(def) };
  if (options) return { anyOf: options.map(convert) };
  if (left && right) return { allOf: [convert(left), convert(right)] };
  if (items)
    return { type: "array", prefixItems: items.map(convert), items: rest ? convert(rest) : false };
  if (element) return { type: "array", items: convert(element) };
  if (valueType && type === "record")
    return { type: "object", additionalProperties: convert(valueType) };
  if (type === "object") return objectKeywords(def, convert);
  if (type === "literal" || type === "enum") {
    const values = [...(node.values ?? [])].filter((value) => value !== undefined);
    return { enum: values.map((value) => (typeof value === "bigint" ? Number(value) : value)) };
  }
  if (type === "template_literal") return { type: "string" };
  return /^(?:string|number|boolean|null|date|bigint|file)$/.test(type) ? { type } : {};
}

/** Where the schema holds itself, it is left open. */
export function zodJsonSchema(node: ZodNode, outer: readonly ZodNode[] = []): JsonSchema {
  if (outer.includes(node)) return {};
  const { type, checks = [] } = node._zod.def;
  const keywords = keywordsOfType(node, (inner) => zodJsonSchema(inner, [...outer, node]));
  return Object.assign(
    keywords,
    ...[node, ...checks].map(({ _zod }) => keywordsOfCheck(_zod.def, type)),
  );
}
