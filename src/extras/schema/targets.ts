// A field's JSON Schema in each of the dialects that Standard JSON Schema names.

import { own } from "../../base/objects.ts";
import type { Field } from "../../model/field.ts";
import type { Table } from "../../model/rows.ts";
import type { Medium } from "../openapi/json-schema/context.ts";
import { Definitions } from "../openapi/json-schema/definitions.ts";
import { fieldSchema } from "../openapi/json-schema/field.ts";
import { constrain, type Keywords, mapSubschemas } from "../openapi/json-schema/keywords.ts";
import { selfContained } from "../openapi/json-schema/references.ts";

function without(schema: Keywords, keywords: readonly string[]): Keywords {
  return Object.fromEntries(
    Object.entries(schema).filter(([keyword]) => !keywords.includes(keyword)),
  );
}

/** Before 2019, definitions had another keyword, and all that stood beside a `$ref` was ignored. */
function withOldReferences({ $ref, $defs, ...rest }: Keywords): Keywords {
  const schema: Keywords = $defs ? { ...rest, definitions: $defs } : rest;
  if (typeof $ref !== "string") return schema;
  const reference = { $ref: $ref.replace("#/$defs/", "#/definitions/") };
  return Object.keys(schema).length
    ? { ...schema, allOf: [reference, ...((schema.allOf ?? []) as Keywords[])] }
    : reference;
}

function toDraft7(given: Keywords): Keywords {
  const { prefixItems, ...schema } = withOldReferences(
    without(mapSubschemas(given, toDraft7), ["discriminator"]),
  );
  if (!prefixItems) return schema;
  return {
    ...schema,
    items: prefixItems,
    ...("items" in schema && { additionalItems: schema.items }),
  };
}

/** OpenAPI 3.0 has one type for a schema, and `nullable` in place of the type `null`. */
function withOneType({ type, ...schema }: Keywords): Keywords {
  if (type === undefined) return schema;
  const types = [type].flat().filter((one) => one !== "null");
  const nullable = [type].flat().includes("null") && { nullable: true };
  const options = types.map((one) => ({
    type: one,
    ...(one === "array" && { items: schema.items ?? {} }),
    ...nullable,
  }));
  if (!options.length) return { ...schema, type: "string", nullable: true, enum: [null] };
  return options.length > 1 ? constrain(schema, { anyOf: options }) : { ...options[0], ...schema };
}

const NOT_IN_OPENAPI_3_0 = [
  "propertyNames",
  "contentEncoding",
  "contentMediaType",
  "contentSchema",
  "examples",
  "const",
];

function toOpenApi30(given: Keywords): Keywords {
  const { prefixItems, exclusiveMinimum, exclusiveMaximum, ...rest } = mapSubschemas(
    given,
    toOpenApi30,
  );
  const schema = without(rest, prefixItems ? [...NOT_IN_OPENAPI_3_0, "items"] : NOT_IN_OPENAPI_3_0);
  if ("const" in rest) schema.enum = [rest.const];
  if (Array.isArray(rest.examples)) schema.example = rest.examples[0];
  if (typeof exclusiveMinimum === "number" && !((schema.minimum as number) > exclusiveMinimum)) {
    Object.assign(schema, { minimum: exclusiveMinimum, exclusiveMinimum: true });
  }
  if (typeof exclusiveMaximum === "number" && !((schema.maximum as number) < exclusiveMaximum)) {
    Object.assign(schema, { maximum: exclusiveMaximum, exclusiveMaximum: true });
  }
  return withOldReferences(withOneType(schema));
}

const TARGETS: Table<(schema: Keywords) => Keywords> = {
  "draft-2020-12": (schema) => ({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    ...schema,
  }),
  "draft-07": (schema) => ({
    $schema: "http://json-schema.org/draft-07/schema#",
    ...toDraft7(schema),
  }),
  "openapi-3.0": toOpenApi30,
};

export function jsonSchemaOf(field: Field, medium: Medium, target: string): Keywords {
  const inDialect = own(TARGETS, target);
  if (!inDialect)
    throw new TypeError(`the target ${target} is not one of ${Object.keys(TARGETS).join(", ")}`);
  return inDialect(
    selfContained(fieldSchema(field, { medium, hasFiles: true, definitions: new Definitions() })),
  );
}

/**
 * The schema by which a binder converts text before validating: a file stays a file, and whatever
 * takes a string gets one, so no digits are rounded.
 */
export function forConvertingText(given: Keywords): Keywords {
  const schema = mapSubschemas(given, forConvertingText);
  const types = [schema.type].flat();
  if (schema.format === "binary") return { type: "file" };
  if (!types.includes("string")) return schema;
  return { ...schema, type: types.includes("null") ? ["string", "null"] : "string" };
}
