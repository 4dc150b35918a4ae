import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import type { Field, Member, Scalar } from "../model/field.ts";
import type { RuleRow, RuleUse, Table, TypeRow, TypeUse, Word } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import { type Modifier, NOTATIONS } from "./modifiers.ts";
import { modifierWords, type Tag } from "./tag.ts";
import { spell } from "./words.ts";

/** A binder's tables, and what it has compiled so far. */
export interface Compiler {
  readonly tables: Tables;
  /** The fields that are only a tag. */
  readonly fields: Map<string, CompiledField>;
  /** All other fields, and shapes: by the object that they came from, and then by their variant. */
  readonly shared: WeakMap<object, Map<string, object>>;
}

/** A field, and the words of its tag that concern what holds it. */
export interface CompiledField {
  readonly field: Field;
  readonly tag: Tag;
}

/** What a field is to the one around it. A `patch` is a field of a `partial` shape. */
export type Role = "field" | "patch" | "item" | "option";

/** What a field takes over from those around it. */
export interface Inherited {
  readonly role: Role;
  /** Words that are written further out, and belong here. */
  readonly words?: readonly Word[];
  /** The same, but only if this field is a collection. */
  readonly listRules?: readonly Word[];
  /** Its type, where that is part of the text of an outer one. */
  readonly type?: string | undefined;
  /** The types that its source gives another meaning. */
  readonly types?: Table<TypeRow> | undefined;
  readonly isClosed?: boolean | undefined;
  readonly isPartial?: boolean | undefined;
  readonly message?: string | undefined;
  readonly separator?: string | undefined;
  /** The keys of the `by`s that chose it. */
  readonly constants?: readonly Member[] | undefined;
}

/** The words that apply to a field: its own, those from further out, and what they mean. */
export interface FieldWords {
  readonly tables: Tables;
  readonly tag: Tag;
  readonly inherited: Inherited;
}

/** What the builder of a field's type is given. */
export interface Context extends FieldWords {
  /** Compiles a field inside it. `step` goes before the message of a `DescriptorError`. */
  compile(value: unknown, inherited: Inherited, step?: string): CompiledField;
  /** Gives the part that was first offered for this origin and variant, which may be `part`. */
  share<Part extends object>(origin: object, variant: string, part: Part): Part;
  /** Runs `work` at once, or later if the call stack is deep. */
  nowOrQueued(work: () => void): void;
  /** Runs `check` when every field is finished. */
  checkLast(check: () => void): void;
}

export function useRules(
  words: readonly Word[],
  type: TypeUse | undefined,
  { rules }: Tables,
): RuleUse[] {
  return words.map((found) => {
    const row = rules[found.word] as RuleRow;
    const operand = withErrorPrefix(`${spell(found)} `, () => row.prepare(found.argument, type));
    return { word: found.word, argument: found.argument, row, operand };
  });
}

/** A field's type, if it is a scalar. That of a field which holds itself may not be built yet. */
export function scalarOf({ type }: Partial<Field>): Scalar | undefined {
  return type?.form === "scalar" ? type : undefined;
}

const SHAPE_WORDS: readonly Modifier[] = ["closed", "open", "partial", "by"];

/** The words of a collection's tag that go to its items. */
export function itemWords(tag: Tag): Word[] {
  const handedOn = new Set([
    ...modifierWords(tag, [...SHAPE_WORDS, ...NOTATIONS]),
    ...tag.transforms,
    ...tag.rules,
  ]);
  return tag.words.filter((word) => handedOn.has(word));
}

export function forbidShapeWords({ modifiers }: Tag, except?: Modifier): void {
  const word = SHAPE_WORDS.find((candidate) => candidate in modifiers && candidate !== except);
  if (word) throwDescriptorError(`${word} needs a shape`);
}

export function forbidListWords({ listRules, modifiers }: Tag, takesSplit = false): void {
  if (listRules[0]) throwDescriptorError(`${listRules[0].word} needs a list`);
  if ("split" in modifiers && !takesSplit) throwDescriptorError("split needs a list");
}

export function forbidNotation({ modifiers }: Tag): void {
  const word = NOTATIONS.find((candidate) => candidate in modifiers);
  if (word)
    throwDescriptorError(
      `${word} needs a date, an isoDate or a number other than decimal, and a binder with formats from tagbind/format`,
    );
}
