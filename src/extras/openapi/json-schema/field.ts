// The walk from a field to its JSON Schema.

import { withErrorPrefix } from "../../../base/descriptor-error.ts";
import type { Dictionary, Field, List, Member, Scalar, Shape, Type } from "../../../model/field.ts";
import { anyFieldIn, holdsFiles, isFileType } from "../../../model/walk.ts";
import { toJsonForm } from "../../../wire/json-form.ts";
import { withAnnotations, withNull } from "./annotations.ts";
import { isOutput, isText, pathOf, type SchemaContext } from "./context.ts";
import { countKeywords, undeclaredKeywords } from "./counts.ts";
import { Definitions, type Naming } from "./definitions.ts";
import { importSchema, libraryJsonSchema } from "./external.ts";
import { isRequired } from "./field-values.ts";
import { holdsFile, isFile, isStructure } from "./inspect.ts";
import { keyedUnionSchema } from "./keyed-union.ts";
import { constrain, type Keywords, orNull, withProperty } from "./keywords.ts";
import { declaredNaming, variantOf } from "./naming.ts";
import { keyKeywords, ruleKeywords, scalarSchema } from "./scalar.ts";

/** Whether another field describes the key of `otherwise` fully, as `sent: "from[kind]"` does. */
function isReadAgain(key: Member, { members }: Shape): boolean {
  const { word, transforms } = key.field.type as Scalar;
  return members.some(
    ({ wire, field: { type, presence, default: fallback }, constant }) =>
      wire === key.wire &&
      constant === undefined &&
      presence === "implied" &&
      !fallback &&
      type.form === "scalar" &&
      type.word === word &&
      !transforms.length,
  );
}

function memberSchema({ field, constant, isOtherwise }: Member, context: SchemaContext): Keywords {
  const isBranchName = isOtherwise && context.medium === "result";
  return isBranchName ? { enum: [toJsonForm(constant)] } : namedValueSchema(field, context);
}

function shapeSchema(shape: Shape, context: SchemaContext): Keywords {
  let schema: Keywords = { type: "object" };
  for (const member of shape.members) {
    if (member.isOtherwise && context.medium !== "result" && isReadAgain(member, shape)) continue;
    const inner = withErrorPrefix(`${member.key}: `, () => memberSchema(member, context));
    if (!context.hasFiles && (holdsFiles(member.field.type) || isFile(inner))) continue;
    schema = withProperty(
      schema,
      pathOf(member, context),
      inner,
      isRequired(member.field, context.medium),
    );
  }
  const { rest } = shape;
  // Where files cannot be sent, neither can any other key.
  const canSendRest = rest && (context.hasFiles || !holdsFiles(rest.type));
  const others = rest ? canSendRest && namedValueSchema(rest, context) : true;
  Object.assign(schema, undeclaredKeywords(shape, schema, others || false, context));
  for (const rule of isOutput(context.medium) ? [] : shape.rules)
    constrain(schema, ruleKeywords(rule, undefined, context));
  return schema;
}

function listSchema(list: List, context: SchemaContext): Keywords {
  const { item, length } = list;
  const items = fieldSchema(item, context);
  // JSON has no other way to write a missing item.
  const hasGaps = isOutput(context.medium) && !isRequired(item, context.medium);
  const size = length !== undefined && { minItems: length, maxItems: length };
  return constrain(
    { type: "array", items: hasGaps ? orNull(items) : items, ...size },
    countKeywords(list, context),
  );
}

function dictionarySchema(dictionary: Dictionary, context: SchemaContext): Keywords {
  return {
    type: "object",
    additionalProperties: fieldSchema(dictionary.item, context),
    ...keyKeywords(dictionary.key, context),
    ...countKeywords(dictionary, context),
  };
}

function typeSchema(type: Type, name: string | undefined, context: SchemaContext): Keywords {
  switch (type.form) {
    case "scalar":
      return scalarSchema(type, context);
    case "list":
      return listSchema(type, context);
    case "dictionary":
      return dictionarySchema(type, context);
    case "shape":
      return shapeSchema(type, context);
    case "keyedUnion":
      return keyedUnionSchema(type, name, context, fieldSchema);
    case "anyOf":
      return { anyOf: type.options.map((option) => fieldSchema(option, context)) };
  }
}

/** The values of a field besides `null`. This is what a component holds. */
function valueSchema(
  field: Field,
  context: SchemaContext,
  naming: Naming = declaredNaming(field, context),
): Keywords {
  const { type, schema, name } = field;
  const write = (): Keywords => typeSchema(type, name, context);
  if (schema && isOutput(context.medium))
    return importSchema(libraryJsonSchema(schema, context), context, naming);
  // If the tag names a type, the schema sees converted values, so it does not describe what is
  // sent.
  if (schema && field.isTypedBySchema)
    return constrain(importSchema(libraryJsonSchema(schema, context), context, naming), write());
  if (!naming.isExplicit && !field.isRecursive && type.form !== "shape") return write();
  const variant = variantOf(naming, context);
  return context.definitions.define({ origin: type, variant, naming, field }, write);
}

export function fieldSchema(field: Field, context: SchemaContext, naming?: Naming): Keywords {
  if (field.asJson && isText(context.medium)) {
    const json: SchemaContext = { ...context, medium: "json" };
    const contentSchema = withNull(valueSchema(field, json, naming), field, json);
    return withAnnotations(
      { type: "string", contentMediaType: "application/json", contentSchema },
      field,
      json,
    );
  }
  return withAnnotations(
    withNull(valueSchema(field, context, naming), field, context),
    field,
    context,
  );
}

/** Whether a file is anywhere in a field. A schema or a user's type tells only by its JSON Schema. */
export const takesFile: (field: Field) => boolean = /* @__PURE__ */ anyFieldIn((field) => {
  const { type, schema } = field;
  if (isFileType(type)) return true;
  if (!schema && !(type.form === "scalar" && type.row.isCustom)) return false;
  return holdsFile(
    valueSchema(field, { medium: "multipart", hasFiles: true, definitions: new Definitions() }),
  );
});

/**
 * The schema of a value under a name. In multipart, an object or a nested list without files is one
 * part that holds JSON.
 */
export function namedValueSchema(field: Field, context: SchemaContext): Keywords {
  if (context.medium !== "multipart" || field.asJson || takesFile(field))
    return fieldSchema(field, context);
  if (!field.isRecursive) {
    const schema = fieldSchema(field, context);
    if (!isStructure(schema)) return schema;
  }
  const json: SchemaContext = { medium: "json", definitions: context.definitions };
  return withAnnotations(valueSchema(field, json), field, json);
}
