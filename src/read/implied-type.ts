import type { Field } from "../model/field.ts";
import type { Run } from "./run.ts";

/**
 * If a field has a schema in place of a type, gives it the type that the schema implies, which says
 * how to find its input: as a list, as keys or as one value.
 */
export function withImpliedType(field: Field, { bind }: Run): Field {
  const type =
    field.isTypedBySchema && field.schema && bind.tables.schemaConverter?.typeOf(field.schema);
  return type ? { ...field, type } : field;
}
