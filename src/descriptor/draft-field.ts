// What a field's tag, and the tags around it, say before its type is known.

import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { Field } from "../model/field.ts";
import type { Word } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import type { CompiledField, FieldWords, Inherited, Role } from "./context.ts";
import { emptyTextOf, presenceOf } from "./presence.ts";
import { isSchema, type Stacked } from "./stack.ts";
import { isModifier, parseTag, type Tag } from "./tag.ts";
import { namedType } from "./type.ts";
import { splitTag } from "./words.ts";

/** A field while it is being compiled. */
export interface DraftField extends CompiledField {
  readonly field: { -readonly [Key in keyof Field]: Field[Key] };
  readonly role: Role;
  /** Where it is in the descriptor, as the start of an error's message. */
  readonly path: string;
}

/** Parses a tag together with the words that it inherits. Its own modifiers win. */
export function mergedTag(text: string, { words: outer = [] }: Inherited, tables: Tables): Tag {
  const inner = splitTag(text);
  if (!outer.length) return parseTag(inner, tables, text);
  const isOverridden = ({ word }: Word): boolean =>
    isModifier(word, tables) && inner.some((own) => own.word === word);
  return parseTag([...outer.filter((word) => !isOverridden(word)), ...inner], tables);
}

/** Refuses the words that do not belong where the field stands. */
export function checkPlace(
  { sources, modifiers, siblingRules }: Tag,
  role: Role,
  isInner: boolean,
): void {
  if (isInner && sources[0]) {
    throwDescriptorError(
      `a field of a shape has no source, so ${sources[0].word} does not belong here`,
    );
  }
  const misplaced = "from" in modifiers ? "from" : siblingRules[0]?.word;
  if (misplaced && (role === "item" || role === "option"))
    throwDescriptorError(`${misplaced} belongs on a field of a shape`);
  if (modifiers.named && !/^[\w.-]+$/.test(modifiers.named))
    throwDescriptorError("named takes letters, digits, _, . and -");
}

/** A field without its type and its default, which are added later. */
export function fieldFromTag(
  { rest, operator }: Stacked,
  { tag, inherited, tables }: FieldWords,
): DraftField["field"] {
  const { modifiers, sources } = tag;
  const { role, separator, message } = inherited;
  const nullable = "nullable" in modifiers || "clearable" in modifiers;
  const clearable = "clearable" in modifiers || (nullable && role === "patch");
  const schema = !operator && isSchema(rest[0]) ? rest[0] : undefined;
  return {
    tag: tag.text,
    type: undefined as never,
    schema,
    isTypedBySchema: schema !== undefined && !namedType({ tag, inherited, tables }),
    default: undefined,
    coerces: "coerce" in modifiers,
    asJson: "asJson" in modifiers,
    separator,
    isRecursive: false,
    message,
    whenMissing: sources.length === 1 ? sources[0]?.row.whenMissing : undefined,
    name: modifiers.named,
    doc: modifiers.doc,
    example: modifiers.example,
    deprecated: "deprecated" in modifiers,
    isSecret: "secret" in modifiers,
    presence: presenceOf(tag, role, tables),
    nullable,
    checksNull: false,
    clearable,
    // Of an option, the union decides this, once no other option has taken the text.
    nullWhenBlank: nullable && role !== "option",
    emptyText: emptyTextOf(tag, role, clearable),
  };
}

/** Merges this tag's message, separator and types into the inherited ones. */
export function mergedInherited(inherited: Inherited, { modifiers, sources }: Tag): Inherited {
  const { split, message } = modifiers;
  const types = sources.find(({ row }) => row.types)?.row.types;
  if (!split && !message && !types) return inherited;
  return {
    ...inherited,
    message: message ?? inherited.message,
    separator: split === "space" ? " " : (split ?? inherited.separator),
    types: types ?? inherited.types,
  };
}
