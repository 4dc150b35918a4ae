import { attempt, own, put } from "../../base/objects.ts";
import type { Field, Member, Type } from "../../model/field.ts";
import { Run, STRICT, TEXT } from "../../read/run.ts";
import { isIndex } from "../../wire/key-syntax.ts";
import { toJsonValue } from "../../write/json-value.ts";
import { constrain, exactInteger, type Keywords, type Medium, ruleKeywords, typeKeywords } from "./keywords.ts";
import { standardKeywords } from "./standard-schema.ts";

/** Asks the field's own reader, so the answer is the binder's. */
export function isRequired({ read }: Field, medium: Medium): boolean {
  const run = new Run();
  run.mode = medium === "json" ? STRICT : TEXT;
  read(undefined, run);
  return run.issues.length > 0 || run.tasks !== undefined;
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

function typeSchema(type: Type, field: Field, medium: Medium): Keywords {
  if (type.form === "list") {
    const length = type.length !== undefined && { minItems: type.length, maxItems: type.length };
    return { type: "array", items: typeSchema(type.item, field, medium), ...length };
  }
  if (type.form === "dictionary") {
    const { range, commaFree } = type.key.row;
    const names = range && commaFree ? { pattern: "^[+-]?\\d+$" } : typeKeywords(type.key, "text");
    const keys =
      names.pattern || (names.type === "string" && type.key.word !== "string") ? { propertyNames: names } : {};
    return { type: "object", additionalProperties: typeSchema(type.item, field, medium), ...keys };
  }
  let schema: Keywords = { type: "object" };
  if (type.form === "scalar") schema = typeKeywords(type, medium);
  else {
    for (const member of type.members) addMember(schema, member, medium);
    if (type.closed) schema.additionalProperties = false;
  }
  for (const check of field.checks)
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
  const { tag, type, makeDefault } = field;
  let schema = typeSchema(type, field, medium);
  for (const { word, operands } of tag.listChecks) {
    if (word !== "unique")
      constrain(schema, { [type.form === "list" ? word : word.replace("Items", "Properties")]: operands?.[0] });
    else if (type.form === "list") schema.uniqueItems = true;
  }
  // After a type of the tag's own, a schema sees converted values, which say nothing of the wire.
  if (field.schema && !tag.type) schema = constrain(standardKeywords(field.schema), schema);
  const takesNull =
    "nullable" in tag.modifiers ||
    (field.schema ? "optional" in tag.modifiers || Boolean(makeDefault) : !isRequired(field, "json"));
  if (medium === "json" && (takesNull || !field.schema)) schema = withNull(schema, takesNull);
  if (makeDefault && !field.schema) {
    const value = attempt(() => toJsonValue(makeDefault(), type, new Run()));
    const isCount = type.form === "scalar" && schema.type === "integer";
    if (value !== undefined) schema.default = isCount ? exactInteger(value) : value;
  }
  if (tag.modifiers.doc) schema.description = tag.modifiers.doc;
  return schema;
}
