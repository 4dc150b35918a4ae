import { prefixed, throwDescriptorError } from "../base/descriptor-error.ts";
import { NONE } from "../base/objects.ts";
import type { Field, Member, Scalar } from "../model/field.ts";
import type { RuleRow, RuleUse, Table, TypeRow, TypeUse, Word } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import { type Modifier, type Modifiers, NOTATIONS } from "./modifiers.ts";
import { modifierWords, type Tag } from "./tag.ts";
import { wordText } from "./words.ts";

/** A binder's tables, and what it has compiled so far. */
export interface Compiler {
  readonly tables: Tables;
  /** The fields that are only a tag, and the first of each kind of tag. */
  readonly fields: Map<string, InnerField>;
  /** All other fields, and shapes: by the object that they came from, and then by their variant. */
  readonly shared: WeakMap<object, Map<string, object>>;
  /** Until some field has had `asJson`, none needs to be searched for it. */
  readonly seen: { asJson?: true };
}

/** A field, and its tag, in which the group around it finds its sources and cross-field rules. */
export interface CompiledField {
  readonly field: Field;
  readonly tag: Tag;
}

/** A field inside another. A tag is large, so it is kept only for a `from` or a cross-field rule. */
export interface InnerField {
  readonly field: Field;
  readonly tag: Tag | undefined;
}

/**
 * Where a field stands: in a shape, in a `partial` shape (`patch`), in a collection, or in a union.
 */
export type Role = "field" | "patch" | "item" | "option";

/**
 * What a field inherits from the fields around it. Each property is part of `variantOf` in
 * `variant.ts`.
 */
export interface Inherited {
  readonly role: Role;
  /** Words of an outer tag that apply here, such as the `trim` of `["trim", ["string"]]`. */
  readonly words?: readonly Word[];
  /**
   * Rules such as `maxItems` from a union around it. They apply only if this field is a collection.
   */
  readonly listRules?: readonly Word[];
  /** Its type, where an outer tag names it: the `int` of `int[]`. */
  readonly type?: string | undefined;
  /** Type words that its source redefines: under `file`, `string` is the text of an upload. */
  readonly types?: Table<TypeRow> | undefined;
  readonly isClosed?: boolean | undefined;
  readonly isPartial?: boolean | undefined;
  readonly message?: string | undefined;
  readonly separator?: string | undefined;
  /** The `default[…]` among `words` is from a collection for which `ignoresDefault` holds. */
  readonly mayIgnoreDefault?: boolean | undefined;
  /** In a branch of a `by`: the key that chose it, and those of any `by` further out. */
  readonly constants?: readonly Member[] | undefined;
}

/** The words that apply to a field: its own, those from further out, and what they mean. */
export interface FieldWords {
  readonly tables: Tables;
  readonly tag: Tag;
  readonly inherited: Inherited;
}

/** What the builder of a field's type is given. */
export interface FieldContext extends FieldWords {
  /** Compiles a field inside it. `step` goes before the message of a `DescriptorError`. */
  compile(value: unknown, inherited: Inherited, step?: string): InnerField;
  /**
   * A cache: gives the part already stored for this origin and variant, or stores and gives `part`.
   */
  share<Part extends object>(origin: object, variant: string, part: Part): Part;
  /** Runs `work` at once, or later if the call stack is deep. */
  nowOrQueued(work: () => void): void;
  /** Runs `check` when every field is finished. */
  checkLast(check: () => void): void;
}

/** A field of a `partial` shape and an option have no default, so theirs is never a mistake. */
export function ignoresDefault({ role, mayIgnoreDefault }: Inherited): boolean {
  return role === "patch" || role === "option" || mayIgnoreDefault === true;
}

export function prepareRule(found: Word, type: TypeUse | undefined, { rules }: Tables): RuleUse {
  const { word, argument } = found;
  const row = rules[word] as RuleRow;
  try {
    return { word, argument, row, operand: row.prepare(argument, type) };
  } catch (error) {
    throw prefixed(`${wordText(found)} `, error);
  }
}

export function prepareRules(
  words: readonly Word[],
  type: TypeUse | undefined,
  tables: Tables,
): readonly RuleUse[] {
  return words.length ? words.map((found) => prepareRule(found, type, tables)) : NONE;
}

/** A field's type, if it is a scalar. That of a field which holds itself may not be built yet. */
export function scalarOf({ type }: Partial<Field>): Scalar | undefined {
  return type?.form === "scalar" ? type : undefined;
}

const SHAPE_WORDS: readonly Modifier[] = ["closed", "open", "partial", "by", "otherwise"];

/** The words of a collection's tag that apply to each item. */
export function itemWords(tag: Tag): Word[] {
  if (!tag.words.length) return [];
  const passedDown = new Set([
    ...modifierWords(tag, [...SHAPE_WORDS, ...NOTATIONS, "secret", "asNumber"]),
    tag.defaultBranch,
    ...tag.transforms,
    ...tag.rules,
  ]);
  return tag.words.filter((word) => passedDown.has(word));
}

export function forbidLoneOtherwise({ by, otherwise }: Modifiers): void {
  if (otherwise !== undefined && by === undefined)
    throwDescriptorError("otherwise needs a by beside it, as in by[kind] otherwise[other]");
}

export function forbidShapeWords({ modifiers }: Tag, except?: Modifier): void {
  forbidLoneOtherwise(modifiers);
  for (const word in modifiers) {
    if (word !== except && SHAPE_WORDS.includes(word as Modifier))
      throwDescriptorError(`${word} needs a shape after the tag, as in [tag, { … }]`);
  }
}

export function forbidListWords(
  { listRules, modifiers }: Pick<Tag, "listRules" | "modifiers">,
  takesSplit = false,
): void {
  if (listRules[0]) throwDescriptorError(`${listRules[0].word} needs a list`);
  if ("split" in modifiers && !takesSplit) throwDescriptorError("split needs a list");
}

export function forbidAsNumber({ modifiers }: Tag): void {
  if ("asNumber" in modifiers)
    throwDescriptorError(
      "asNumber needs an int64, a uint64 or a decimal, with no prefix or format",
    );
}

export function forbidNotation({ modifiers }: Tag): void {
  for (const word in modifiers) {
    if (NOTATIONS.includes(word as never))
      throwDescriptorError(
        `${word} needs a date, an isoDate or a number other than decimal, and a binder with formats from tagbind/format`,
      );
  }
}
