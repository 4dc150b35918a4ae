// The walk from a field to its JSON Schema.

import { withErrorPrefix } from "../../../base/descriptor-error.ts";
import type {
  Dictionary,
  Field,
  KeyedUnion,
  List,
  Member,
  Shape,
  Type,
} from "../../../model/field.ts";
import { anyFieldIn, holdsFiles, isFileType, shapesOf, writtenPath } from "../../../model/walk.ts";
import { countKeywords, undeclaredKeywords } from "./counts.ts";
import { Definitions, type Naming, targetOf } from "./definitions.ts";
import { adopt, offeredBy } from "./foreign.ts";
import { holdsFile, isFile, isStructure } from "./inspect.ts";
import { constrain, type Keywords, orNull, withProperty } from "./keywords.ts";
import { isRequired } from "./literals.ts";
import { declaredNaming, namingOf, variantOf } from "./naming.ts";
import { withNotes, withNull } from "./own-words.ts";
import { keyKeywords, ruleKeywords, scalarSchema } from "./scalar.ts";
import { isOutput, isText, type View } from "./view.ts";

function pathOf(member: Member, { medium }: View): readonly string[] {
  if (medium === "result") return [member.key];
  return isText(medium) ? [member.wire] : writtenPath(member);
}

function shapeSchema(shape: Shape, view: View): Keywords {
  let schema: Keywords = { type: "object" };
  for (const member of shape.members) {
    const inner = withErrorPrefix(`${member.key}: `, () => namedValueSchema(member.field, view));
    if (!view.hasFiles && (holdsFiles(member.field.type) || isFile(inner))) continue;
    schema = withProperty(
      schema,
      pathOf(member, view),
      inner,
      isRequired(member.field, view.medium),
    );
  }
  Object.assign(schema, undeclaredKeywords(shape, schema, view));
  for (const rule of isOutput(view.medium) ? [] : shape.rules)
    constrain(schema, ruleKeywords(rule, undefined, view));
  return schema;
}

function listSchema(list: List, view: View): Keywords {
  const { item, length } = list;
  const items = fieldSchema(item, view);
  // JSON has no other way to write a missing item.
  const hasGaps = isOutput(view.medium) && !isRequired(item, view.medium);
  const size = length !== undefined && { minItems: length, maxItems: length };
  return constrain(
    { type: "array", items: hasGaps ? orNull(items) : items, ...size },
    countKeywords(list, view),
  );
}

function dictionarySchema(dictionary: Dictionary, view: View): Keywords {
  return {
    type: "object",
    additionalProperties: fieldSchema(dictionary.item, view),
    ...keyKeywords(dictionary.key, view),
    ...countKeywords(dictionary, view),
  };
}

/**
 * The branches of a named union get names too, since a discriminator can point only at components.
 */
function branchSchema(
  value: unknown,
  branch: Field,
  unionName: string | undefined,
  view: View,
): Keywords {
  if (!unionName || branch.name) return fieldSchema(branch, view);
  const words = String(value).match(/[A-Za-z\d]+/g) ?? ["Other"];
  const stem =
    unionName + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  return fieldSchema(branch, view, { ...namingOf(stem, branch, view), rank: 3 });
}

/**
 * A branch that declares the key itself may take other branches' values too, or none. Then its
 * schema must also require its own value, or `oneOf` would refuse what two branches match.
 */
function withBranchKey(schema: Keywords, value: unknown, union: KeyedUnion, view: View): Keywords {
  const { key, branches, branchKeys } = union;
  const declared = shapesOf((branches.get(value) as Field).type)
    .flatMap(({ members }) => members)
    .filter((member) => member.key === key.key && member.constant === undefined);
  if (!declared.length) return schema;
  const exact = fieldSchema(branchKeys.get(value) as Field, view);
  const valuesOf = ({ enum: values }: Keywords): string => JSON.stringify(values ?? null);
  const isExact = ({ field }: Member): boolean =>
    isRequired(field, view.medium) && valuesOf(fieldSchema(field, view)) === valuesOf(exact);
  if (exact.enum && declared.every(isExact)) return schema;
  const withKey = (holder: Keywords): Keywords =>
    withProperty(holder, pathOf(key, view), exact, true);
  return schema.properties
    ? withKey(schema)
    : constrain(schema, { allOf: [withKey({ type: "object" })] });
}

function keyedUnionSchema(union: KeyedUnion, name: string | undefined, view: View): Keywords {
  const { key, branches } = union;
  const schemas = [...branches].map(
    ([value, branch]) =>
      [value, withBranchKey(branchSchema(value, branch, name, view), value, union, view)] as const,
  );
  const oneOf = schemas.map(([, schema]) => schema);
  const [propertyName, further] = pathOf(key, view);
  const { type, enum: values, anyOf } = fieldSchema(key.field, view);
  // Where the key's schema cannot list its values, several branches may fit.
  if (!values && !anyOf) return { anyOf: oneOf };
  // OpenAPI's discriminator is a string, directly in the object.
  const isAsWritten = !Array.isArray(values) || values.every((value) => branches.has(value));
  if (type !== "string" || !isAsWritten || further) return { oneOf };
  const mapping = Object.fromEntries(schemas.filter(([, schema]) => targetOf(schema)));
  return { oneOf, discriminator: { propertyName, mapping } };
}

function typeSchema(type: Type, name: string | undefined, view: View): Keywords {
  switch (type.form) {
    case "scalar":
      return scalarSchema(type, view);
    case "list":
      return listSchema(type, view);
    case "dictionary":
      return dictionarySchema(type, view);
    case "shape":
      return shapeSchema(type, view);
    case "keyedUnion":
      return keyedUnionSchema(type, name, view);
    case "anyOf":
      return { anyOf: type.options.map((option) => fieldSchema(option, view)) };
  }
}

/** The values of a field besides `null`. This is what a component holds. */
function valueSchema(
  field: Field,
  view: View,
  naming: Naming = declaredNaming(field, view),
): Keywords {
  const { type, schema, name } = field;
  const write = (): Keywords => typeSchema(type, name, view);
  if (schema && isOutput(view.medium)) return adopt(offeredBy(schema, view), view, naming);
  // After a type of the tag's own, a schema sees converted values, which say nothing of the wire.
  if (schema && field.isTypedBySchema)
    return constrain(adopt(offeredBy(schema, view), view, naming), write());
  if (!naming.isExplicit && !field.isRecursive && type.form !== "shape") return write();
  const variant = variantOf(naming, view);
  return view.definitions.define({ origin: type, variant, naming, field }, write);
}

export function fieldSchema(field: Field, view: View, naming?: Naming): Keywords {
  if (field.asJson && isText(view.medium)) {
    const json: View = { ...view, medium: "json" };
    const contentSchema = withNull(valueSchema(field, json, naming), field, json);
    return withNotes(
      { type: "string", contentMediaType: "application/json", contentSchema },
      field,
      json,
    );
  }
  return withNotes(withNull(valueSchema(field, view, naming), field, view), field, view);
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
export function namedValueSchema(field: Field, view: View): Keywords {
  if (view.medium !== "multipart" || field.asJson || takesFile(field))
    return fieldSchema(field, view);
  if (!field.isRecursive) {
    const schema = fieldSchema(field, view);
    if (!isStructure(schema)) return schema;
  }
  const json: View = { medium: "json", definitions: view.definitions };
  return withNotes(valueSchema(field, json), field, json);
}
