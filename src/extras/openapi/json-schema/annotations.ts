// What a field's tag adds to the schema of its values: `null`, a default, a description. These go
// beside a `$ref`, since other fields share the component.

import type { Field } from "../../../model/field.ts";
import { isOutput, isText, type SchemaContext } from "./context.ts";
import { resolved } from "./definitions.ts";
import { exampleOf, literalOf, readsNull } from "./field-values.ts";
import { constrain, exactInteger, type Keywords, orNull } from "./keywords.ts";

export function withNull(schema: Keywords, field: Field, { medium }: SchemaContext): Keywords {
  if (isText(medium)) return schema;
  if (isOutput(medium) ? field.nullable : readsNull(field)) return orNull(schema);
  const takesAnyKind =
    medium === "json" && field.type.form === "scalar" && !field.schema && !resolved(schema).type;
  return takesAnyKind ? constrain(schema, { not: { type: "null" } }) : schema;
}

/** Adds the default, and what only informs a reader. */
export function withAnnotations(
  schema: Keywords,
  field: Field,
  { medium }: SchemaContext,
): Keywords {
  const { default: fallback, example, doc, deprecated } = field;
  const exact = (value: unknown): unknown =>
    value !== undefined && resolved(schema).type === "integer" ? exactInteger(value) : value;
  const hasDefault = fallback && !field.schema && !isOutput(medium);
  const value = hasDefault ? exact(literalOf(fallback, field, medium)) : undefined;
  const sample = example === undefined ? undefined : exact(exampleOf(field, example, medium));
  const isPassword = field.isSecret && [resolved(schema).type].flat().includes("string");
  return {
    ...(isPassword && { format: "password" }),
    ...schema,
    ...(value !== undefined && { default: value }),
    ...(sample !== undefined && { examples: [sample] }),
    ...(doc && { description: doc }),
    ...(deprecated && { deprecated }),
  };
}
