import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { own } from "../../base/objects.ts";
import { IS_WORKERD } from "../../base/runtime.ts";
import { DEFAULT_SETTINGS } from "../../base/scope.ts";
import { DECODERS, type DecoderRow } from "../../body/decoders.ts";
import { forbidDerivedOptions } from "../../descriptor/derived.ts";
import type { Table, TypeRow } from "../../model/rows.ts";
import type { Tables } from "../../model/tables.ts";
import { TYPES } from "../../words/types/index.ts";
import type { Config } from "../config.ts";
import { BUILT_IN_TABLES, configOf } from "../config.ts";
import type { BinderOptions } from "../options.ts";
import { withOptions } from "../settings.ts";
import { messageFinder, ruleRow, sourceRow, transformRow } from "./callbacks.ts";
import { converterRow, formatterRow } from "./converters.ts";
import { decoderRow } from "./decoders.ts";
import { knownLocale } from "./locale.ts";
import { clientIpFinder } from "./proxies.ts";
import { isReserved } from "./reserved.ts";

/**
 * The options of `formats`, which replaces built-in types by ones that read locales and patterns.
 */
export interface TypePlugin extends BinderOptions {
  readonly "~types": (options: BinderOptions) => Table<TypeRow>;
}

const WORD_TABLES = ["converters", "formatters", "rules", "transforms", "sources"] as const;
const MERGED_OPTIONS: readonly string[] = [...WORD_TABLES, "decoders", "messages", "limits"];
const REPLACED_OPTIONS: readonly string[] = [
  "repeated",
  "generate",
  "lazy",
  "hook",
  "trustProxy",
  "onError",
  "dateFormats",
  "locale",
  "timeZone",
  "~types",
];

function merge(list: readonly BinderOptions[]): Partial<TypePlugin> {
  const merged: Record<string, unknown> = {};
  for (const options of list) {
    // A type of a later object replaces that of an earlier one, whichever way either was defined.
    for (const word of Object.keys(options.converters ?? {}))
      delete (merged.formatters as Record<string, unknown>)?.[word];
    for (const [name, value] of Object.entries(options)) {
      if (!MERGED_OPTIONS.includes(name) && !REPLACED_OPTIONS.includes(name))
        throwDescriptorError(`createBinder has no option "${name}"`);
      if (value !== undefined)
        merged[name] = MERGED_OPTIONS.includes(name)
          ? { ...(merged[name] as object), ...value }
          : value;
    }
  }
  return merged;
}

/**
 * The words that the options add. Of the reserved words, only a type can be redefined, as a type.
 */
function userWords(options: BinderOptions): Set<string> {
  const added = new Map<string, boolean>();
  for (const table of WORD_TABLES) {
    const holdsTypes = table === "converters" || table === "formatters";
    for (const word of Object.keys(options[table] ?? {})) {
      if (!/^[^\s[\],]+$/.test(word))
        throwDescriptorError(
          `${table}: "${word}" cannot be a word of a tag: it is empty, or has a space, a comma or a bracket`,
        );
      const isTaken = added.has(word) || isReserved(word);
      const isType = added.get(word) ?? Object.hasOwn(TYPES, word);
      if (isTaken && !(holdsTypes && isType))
        throwDescriptorError(`${table}: the word "${word}" is already taken`);
      added.set(word, holdsTypes);
    }
  }
  return new Set(added.keys());
}

function toRows<Given, Row>(
  table: Table<Given> | undefined,
  toRow: (given: Given, word: string) => Row,
): Table<Row> {
  return Object.fromEntries(
    Object.entries(table ?? {}).map(([word, given]) => [word, toRow(given, word)]),
  );
}

function tablesFrom(options: Partial<TypePlugin>): Tables {
  const added = userWords(options);
  const withoutReplaced = <Row>(table: Table<Row>): Table<Row> =>
    Object.fromEntries(
      Object.entries(table).filter(([word]) => !added.has(word) || isReserved(word)),
    );
  const { rules, transforms, sources } = BUILT_IN_TABLES;
  const types = withoutReplaced({ ...TYPES, ...options["~types"]?.(options) });
  return {
    ...BUILT_IN_TABLES,
    types: {
      ...types,
      ...toRows(options.converters, (converter, word) =>
        converterRow(word, converter, own(types, word), options),
      ),
      ...toRows(options.formatters, (formatter, word) => formatterRow(word, formatter, options)),
    },
    rules: { ...withoutReplaced(rules), ...toRows(options.rules, ruleRow) },
    transforms: { ...withoutReplaced(transforms), ...toRows(options.transforms, transformRow) },
    sources: { ...withoutReplaced(sources), ...toRows(options.sources, sourceRow) },
    reword: messageFinder(options),
    hook: options.hook,
  };
}

export function configFrom(list: readonly BinderOptions[]): Config {
  for (const given of list) forbidDerivedOptions(given);
  const options = merge(list);
  // A Worker may generate code only while it starts.
  if (options.lazy && IS_WORKERD) options.generate = false;
  if (options.locale) knownLocale(options.locale);
  if (options.dateFormats && !options["~types"])
    throwDescriptorError("dateFormats needs formats from tagbind/format");
  const decoders: Record<string, DecoderRow | null> = { ...DECODERS };
  for (const [given, decoder] of Object.entries(options.decoders ?? {})) {
    const mediaType = given.toLowerCase();
    decoders[mediaType] = decoder && decoderRow(mediaType, decoder, own(DECODERS, mediaType));
  }
  const findClientIp = options.trustProxy ? clientIpFinder(options.trustProxy) : undefined;
  const settings = withOptions({ ...DEFAULT_SETTINGS, findClientIp }, options);
  return configOf(tablesFrom(options), decoders, options, settings);
}
