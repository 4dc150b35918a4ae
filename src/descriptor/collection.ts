import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { Dictionary, Field, List, Scalar } from "../model/field.ts";
import type { RuleUse } from "../model/rows.ts";
import { type FieldContext, ignoresDefault, itemWords, prepareRules, scalarOf } from "./context.ts";
import { COLLECTIONS, NOTATIONS } from "./modifiers.ts";
import { modifierWords } from "./tag.ts";

/**
 * The item or key of a collection: a field from the descriptor, or a type such as the `int` of
 * `set[int]`.
 */
export type Operand =
  { readonly value: unknown; readonly type?: undefined } | { readonly type: string };

function compileItem(
  operand: Operand,
  isPartial: boolean | undefined,
  context: FieldContext,
): Field {
  const { tag, inherited } = context;
  const { types, isClosed, message, separator } = inherited;
  // In `["by[kind] int", [branches]]`, the type is that of the key `kind`, so the item gets it.
  const type = operand.type ?? ("by" in tag.modifiers ? (inherited.type ?? tag.type) : undefined);
  const isKeyType = type !== undefined && !COLLECTIONS.includes(type);
  const value = operand.type === undefined ? operand.value : "";
  return context.compile(value, {
    role: "item",
    words: itemWords(tag),
    types,
    isClosed,
    isPartial,
    message,
    separator,
    mayIgnoreDefault: tag.defaultBranch && ignoresDefault(inherited),
    type: operand.type ?? (isKeyType ? type : undefined),
  }).field;
}

function listRulesOf(item: Field, { tag, inherited, tables }: FieldContext): readonly RuleUse[] {
  return prepareRules([...(inherited.listRules ?? []), ...tag.listRules], scalarOf(item), tables);
}

export function listType(
  word: List["word"],
  operand: Operand,
  length: number | undefined,
  context: FieldContext,
): List {
  const item = compileItem(operand, false, context);
  return { form: "list", word, item, length, rules: listRulesOf(item, context) };
}

function compileKey(
  word: Dictionary["word"],
  operand: Operand | undefined,
  context: FieldContext,
): Field<Scalar> {
  const { tag, inherited } = context;
  const value = operand && operand.type === undefined ? operand.value : "";
  const passedDown = { role: "option", type: operand?.type, message: inherited.message } as const;
  const plain = context.compile(value, passedDown).field;
  // `format`, `locale` and `tz` apply to the items, and to the keys too if their type takes them.
  const takesNotation = operand?.type !== undefined && scalarOf(plain)?.base.withNotation;
  const words = takesNotation ? modifierWords(tag, NOTATIONS) : [];
  const field = words.length ? context.compile(value, { ...passedDown, words }).field : plain;
  const key = field.schema ? undefined : scalarOf(field);
  if (!key)
    throwDescriptorError(`the key of a ${word} cannot be a collection, a shape or a schema`);
  if (word === "record" && ["date", "bytes", "url", "file"].includes(key.row.kind)) {
    throwDescriptorError(`the key of a record cannot be a ${key.word}; use map`);
  }
  return field as Field<Scalar>;
}

export function dictionaryType(
  word: Dictionary["word"],
  keyOperand: Operand | undefined,
  itemOperand: Operand,
  context: FieldContext,
): Dictionary {
  const item = compileItem(itemOperand, context.inherited.isPartial, context);
  const key = compileKey(word, keyOperand, context);
  return { form: "dictionary", word, key, item, rules: listRulesOf(item, context) };
}
