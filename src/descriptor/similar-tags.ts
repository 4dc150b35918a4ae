// An API has many tags, but few kinds of tag: `trim max[40]` and `trim max[80]` differ only in the
// argument of a rule. The second of a kind is a copy of the first, with rules of its own.

import { own } from "../base/objects.ts";
import type { Scalar } from "../model/field.ts";
import type { Word } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import { type InnerField, prepareRule } from "./context.ts";
import { splitTag, wordText } from "./words.ts";

/** A tag, divided into what similar tags share and what they do not. */
export interface TagKind {
  /** Its text without the arguments of `rules`. */
  readonly outline: string;
  /** Its rules on each value. */
  readonly rules: readonly Word[];
}

export function kindOfTag(text: string, tables: Tables): TagKind {
  const rules: Word[] = [];
  let outline = "";
  splitTag(text).forEach((found) => {
    const isRule = own(tables.rules, found.word)?.subject === "value";
    if (isRule) rules.push(found);
    // Whether a second pair of brackets is a mistake depends on the argument.
    outline += `${isRule && !found.argument?.includes("][") ? found.word : wordText(found)} `;
  });
  return { outline, rules };
}

/** Whether nothing but a field's rules depends on their arguments, as a default and `anyCase` do. */
export function canBeCopied({ field }: InnerField): boolean {
  const { type } = field;
  return (
    type.form === "scalar" && !field.default && !type.transforms.some(({ row }) => row.needsMembers)
  );
}

/** `tag` stays that of the first, since only its sources, modifiers and cross-field rules are read. */
export function copyForTag(
  { field, tag }: InnerField,
  text: string,
  { rules: words }: TagKind,
  tables: Tables,
): InnerField {
  const type = field.type as Scalar;
  const rules = type.rules.map((rule, index) => {
    const word = words[index] as Word;
    return word.argument === rule.argument ? rule : prepareRule(word, type, tables);
  });
  return { field: { ...field, tag: text, type: { ...type, rules } }, tag };
}
