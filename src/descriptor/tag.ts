import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import { cached, own } from "../base/objects.ts";
import type { Config } from "../binder/config.ts";
import { leafOf, type SourceUse, type Tag, type Type } from "../model/field.ts";
import { type AppliedCheck, type Check, needed, noArgument } from "../words/rules/check.ts";
import { LIST_RULES } from "../words/rules/lists.ts";
import { SIBLING_RULES } from "../words/rules/siblings.ts";
import { PAGING } from "../words/sources/paging.ts";
import { FILE_CONTENT_TYPES } from "../words/types/files.ts";
import { COLLECTIONS, typeExpression } from "./type-expression.ts";
import {
  FLAGS,
  type Modifier,
  NOTATIONS,
  PAGING_SETTINGS,
  SETTINGS,
  spell,
  unknownWord,
  type Word,
  words,
} from "./words.ts";

const MODIFIERS: readonly string[] = [...FLAGS, ...SETTINGS, ...NOTATIONS, ...PAGING_SETTINGS];

/** Every word that a binder knows. */
export function knownWords({ sources, types, transforms, rules }: Config): string[] {
  const tables = [sources, types, transforms, rules, LIST_RULES, SIBLING_RULES];
  return [...tables.flatMap(Object.keys), ...COLLECTIONS, ...MODIFIERS];
}

export function applyRule(rule: Word, build: () => Check): AppliedCheck {
  const { test, message, operands, onUpload, waits, jsonSchema } = withErrorPrefix(`${spell(rule)} `, build);
  // Every check has the same keys, which keeps the loop over them fast.
  return { ...rule, test, message, operands, onUpload, waits, jsonSchema };
}

function sourceUse({ word, argument }: Word, config: Config): SourceUse {
  const source = config.sources[word] as SourceUse["source"];
  const probe = argument?.[0] === "?";
  const name = (probe ? argument.slice(1) : argument) || undefined;
  if (argument === "" || (!name && source.named)) throwDescriptorError(`${word} needs a name in brackets`);
  if (name && source.named === false) throwDescriptorError(`${word} takes no name`);
  if (name && source.names && !source.names.includes(name)) unknownWord(name, source.names);
  return { word, source, name, probe };
}

function typeOf(
  written: string | undefined,
  sources: SourceUse[],
  modifiers: Tag["modifiers"],
  config: Config,
): Type | undefined {
  const [first] = sources;
  if (sources.some(({ probe }) => probe !== first?.probe))
    throwDescriptorError("either every source has a ? or none has");
  if (first?.probe && written && written !== "bool") throwDescriptorError("a source with a ? gives a bool");
  const text =
    written ?? (first?.probe ? "bool" : sources.map(({ source, name }) => source.type?.(name)).find(Boolean));
  const types = sources.some(({ source }) => source.uploads)
    ? { ...config.types, ...FILE_CONTENT_TYPES }
    : config.types;
  const notation = NOTATIONS.find((word) => word in modifiers);
  const type = text ? typeExpression(text, types, modifiers) : undefined;
  const leaf = type && leafOf(type);
  if (notation && !(leaf?.form === "scalar" && leaf.base.withNotation)) {
    throwDescriptorError(`${notation} needs a date or a number, and a binder with formats from tagbind/format`);
  }
  return type;
}

function parseTag(text: string, config: Config): Tag {
  const sources: SourceUse[] = [];
  const modifiers: Partial<Record<Modifier, string>> = {};
  const rules: Word[] = [];
  const listChecks: AppliedCheck[] = [];
  const siblingRules: Word[] = [];
  let transform: Tag["transform"];
  let written: string | undefined;

  for (const found of words(text)) {
    const { word, argument } = found;
    const nextTransform = own(config.transforms, word);
    const listRule = own(LIST_RULES, word);
    const isNamed = own(config.sources, word) || (own(config.rules, word) && word !== "pattern");
    if (isNamed && /^[^[]*\]\[\d*$/.test(argument ?? "")) {
      throwDescriptorError(`${spell(found)} is no type, so it takes no []; add a type such as string[]`);
    }
    if (own(config.sources, word)) sources.push(sourceUse(found, config));
    else if (own(config.rules, word)) rules.push(found);
    else if (listRule) listChecks.push(applyRule(found, () => listRule(argument)));
    else if (own(SIBLING_RULES, word)) siblingRules.push(found);
    else if (own(config.types, word) || COLLECTIONS.includes(word)) {
      if (written) throwDescriptorError(`has two types, ${written} and ${word}`);
      written = spell(found);
    } else if (nextTransform) {
      if (!own(config.options.transforms ?? {}, word)) withErrorPrefix(`${word} `, () => noArgument(argument));
      const earlier = transform;
      transform = (value) => nextTransform(earlier ? earlier(value) : value, argument);
    } else if (MODIFIERS.includes(word)) {
      if (word in modifiers) throwDescriptorError(`has ${word} twice`);
      const check = (FLAGS as readonly string[]).includes(word) ? noArgument : needed;
      if (word !== "default" || argument !== "") withErrorPrefix(`${word} `, () => check(argument));
      modifiers[word as Modifier] = argument ?? "";
    } else unknownWord(word, knownWords(config));
  }

  if ("required" in modifiers && ("optional" in modifiers || "default" in modifiers)) {
    throwDescriptorError("cannot be required and also optional or have a default");
  }
  if (["paging", ...PAGING_SETTINGS].some((word) => word in modifiers)) {
    if (sources.length || written) throwDescriptorError("paging takes no source and no type");
    sources.push({ word: "paging", source: PAGING, name: undefined, probe: false });
  }
  const type = typeOf(written, sources, modifiers, config);
  return { text, sources, type, modifiers, transform, rules, listChecks, siblingRules };
}

/** A tag's meaning to a binder. Each text is parsed once. */
export function tagOf(text: string, config: Config): Tag {
  return cached(config.tags, text, () => parseTag(text, config));
}
