// The JSON Schema of a `by`: a `oneOf`, with a discriminator where OpenAPI allows one.

import type { Field, KeyedUnion, Member } from "../../../model/field.ts";
import { shapesOf } from "../../../model/walk.ts";
import { pathOf, type SchemaContext } from "./context.ts";
import { type Naming, targetOf } from "./definitions.ts";
import { isRequired } from "./field-values.ts";
import { constrain, type Keywords, withProperty } from "./keywords.ts";
import { namingOf } from "./naming.ts";

/** The walk in `field.ts`, which is passed in because it imports this file. */
type FieldSchemaOf = (field: Field, context: SchemaContext, naming?: Naming) => Keywords;

/**
 * The branches of a named union get names too, since a discriminator can point only at components.
 */
function branchSchema(
  value: unknown,
  branch: Field,
  unionName: string | undefined,
  context: SchemaContext,
  fieldSchema: FieldSchemaOf,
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
  fieldSchema: FieldSchemaOf,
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
  fieldSchema: FieldSchemaOf,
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
function withoutKnownKeys(
  schema: Keywords,
  union: KeyedUnion,
  context: SchemaContext,
  fieldSchema: FieldSchemaOf,
): Keywords {
  const [first, ...more] = knownKeysSchema(union, context, fieldSchema) ?? [];
  if (!first || context.medium === "result") return schema;
  const unknownKey = { not: more.length ? { anyOf: [first, ...more] } : first };
  return withKeySchema(schema, pathOf(union.key, context), unknownKey, false);
}

export function keyedUnionSchema(
  union: KeyedUnion,
  name: string | undefined,
  context: SchemaContext,
  fieldSchema: FieldSchemaOf,
): Keywords {
  const { key, branches, otherwise } = union;
  const schemas = [...branches].map(([value, branch]): [unknown, Keywords] => {
    const schema = branchSchema(value, branch, name, context, fieldSchema);
    if (value === otherwise) return [value, withoutKnownKeys(schema, union, context, fieldSchema)];
    return [value, withBranchKey(schema, value, union, context, fieldSchema)];
  });
  const oneOf = schemas.map(([, schema]) => schema);
  // A discriminator needs a key that is always there, and a branch for each of its values.
  if (otherwise !== undefined)
    return knownKeysSchema(union, context, fieldSchema) ? { oneOf } : { anyOf: oneOf };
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
