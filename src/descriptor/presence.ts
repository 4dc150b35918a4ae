import type { Field, Presence } from "../model/field.ts";
import type { Tables } from "../model/tables.ts";
import { hasKeys, takesAnyValue } from "../model/walk.ts";
import type { Role } from "./context.ts";
import type { Tag } from "./tag.ts";

/** What a tag says of a value that is absent. */
export function presenceOf(
  { modifiers, siblingRules }: Tag,
  role: Role,
  { rules }: Tables,
): Presence {
  if (role === "patch") return "omitted";
  if (role === "option") return "item";
  const isConditional = siblingRules.some(({ word }) => rules[word]?.decidesPresence);
  if ("optional" in modifiers || "clearable" in modifiers || isConditional) return "optional";
  if (role === "item") return "item";
  return "required" in modifiers || "credential" in modifiers ? "required" : "implied";
}

/** What a tag says of text that is blank. */
export function emptyTextOf(
  { modifiers }: Tag,
  role: Role,
  clearable: boolean,
): Field["emptyText"] {
  if (clearable) return "missing";
  if (role === "item" || role === "option") return "kept";
  return "optional" in modifiers || role === "patch" ? "keptIfValid" : "missing";
}

/** An option of type `unknown` takes `null` without saying so. */
function saysNullable({ nullable, type }: Field): boolean {
  return nullable && !(type.form === "scalar" && takesAnyValue(type.row));
}

/** What a field's type changes about its presence, such as an option that makes its union nullable. */
export function applyTypeToPresence(
  field: { -readonly [Key in keyof Field]: Field[Key] },
  role: Role,
): void {
  const { type, nullable } = field;
  if (type.form === "anyOf") {
    const { options } = type;
    field.nullWhenBlank = role !== "option" && (nullable || options.some(saysNullable));
    field.nullable ||= options.some((option) => option.nullable);
    field.clearable ||=
      options.some((option) => option.clearable) || (field.nullable && role === "patch");
  } else if (type.form === "scalar") {
    if (!takesAnyValue(type.row) || field.schema || (role !== "item" && role !== "option")) return;
    field.nullable = true;
    field.checksNull = !nullable && type.rules.length > 0;
  } else if (hasKeys(type) && field.asJson && field.presence === "implied") {
    // Absent JSON text is not read as an empty object, as absent keys are.
    field.presence = "required";
  }
}
