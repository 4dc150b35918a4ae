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
import { hasFileInside, holdsFiles, writtenPath } from "../../../model/walk.ts";
import { countKeywords, undeclaredKeywords } from "./counts.ts";
import { type Naming, targetOf } from "./definitions.ts";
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

function keyedUnionSchema(
  { key, branches }: KeyedUnion,
  name: string | undefined,
  view: View,
): Keywords {
  const schemas = [...branches].map(
    ([value, branch]) => [value, branchSchema(value, branch, name, view)] as const,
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
  if (schema && isOutput(view.medium)) return adopt(offeredBy(schema, "output"), view, naming);
  // After a type of the tag's own, a schema sees converted values, which say nothing of the wire.
  if (schema && field.isTypedBySchema)
    return constrain(adopt(offeredBy(schema, "input"), view, naming), write());
  const mayStandApart = naming.isWanted || field.isRecursive;
  return mayStandApart
    ? view.definitions.define(type, variantOf(naming, view), naming, write)
    : write();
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

/**
 * The schema of a value under a name. In multipart, structure is a part that is read by JSON's
 * rules.
 */
export function namedValueSchema(field: Field, view: View): Keywords {
  const schema = fieldSchema(field, view);
  if (view.medium !== "multipart" || field.asJson) return schema;
  const json: View = { medium: "json", definitions: view.definitions };
  const isJsonPart = isStructure(schema) && !holdsFile(schema) && !hasFileInside(field);
  return isJsonPart ? withNotes(valueSchema(field, json), field, json) : schema;
}
