import { throwDescriptorError } from "../base/descriptor-error.ts";
import { isObject } from "../base/objects.ts";
import { valueScope } from "../base/scope.ts";
import type { AnyOf, Field, KeyedUnion, Member, Scalar } from "../model/field.ts";
import type { Kind, Table, Word } from "../model/rows.ts";
import {
  type FieldContext,
  forbidListWords,
  forbidShapeWords,
  type Inherited,
  ignoresDefault,
  itemWords,
  scalarOf,
} from "./context.ts";
import { NOTATIONS } from "./modifiers.ts";
import { checkedKey, memberOf } from "./shape.ts";
import { modifierWords, type Tag } from "./tag.ts";

const KEY_KINDS: readonly Kind[] = ["string", "number", "bigint", "boolean", "calendar", "open"];

/** The words that let the key be absent. The name of `otherwise` may be no value of its type. */
function absenceWords({ defaultBranch, modifiers }: Tag): Word[] {
  if (!defaultBranch) return [];
  const isOtherwise = defaultBranch.argument === modifiers.otherwise;
  return [isOtherwise ? { word: "optional", argument: undefined } : defaultBranch];
}

/** The field for the key of a `by`. It takes only the names in `texts`, if they are given. */
function keyField(
  texts: readonly string[] | undefined,
  mayBeAbsent: boolean,
  context: FieldContext,
): Field<Scalar> {
  const { tag, tables, inherited } = context;
  // The space keeps a name that ends in a backslash from escaping the comma after it.
  const argument = texts?.join(",").replaceAll("\\,", "\\ ,");
  const members = texts ? [{ word: tables.memberRule, argument }] : [];
  const absence = mayBeAbsent ? absenceWords(tag) : [];
  const { field } = context.compile("", {
    role: "field",
    words: [
      ...tag.transforms,
      ...modifierWords(tag, [...NOTATIONS, "asNumber"]),
      ...members,
      ...absence,
    ],
    type: inherited.type ?? tag.type,
    message: inherited.message,
  });
  const key = scalarOf(field);
  if (!key || !KEY_KINDS.includes(key.row.kind))
    throwDescriptorError("the key of by must be text, a number or a bool");
  return field as Field<Scalar>;
}

/** The field for a key that may be unknown. `anyCase` still needs the names, for their spelling. */
function openKeyField(
  texts: readonly string[],
  mayBeAbsent: boolean,
  context: FieldContext,
): Field<Scalar> {
  const { tag, tables } = context;
  if (!tag.transforms.some(({ word }) => tables.transforms[word]?.needsMembers))
    return keyField(undefined, mayBeAbsent, context);
  const field = keyField(texts, mayBeAbsent, context);
  return { ...field, type: { ...field.type, rules: [] } };
}

function checkBranchNames(texts: readonly string[], { modifiers, defaultBranch }: Tag): void {
  if (!texts.length) throwDescriptorError("by needs at least one branch");
  if (texts.some((text) => !text || text.includes(",") || text !== text.trim())) {
    throwDescriptorError(
      "the name of a branch cannot be empty, hold a comma, or have spaces around it",
    );
  }
  const named = { otherwise: modifiers.otherwise, default: defaultBranch?.argument };
  for (const [word, text] of Object.entries(named)) {
    if (text !== undefined && !texts.includes(text))
      throwDescriptorError(`${word}[${text}] names no branch; they are ${texts.join(", ")}`);
  }
}

/** The key as a field of one branch, with the value that it has in that branch's result. */
function branchKey(name: string, text: string, key: Field<Scalar>, context: FieldContext): Member {
  const { modifiers, defaultBranch } = context.tag;
  const isOtherwise = text === modifiers.otherwise;
  const isDefault = text === defaultBranch?.argument;
  const field = (isOtherwise ? openKeyField : keyField)([text], isDefault, context);
  const parsed = key.type.base.parse(text, valueScope());
  // No sender uses the name of the branch for unknown keys, so it need not be of the key's type.
  const value = isOtherwise && (parsed === undefined || isObject(parsed)) ? text : parsed;
  if (isObject(value)) throwDescriptorError("the key of by must be text, a number or a bool");
  return { ...memberOf(checkedKey(name), undefined, field, value), isOtherwise };
}

function withoutIdleDefault(context: FieldContext, branches: Table<unknown>): FieldContext {
  const { tag, inherited } = context;
  const isIdle =
    ignoresDefault(inherited) && !Object.hasOwn(branches, tag.defaultBranch?.argument ?? "");
  return isIdle ? { ...context, tag: { ...tag, defaultBranch: undefined } } : context;
}

export function keyedUnionType(
  name: string,
  written: Table<unknown>,
  given: FieldContext,
): KeyedUnion {
  const context = withoutIdleDefault(given, written);
  const { tag, inherited } = context;
  const { isClosed, isPartial, message, constants = [] } = inherited;
  const texts = Object.keys(written);
  checkBranchNames(texts, tag);
  if ("split" in tag.modifiers) throwDescriptorError("split needs a list");
  if (constants.some(({ key }) => key === name))
    throwDescriptorError(
      `by[${name}] cannot choose again inside a branch of by[${name}]; use another key`,
    );
  const field = ("otherwise" in tag.modifiers ? openKeyField : keyField)(texts, true, context);
  const words = [
    ...modifierWords(tag, ["closed", "open", "partial"]),
    ...tag.rules,
    ...tag.listRules,
  ];

  const branches = new Map<unknown, Field>();
  const branchKeys = new Map<unknown, Field>();
  let otherwise: unknown;
  let whenAbsent: unknown;
  for (const text of texts) {
    const member = branchKey(name, text, field, context);
    const { constant: value } = member;
    if (branches.has(value)) throwDescriptorError(`${text}: is the same key as another branch's`);
    if (member.isOtherwise) otherwise = value;
    if (text === tag.defaultBranch?.argument) whenAbsent = value;
    branchKeys.set(value, member.field);
    const passedDown = { words, isClosed, isPartial, message, constants: [...constants, member] };
    branches.set(
      value,
      context.compile(written[text], { role: "option", ...passedDown }, `${text}: `).field,
    );
  }
  const key = memberOf(name, undefined, field);
  return { form: "keyedUnion", key, branches, branchKeys, otherwise, whenAbsent };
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
