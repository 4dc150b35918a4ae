import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { Dictionary, Field, List, Scalar } from "../model/field.ts";
import type { RuleUse } from "../model/rows.ts";
import { type Context, itemWords, scalarOf, useRules } from "./context.ts";
import { COLLECTIONS, NOTATIONS } from "./modifiers.ts";
import { modifierWords } from "./tag.ts";

/** An item or a key: a field as it is written, or a part of the text of a type. */
export type Operand =
  { readonly value: unknown; readonly type?: undefined } | { readonly type: string };

function compileItem(operand: Operand, isPartial: boolean | undefined, context: Context): Field {
  const { tag, inherited } = context;
  const { types, isClosed, message, separator } = inherited;
  // The type in the tag of a list of `by`s is that of their key.
  const type = operand.type ?? ("by" in tag.modifiers ? (inherited.type ?? tag.type) : undefined);
  const isKeyType = type !== undefined && !COLLECTIONS.includes(type);
  const handedOn = { words: itemWords(tag), types, isClosed, isPartial, message, separator };
  const value = operand.type === undefined ? operand.value : "";
  return context.compile(value, {
    role: "item",
    ...handedOn,
    type: operand.type ?? (isKeyType ? type : undefined),
  }).field;
}

function listRulesOf(item: Field, { tag, inherited, tables }: Context): RuleUse[] {
  return useRules([...(inherited.listRules ?? []), ...tag.listRules], scalarOf(item), tables);
}

export function listType(
  word: List["word"],
  operand: Operand,
  length: number | undefined,
  context: Context,
): List {
  const item = compileItem(operand, false, context);
  return { form: "list", word, item, length, rules: listRulesOf(item, context) };
}

function compileKey(
  word: Dictionary["word"],
  operand: Operand | undefined,
  context: Context,
): Field<Scalar> {
  const { tag, inherited } = context;
  const value = operand && operand.type === undefined ? operand.value : "";
  const handedOn = { role: "option", type: operand?.type, message: inherited.message } as const;
  const plain = context.compile(value, handedOn).field;
  // A notation is for the items, and for the keys too where their type has one.
  const takesNotation = operand?.type !== undefined && scalarOf(plain)?.base.withNotation;
  const words = takesNotation ? modifierWords(tag, NOTATIONS) : [];
  const field = words.length ? context.compile(value, { ...handedOn, words }).field : plain;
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
  context: Context,
): Dictionary {
  const item = compileItem(itemOperand, context.inherited.isPartial, context);
  const key = compileKey(word, keyOperand, context);
  return { form: "dictionary", word, key, item, rules: listRulesOf(item, context) };
}
