// An API has many tags, but few kinds of tag: `trim max[40]` and `trim max[80]` differ only in the
// argument of a rule. The second of a kind is a copy of the first, with rules of its own.

import { own } from "../base/objects.ts";
import type { Scalar } from "../model/field.ts";
import type { Word } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import { type InnerField, prepareRules } from "./context.ts";
import { splitTag, wordText } from "./words.ts";

/** A tag, divided into what similar tags share and what they do not. */
export interface TagKind {
  /** Its text without the arguments of `rules`. */
  readonly outline: string;
  readonly words: readonly Word[];
  /** Its rules on each value. */
  readonly rules: readonly Word[];
}

export function kindOfTag(text: string, tables: Tables): TagKind {
  const words = splitTag(text);
  const rules: Word[] = [];
  let outline = "";
  words.forEach((found) => {
    const isRule = own(tables.rules, found.word)?.subject === "value";
    if (isRule) rules.push(found);
    // Whether a second pair of brackets is a mistake depends on the argument.
    outline += `${isRule && !found.argument?.includes("][") ? found.word : wordText(found)} `;
  });
  return { outline, words, rules };
}

/** Whether nothing but a field's rules depends on their arguments, as a default and `anyCase` do. */
export function canBeCopied({ field }: InnerField): boolean {
  const { type } = field;
  return (
    type.form === "scalar" && !field.default && !type.transforms.some(({ row }) => row.needsMembers)
  );
}

export function copyForTag(
  { field, tag }: InnerField,
  text: string,
  { words, rules }: TagKind,
  tables: Tables,
): InnerField {
  const type = field.type as Scalar;
  return {
    field: { ...field, tag: text, type: { ...type, rules: prepareRules(rules, type, tables) } },
    tag: tag && { ...tag, text, words, rules },
  };
}
