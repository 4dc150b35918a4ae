import type { Field } from "../model/field.ts";
import { anyFieldIn } from "../model/walk.ts";

function hasEffects({ type, schema }: Field): boolean {
  if (schema) return true;
  if (type.form === "shape") return type.rules.some(({ row }) => row.isCustom);
  if (type.form !== "scalar") return false;
  const rows = [
    type.row,
    ...type.rules.map(({ row }) => row),
    ...type.transforms.map(({ row }) => row),
  ];
  return type.row.kind === "file" || rows.some((row) => row.isCustom);
}

/** Whether reading a field calls a user's function or a schema, or takes an upload. */
export const mustBeReadOnce: (field: Field) => boolean = /* @__PURE__ */ anyFieldIn(hasEffects);
