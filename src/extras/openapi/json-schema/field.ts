// The walk from a field to its JSON Schema.

import { withErrorPrefix } from "../../../base/descriptor-error.ts";
import type {
  Dictionary,
  Field,
  KeyedUnion,
  List,
  Member,
  Scalar,
  Shape,
  Type,
} from "../../../model/field.ts";
import { anyFieldIn, holdsFiles, isFileType, shapesOf, writtenPath } from "../../../model/walk.ts";
import { toJsonForm } from "../../../wire/json-form.ts";
import { withAnnotations, withNull } from "./annotations.ts";
import { isOutput, isText, type SchemaContext } from "./context.ts";
import { countKeywords, undeclaredKeywords } from "./counts.ts";
import { Definitions, type Naming, targetOf } from "./definitions.ts";
import { importSchema, libraryJsonSchema } from "./external.ts";
import { isRequired } from "./field-values.ts";
import { holdsFile, isFile, isStructure } from "./inspect.ts";
import { constrain, type Keywords, orNull, withProperty } from "./keywords.ts";
import { declaredNaming, namingOf, variantOf } from "./naming.ts";
import { keyKeywords, ruleKeywords, scalarSchema } from "./scalar.ts";

function pathOf(member: Member, { medium }: SchemaContext): readonly string[] {
  if (medium === "result") return [member.key];
  return isText(medium) ? [member.wire] : writtenPath(member);
}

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

/**
 * The branches of a named union get names too, since a discriminator can point only at components.
 */
function branchSchema(
  value: unknown,
  branch: Field,
  unionName: string | undefined,
  context: SchemaContext,
): Keywords {
  if (!unionName || branch.name) return fieldSchema(branch, context);
  const words = String(value).match(/[A-Za-z\d]+/g) ?? ["Other"];
  const stem =
    unionName + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  return fieldSchema(branch, context, { ...namingOf(stem, branch, context), rank: 3 });
}

/** The schema of a branch, which may be a reference, with one more condition on its key. */
function withKeySchema(
  schema: Keywords,
  path: readonly string[],
  condition: Keywords,
  isKeyRequired: boolean,
): Keywords {
  const withKey = (holder: Keywords): Keywords =>
    withProperty(holder, path, condition, isKeyRequired);
  return schema.properties
    ? withKey(schema)
    : constrain(schema, { allOf: [withKey({ type: "object" })] });
}

/**
 * A branch that declares the key itself may take other branches' values too, or none. Then its
 * schema must also require its own value, or `oneOf` would refuse what two branches match.
 */
function withBranchKey(
  schema: Keywords,
  value: unknown,
  union: KeyedUnion,
  context: SchemaContext,
): Keywords {
  const { key, branches, branchKeys } = union;
  const declared = shapesOf((branches.get(value) as Field).type)
    .flatMap(({ members }) => members)
    .filter((member) => member.key === key.key && member.constant === undefined);
  if (!declared.length) return schema;
  const exact = fieldSchema(branchKeys.get(value) as Field, context);
  const valuesOf = ({ enum: values }: Keywords): string => JSON.stringify(values ?? null);
  const isExact = ({ field }: Member): boolean =>
    isRequired(field, context.medium) && valuesOf(fieldSchema(field, context)) === valuesOf(exact);
  if (exact.enum && declared.every(isExact)) return schema;
  return withKeySchema(schema, pathOf(key, context), exact, true);
}

/** The schema of the keys that have a branch of their own; `undefined` if it cannot list them. */
function knownKeysSchema(
  { branchKeys, otherwise }: KeyedUnion,
  context: SchemaContext,
): Keywords[] | undefined {
  const schemas = [...branchKeys]
    .filter(([value]) => value !== otherwise)
    .map(([, field]) => fieldSchema({ ...field, default: undefined }, context));
  if (schemas.every((schema) => schema.enum)) {
    const values = schemas.flatMap((schema) => schema.enum);
    return values.length ? [{ enum: values }] : [];
  }
  return schemas.every((schema) => schema.enum || schema.anyOf) ? schemas : undefined;
}

/** The branch of `otherwise` must not take a known key, or it would hide that branch's mistakes. */
function withoutKnownKeys(schema: Keywords, union: KeyedUnion, context: SchemaContext): Keywords {
  const [first, ...more] = knownKeysSchema(union, context) ?? [];
  if (!first || context.medium === "result") return schema;
  const unknownKey = { not: more.length ? { anyOf: [first, ...more] } : first };
  return withKeySchema(schema, pathOf(union.key, context), unknownKey, false);
}

function keyedUnionSchema(
  union: KeyedUnion,
  name: string | undefined,
  context: SchemaContext,
): Keywords {
  const { key, branches, otherwise } = union;
  const schemas = [...branches].map(([value, branch]): [unknown, Keywords] => {
    const schema = branchSchema(value, branch, name, context);
    if (value === otherwise) return [value, withoutKnownKeys(schema, union, context)];
    return [value, withBranchKey(schema, value, union, context)];
  });
  const oneOf = schemas.map(([, schema]) => schema);
  // A discriminator needs a key that is always there, and a branch for each of its values.
  if (otherwise !== undefined)
    return knownKeysSchema(union, context) ? { oneOf } : { anyOf: oneOf };
  const [propertyName, further] = pathOf(key, context);
  const { type, enum: values, anyOf } = fieldSchema(key.field, context);
  // Where the key's schema cannot list its values, several branches may fit.
  if (!values && !anyOf) return { anyOf: oneOf };
  // OpenAPI's discriminator is a string, directly in the object.
  const isAsWritten = !Array.isArray(values) || values.every((value) => branches.has(value));
  if (type !== "string" || !isAsWritten || further || !isRequired(key.field, context.medium))
    return { oneOf };
  const mapping = Object.fromEntries(schemas.filter(([, schema]) => targetOf(schema)));
  return { oneOf, discriminator: { propertyName, mapping } };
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
      return keyedUnionSchema(type, name, context);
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
