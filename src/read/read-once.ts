import type { Field } from "../model/field.ts";
import { anyFieldIn } from "../model/walk.ts";

function isCustom({ row }: { row: { isCustom?: boolean } }): boolean | undefined {
  return row.isCustom;
}

function hasEffects({ type, schema }: Field): boolean {
  if (schema) return true;
  if (type.form === "shape") return type.rules.some(isCustom);
  if (type.form !== "scalar") return false;
  return (
    type.row.kind === "file" ||
    isCustom(type) ||
    type.rules.some(isCustom) ||
    type.transforms.some(isCustom)
  );
}

/** Whether reading a field calls a user's function or a schema, or takes an upload. */
export const mustBeReadOnce: (field: Field) => boolean = /* @__PURE__ */ anyFieldIn(hasEffects);
