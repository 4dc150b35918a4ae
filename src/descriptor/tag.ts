import { forbidArgument, requireArgument } from "../base/arguments.ts";
import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import { own } from "../base/objects.ts";
import type { SourceRow, SourceUse } from "../model/entry.ts";
import type { Word } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import {
  COLLECTIONS,
  MODIFIERS,
  type Modifier,
  type Modifiers,
  modifierArgument,
} from "./modifiers.ts";
import { throwUnknownWord, wordText } from "./words.ts";

/** A source as a tag names it. */
export type SourceWord = Pick<SourceUse, "word" | "row" | "name" | "probe">;

/** The words of a tag, sorted by what they are. */
export interface Tag {
  readonly text: string;
  readonly words: readonly Word[];
  readonly sources: readonly SourceWord[];
  /** The type that it names, such as `int[]`. */
  readonly type: string | undefined;
  readonly modifiers: Modifiers;
  /** A `default[…]` that names a branch of its `by`. It is the key's default, not the field's. */
  readonly defaultBranch: Word | undefined;
  readonly transforms: readonly Word[];
  /**
   * Rules on each value (`min`), on a whole collection (`maxItems`), and across fields (`eqField`).
   */
  readonly rules: readonly Word[];
  readonly listRules: readonly Word[];
  readonly siblingRules: readonly Word[];
}

/** Every word that a binder knows. */
export function knownWords({ sources, types, transforms, rules }: Tables): string[] {
  const inTables = [sources, types, transforms, rules].flatMap(Object.keys);
  return [...new Set([...inTables, ...COLLECTIONS, ...MODIFIERS])];
}

/** Whether a word is a modifier. A user's word of the same name wins. */
export function isModifier(word: string, { sources, types, transforms, rules }: Tables): boolean {
  return (
    MODIFIERS.includes(word) &&
    ![sources, types, transforms, rules].some((table) => Object.hasOwn(table, word))
  );
}

/** `query[page][size]` looks like the key that is sent, but would name the key `page][size`. */
function checkPathSpelling(found: Word): void {
  const { word, argument = "" } = found;
  const count = (text: string, bracket: string): number => text.split(bracket).length;
  const closesEarly = [...argument.matchAll(/\]\[/g)].some(({ index }) => {
    const before = argument.slice(0, index);
    return count(before, "[") === count(before, "]");
  });
  // `query[ids][]` is meant as a list, and has its own message.
  if (!closesEarly || /^[^[]*\]\[$/.test(argument)) return;
  const path = argument
    .split(/[[\]]+/)
    .filter(Boolean)
    .join(".");
  const orTuple = /\[\d+$/.test(argument) ? ", or add a type such as string[2] for a tuple" : "";
  throwDescriptorError(
    `${wordText(found)} must have its whole path in one pair of brackets: write ${word}[${path}]${orTuple}`,
  );
}

/** Refuses a second pair of brackets after a word that takes only one. */
function checkBrackets(found: Word, { sources, rules }: Tables): void {
  const source = own(sources, found.word);
  const rule = own(rules, found.word);
  if (source || found.word === "from") checkPathSpelling(found);
  if ((source || (rule && !rule.isCostly)) && /^[^[]*\]\[\d*$/.test(found.argument as string)) {
    throwDescriptorError(
      `${wordText(found)} is no type, so it takes no []; add a type such as string[]`,
    );
  }
}

function sourceWord({ word, argument }: Word, row: SourceRow): SourceWord {
  if (row.settingsOf) {
    withErrorPrefix(`${word} `, () =>
      (word === row.settingsOf ? forbidArgument : requireArgument)(argument),
    );
    return { word: row.settingsOf, row, name: undefined, probe: false };
  }
  const probe = argument?.[0] === "?";
  const name = (probe ? argument.slice(1) : argument) || undefined;
  if (argument === "" || (!name && row.named))
    throwDescriptorError(`${word} needs a name in brackets`);
  if (name && row.named === false) throwDescriptorError(`${word} takes no name`);
  if (name && row.names && !row.names.includes(name)) throwUnknownWord(name, row.names);
  return { word, row, name, probe };
}

/** Whether the word `credential` applies to a source. */
export function mayBeApiKey({ row, name, probe }: SourceWord): boolean {
  return row.carriesApiKeys === true && name !== undefined && !probe;
}

function checkModifiers({ sources, modifiers }: Tag): void {
  const mayBeAbsent = "optional" in modifiers || "default" in modifiers || "clearable" in modifiers;
  if ("required" in modifiers && mayBeAbsent) {
    throwDescriptorError("cannot be required and also optional or have a default");
  }
  if ("credential" in modifiers && !sources.some(mayBeApiKey))
    throwDescriptorError("credential needs a header[name], a cookie[name] or a query[name]");
}

function checkSourceWords({ sources, type }: Tag, { fallbackTypes }: Tables): void {
  const settings = sources.find(({ row }) => row.settingsOf);
  if (settings && (sources.length > 1 || type))
    throwDescriptorError(`${settings.word} takes no source and no type`);
  const probe = sources[0]?.probe;
  if (sources.some((source) => source.probe !== probe))
    throwDescriptorError("either every source has a ?, as in query[?name], or none has");
  if (probe && type && type !== fallbackTypes.probe) {
    throwDescriptorError(
      `a source with a ? gives a ${fallbackTypes.probe}: whether the value was sent`,
    );
  }
}

/** The default of a whole union or list is empty, or is JSON. In types: `WithDefaultBranch`. */
function findDefaultBranch(words: readonly Word[], tables: Tables): Word | undefined {
  const has = (wanted: Modifier): boolean =>
    words.some(({ word }) => word === wanted) && isModifier(wanted, tables);
  const namesBranch = ({ word, argument = "" }: Word): boolean =>
    word === "default" &&
    !/^\s*(?:$|[[{])/.test(argument) &&
    !(argument === "null" && has("asJson"));
  return has("by") ? words.find(namesBranch) : undefined;
}

function forbidRepeat(found: Word, words: readonly Word[], except: Word | undefined): void {
  if (words.some((other) => other !== found && other !== except && other.word === found.word))
    throwDescriptorError(`has ${found.word} twice`);
}

/** In types: `TagTraits`. */
export function parseTag(
  words: readonly Word[],
  tables: Tables,
  text: string = words.map(wordText).join(" "),
): Tag {
  const modifiers: Partial<Record<Modifier, string>> = {};
  const sources: SourceWord[] = [];
  const transforms: Word[] = [];
  const rules: Word[] = [];
  const listRules: Word[] = [];
  const siblingRules: Word[] = [];
  let type: string | undefined;
  const defaultBranch = text.includes("by[") ? findDefaultBranch(words, tables) : undefined;

  for (const found of words) {
    if (found === defaultBranch) continue;
    const { word, argument } = found;
    if (argument?.includes("][")) checkBrackets(found, tables);
    const source = own(tables.sources, word);
    const rule = own(tables.rules, word);
    if (source) {
      const use = sourceWord(found, source);
      if (source.settingsOf) forbidRepeat(found, words, defaultBranch);
      if (!source.settingsOf || !sources.some(({ row }) => row === source)) sources.push(use);
    } else if (rule?.subject === "value") rules.push(found);
    else if (rule) (rule.subject === "sibling" ? siblingRules : listRules).push(found);
    else if (own(tables.types, word) || COLLECTIONS.includes(word)) {
      if (type) throwDescriptorError(`has two types, ${type} and ${word}`);
      type = wordText(found);
    } else if (own(tables.transforms, word)) transforms.push(found);
    else if (MODIFIERS.includes(word)) {
      forbidRepeat(found, words, defaultBranch);
      modifiers[word as Modifier] = modifierArgument(found);
    } else throwUnknownWord(word, knownWords(tables));
  }

  const tag: Tag = {
    text,
    words,
    sources,
    type,
    modifiers,
    defaultBranch,
    transforms,
    rules,
    listRules,
    siblingRules,
  };
  checkModifiers(tag);
  if (sources.length) checkSourceWords(tag, tables);
  return tag;
}

/** The words of a tag that are these modifiers. */
export function modifierWords({ words, modifiers }: Tag, wanted: readonly Modifier[]): Word[] {
  return words.filter(({ word }) => word in modifiers && wanted.includes(word as Modifier));
}

/** The type that the sources give a tag without one, as `file` gives `File`. */
export function impliedType({ sources }: Tag, { fallbackTypes }: Tables): string | undefined {
  if (sources[0]?.probe) return fallbackTypes.probe;
  return sources.map(({ row, name }) => row.impliedType?.(name)).find(Boolean);
}
