import type { Field, Presence } from "../model/field.ts";
import type { Tables } from "../model/tables.ts";
import { hasKeys, takesAnyValue } from "../model/walk.ts";
import type { Role } from "./context.ts";
import type { Tag } from "./tag.ts";

type PresenceOf = Pick<
  Field,
  "presence" | "nullable" | "checksNull" | "clearable" | "nullWhenBlank" | "emptyText"
>;

function presence({ modifiers, siblingRules }: Tag, role: Role, { rules }: Tables): Presence {
  if (role === "patch") return "omitted";
  if (role === "option") return "item";
  const isConditional = siblingRules.some(({ word }) => rules[word]?.decidesPresence);
  if ("optional" in modifiers || "clearable" in modifiers || isConditional) return "optional";
  if (role === "item") return "item";
  return "required" in modifiers || "credential" in modifiers ? "required" : "implied";
}

function emptyText({ modifiers }: Tag, role: Role, clearable: boolean): Field["emptyText"] {
  if (clearable) return "missing";
  if (role === "item" || role === "option") return "kept";
  return "optional" in modifiers || role === "patch" ? "keptIfValid" : "missing";
}

/** What a tag says of values that are absent, `null` or blank. */
export function presenceOf(tag: Tag, role: Role, tables: Tables): PresenceOf {
  const nullable = "nullable" in tag.modifiers || "clearable" in tag.modifiers;
  const clearable = "clearable" in tag.modifiers || (nullable && role === "patch");
  return {
    presence: presence(tag, role, tables),
    nullable,
    checksNull: false,
    clearable,
    // Of an option, the union decides this, once no other option has taken the text.
    nullWhenBlank: nullable && role !== "option",
    emptyText: emptyText(tag, role, clearable),
  };
}

/** An option of type `unknown` takes `null` without saying so. */
function saysNullable({ nullable, type }: Field): boolean {
  return nullable && !(type.form === "scalar" && takesAnyValue(type.row));
}

/** What a field's type changes about that, such as an option that makes its union nullable. */
export function presenceByType(field: Field, role: Role): Partial<PresenceOf> {
  const { type, presence, asJson } = field;
  if (type.form === "anyOf") {
    const nullable = field.nullable || type.options.some((option) => option.nullable);
    const clearable = field.clearable || type.options.some((option) => option.clearable);
    return {
      nullable,
      clearable: clearable || (nullable && role === "patch"),
      nullWhenBlank: role !== "option" && (field.nullable || type.options.some(saysNullable)),
    };
  }
  if (type.form === "scalar") {
    const takesAnything = takesAnyValue(type.row) && !field.schema;
    if (!takesAnything || (role !== "item" && role !== "option")) return {};
    return { nullable: true, checksNull: !field.nullable && type.rules.length > 0 };
  }
  // Absent JSON text is not read as an empty object, as absent keys are.
  return hasKeys(type) && asJson && presence === "implied" ? { presence: "required" } : {};
}
