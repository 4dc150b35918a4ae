import { attempt, own, put } from "../../base/objects.ts";
import { valueScope } from "../../base/scope.ts";
import { BUILT_IN_TABLES } from "../../binder/config.ts";
import { JSON_INPUT } from "../../input/json.ts";
import { TEXT_INPUT } from "../../input/text.ts";
import type { Field, Member, Type } from "../../model/field.ts";
import { readField, startRun } from "../../read/field.ts";
import { readDefault } from "../../read/missing.ts";
import { Pending } from "../../read/pending.ts";
import { isIndex } from "../../wire/key-syntax.ts";
import { toJsonValue } from "../../write/json-value.ts";
import { constrain, exactInteger, type Keywords, type Medium, ruleKeywords, typeKeywords } from "./keywords.ts";
import { standardKeywords } from "./standard-schema.ts";

/** Asks the field's own reader, so the answer is the binder's. */
export function isRequired(field: Field, medium: Medium): boolean {
  const run = startRun(valueScope(), BUILT_IN_TABLES);
  return (
    readField(field, undefined, medium === "json" ? JSON_INPUT : TEXT_INPUT, run) instanceof Pending ||
    run.issues.length > 0
  );
}

/** Puts a schema in the schema of an object or a list, at a path of keys and indices. */
export function addProperty(
  holder: Keywords,
  [key = "", ...rest]: readonly string[],
  schema: Keywords,
  required: boolean,
): void {
  const isItem = holder.type === "array" && isIndex(key);
  const keyword = isItem ? "prefixItems" : "properties";
  holder[keyword] ??= isItem ? [] : {};
  const children = holder[keyword] as Record<string, Keywords>;
  const present = own(children, key);
  if (rest.length) {
    const inner = present ?? { type: isIndex(rest[0] as string) ? "array" : "object" };
    addProperty(inner, rest, schema, required);
    put(children, key, inner);
  } else put(children, key, present && Object.keys(present).length ? { allOf: [present, schema] } : schema);
  if (isItem) {
    holder.prefixItems = Array.from(holder.prefixItems as Keywords[], (item = {}) => item);
    if (required) constrain(holder, { minItems: Number(key) + 1 });
  } else if (required) holder.required = [...new Set([...((holder.required as string[]) ?? []), key])];
}

function addMember(object: Keywords, { wire, path, field }: Member, medium: Medium): void {
  addProperty(object, medium === "json" ? path : [wire], fieldSchema(field, medium), isRequired(field, medium));
}

function typeSchema(type: Type, medium: Medium): Keywords {
  if (type.form === "list") {
    const length = type.length !== undefined && { minItems: type.length, maxItems: type.length };
    return { type: "array", items: typeSchema(type.item.type, medium), ...length };
  }
  if (type.form === "dictionary") {
    const { range, commaFree } = type.key.type.row;
    const names = range && commaFree ? { pattern: "^[+-]?\\d+$" } : typeKeywords(type.key.type, "text");
    const keys =
      names.pattern || (names.type === "string" && type.key.type.word !== "string") ? { propertyNames: names } : {};
    return { type: "object", additionalProperties: typeSchema(type.item.type, medium), ...keys };
  }
  if (type.form === "anyOf" || type.form === "keyedUnion") return {};
  let schema: Keywords = { type: "object" };
  if (type.form === "scalar") schema = typeKeywords(type, medium);
  else {
    for (const member of type.members) addMember(schema, member, medium);
    if (type.undeclared === "refused") schema.additionalProperties = false;
  }
  for (const check of type.rules)
    constrain(schema, ruleKeywords(check, type.form === "scalar" ? type.base : undefined));
  return schema;
}

/** In JSON, `null` is either a value or missing, so it passes wherever either does. */
function withNull(schema: Keywords, takesNull: boolean): Keywords {
  if (!schema.type)
    return takesNull
      ? Object.keys(schema).length
        ? { anyOf: [schema, { type: "null" }] }
        : schema
      : { ...schema, not: { type: "null" } };
  if (!takesNull) return schema;
  if (schema.allOf || "const" in schema) return { anyOf: [schema, { type: "null" }] };
  return {
    ...schema,
    type: [...new Set([schema.type, "null"].flat())],
    ...(Array.isArray(schema.enum) && { enum: [...schema.enum, null] }),
  };
}

export function fieldSchema(field: Field, medium: Medium): Keywords {
  const { type, default: fallback } = field;
  let schema = typeSchema(type, medium);
  for (const { word, operand } of "item" in type ? type.rules : []) {
    if (word !== "unique")
      constrain(schema, { [type.form === "list" ? word : word.replace("Items", "Properties")]: operand });
    else if (type.form === "list") schema.uniqueItems = true;
  }
  // After a type of the tag's own, a schema sees converted values, which say nothing of the wire.
  if (field.schema && field.isGuided) schema = constrain(standardKeywords(field.schema), schema);
  const takesNull =
    field.nullable || (field.schema ? field.presence === "optional" || Boolean(fallback) : !isRequired(field, "json"));
  if (medium === "json" && (takesNull || !field.schema)) schema = withNull(schema, takesNull);
  if (fallback && !field.schema) {
    const value = attempt(() =>
      toJsonValue(readDefault(fallback, startRun(valueScope(), BUILT_IN_TABLES)), type, valueScope()),
    );
    const isCount = type.form === "scalar" && schema.type === "integer";
    if (value !== undefined) schema.default = isCount ? exactInteger(value) : value;
  }
  if (field.doc) schema.description = field.doc;
  return schema;
}
