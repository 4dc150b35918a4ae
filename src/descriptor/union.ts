import { throwDescriptorError } from "../base/descriptor-error.ts";
import { isObject } from "../base/objects.ts";
import { valueScope } from "../base/scope.ts";
import type { AnyOf, Field, KeyedUnion, Scalar } from "../model/field.ts";
import type { Kind, Table, Word } from "../model/rows.ts";
import {
  type FieldContext,
  forbidListWords,
  forbidShapeWords,
  type Inherited,
  itemWords,
  scalarOf,
} from "./context.ts";
import { NOTATIONS } from "./modifiers.ts";
import { checkedKey, memberOf } from "./shape.ts";
import { modifierWords } from "./tag.ts";

const KEY_KINDS: readonly Kind[] = ["string", "number", "bigint", "boolean", "calendar", "open"];

/** The field for the key of a `by`: an enum of these branch names. */
function keyField(texts: readonly string[], context: FieldContext): Field<Scalar> {
  const { tag, tables, inherited } = context;
  if (texts.some((text) => !text || text.includes(",") || text !== text.trim())) {
    throwDescriptorError(
      "the name of a branch cannot be empty, hold a comma, or have spaces around it",
    );
  }
  const members: Word = { word: tables.memberRule, argument: texts.join(",") };
  const words = [...tag.transforms, ...modifierWords(tag, [...NOTATIONS, "asNumber"]), members];
  const { field } = context.compile("", {
    role: "field",
    words,
    type: inherited.type ?? tag.type,
    message: inherited.message,
  });
  const key = scalarOf(field);
  if (!key || !KEY_KINDS.includes(key.row.kind))
    throwDescriptorError("the key of by must be text, a number or a bool");
  return field as Field<Scalar>;
}

export function keyedUnionType(
  name: string,
  written: Table<unknown>,
  context: FieldContext,
): KeyedUnion {
  const { tag, inherited } = context;
  const { isClosed, isPartial, message, constants = [] } = inherited;
  const texts = Object.keys(written);
  if (!texts.length) throwDescriptorError("by needs at least one branch");
  if ("split" in tag.modifiers) throwDescriptorError("split needs a list");
  if (constants.some(({ key }) => key === name))
    throwDescriptorError(
      `by[${name}] cannot choose again inside a branch of by[${name}]; use another key`,
    );
  const field = keyField(texts, context);
  const words = [
    ...modifierWords(tag, ["closed", "open", "partial"]),
    ...tag.rules,
    ...tag.listRules,
  ];

  const branches = new Map<unknown, Field>();
  const branchKeys = new Map<unknown, Field>();
  for (const text of texts) {
    const value = field.type.base.parse(text, valueScope());
    if (isObject(value)) throwDescriptorError("the key of by must be text, a number or a bool");
    if (branches.has(value)) throwDescriptorError(`${text}: is the same key as another branch's`);
    const constant = memberOf(checkedKey(name), undefined, keyField([text], context), value);
    branchKeys.set(value, constant.field);
    const passedDown = { words, isClosed, isPartial, message, constants: [...constants, constant] };
    branches.set(
      value,
      context.compile(written[text], { role: "option", ...passedDown }, `${text}: `).field,
    );
  }
  return { form: "keyedUnion", key: memberOf(name, undefined, field), branches, branchKeys };
}

export function anyOfType(written: readonly unknown[], context: FieldContext): AnyOf {
  const { tag, inherited } = context;
  const { types, message, separator } = inherited;
  forbidShapeWords(tag, "closed");
  const isClosed = inherited.isClosed || "closed" in tag.modifiers;
  const words = itemWords(tag).filter(({ word }) => !(word === "closed" && word in tag.modifiers));
  const listRules = [...(inherited.listRules ?? []), ...tag.listRules];
  const passedDown: Inherited = {
    role: "option",
    words,
    listRules,
    types,
    isClosed,
    message,
    separator,
  };
  const options = written.map(
    (value, index) => context.compile(value, passedDown, `option ${index + 1}: `).field,
  );
  const mayHoldItems = ({ isRecursive, type }: Field): boolean =>
    isRecursive || "item" in type || "options" in type;
  context.checkLast(() => options.some(mayHoldItems) || forbidListWords(tag));
  return { form: "anyOf", options };
}
