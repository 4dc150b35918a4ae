// Modifiers are the words that are not a type, a rule, a transform or a source. The compiler acts
// on them itself.

import { forbidArgument, requireArgument } from "../base/arguments.ts";
import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import type { Word } from "../model/rows.ts";

const FLAGS = [
  "optional",
  "required",
  "nullable",
  "clearable",
  "coerce",
  "asJson",
  "asNumber",
  "closed",
  "open",
  "partial",
  "anyOf",
  "deprecated",
  "secret",
  "credential",
] as const;
const SETTINGS = [
  "default",
  "from",
  "split",
  "message",
  "doc",
  "example",
  "named",
  "by",
  "otherwise",
] as const;
export const NOTATIONS = ["format", "locale", "tz"] as const;

export type Modifier = (typeof FLAGS | typeof SETTINGS | typeof NOTATIONS)[number];

/** Arguments by word; a word that takes none has "". */
export type Modifiers = Readonly<Partial<Record<Modifier, string>>>;

export const MODIFIERS: readonly string[] = [...FLAGS, ...SETTINGS, ...NOTATIONS];

/** Types that hold others. */
export const COLLECTIONS: readonly string[] = ["set", "record", "map", "stream"];

/** Checks that a modifier has an argument if it needs one, and none if it takes none. */
export function modifierArgument({ word, argument }: Word): string {
  if (word === "default" && argument === "") return argument;
  if (word === "open" && argument === "") throwDescriptorError("open needs a type in its brackets");
  if (word === "open") return argument ?? "";
  const check = (FLAGS as readonly string[]).includes(word) ? forbidArgument : requireArgument;
  withErrorPrefix(`${word} `, () => check(argument));
  return argument ?? "";
}
