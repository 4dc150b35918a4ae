import type { Field } from "../model/field.ts";
import type { Run } from "./run.ts";

/**
 * A field as it lies in the input: where its schema takes the place of a type, with the type that
 * this implies.
 */
export function asSent(field: Field, { bind }: Run): Field {
  const type =
    field.isTypedBySchema && field.schema && bind.tables.schemaConverter?.typeOf(field.schema);
  return type ? { ...field, type } : field;
}
