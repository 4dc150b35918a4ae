import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { own } from "../../base/objects.ts";
import { DEFAULT_SETTINGS } from "../../base/scope.ts";
import { DECODERS, type DecoderRow } from "../../body/decoders.ts";
import type { Table, TypeRow } from "../../model/rows.ts";
import type { Tables } from "../../model/tables.ts";
import { requestFacts } from "../../words/sources/facts.ts";
import { TYPES } from "../../words/types/index.ts";
import type { Config } from "../config.ts";
import { BUILT_IN_TABLES, configOf } from "../config.ts";
import type { BinderOptions } from "../options.ts";
import { withOptions } from "../settings.ts";
import { rewording, ruleRow, sourceRow, transformRow } from "./callbacks.ts";
import { converterRow, formatterRow } from "./converters.ts";
import { decoderRow } from "./decoders.ts";
import { knownLocale } from "./locale.ts";
import { clientIpFinder } from "./proxies.ts";
import { isReserved } from "./reserved.ts";

/** How `formats` gives built-in types their notations. It sees the merged options. */
export interface TypePlugin extends BinderOptions {
  readonly "~types": (options: BinderOptions) => Table<TypeRow>;
}

const WORD_TABLES = ["converters", "formatters", "rules", "transforms", "sources"] as const;
const TABLES: readonly string[] = [...WORD_TABLES, "decoders", "messages", "limits"];
const SINGLE: readonly string[] = [
  "repeated",
  "generate",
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
      if (!TABLES.includes(name) && !SINGLE.includes(name))
        throwDescriptorError(`createBinder has no option "${name}"`);
      if (value !== undefined)
        merged[name] = TABLES.includes(name) ? { ...(merged[name] as object), ...value } : value;
    }
  }
  return merged;
}

/** The words that options add. A reserved word may be replaced only by a type, if it is one. */
function ownWords(options: BinderOptions): Set<string> {
  const added = new Map<string, boolean>();
  for (const table of WORD_TABLES) {
    const holdsTypes = table === "converters" || table === "formatters";
    for (const word of Object.keys(options[table] ?? {})) {
      if (!/^[^\s[\],]+$/.test(word))
        throwDescriptorError(`${table}: "${word}" cannot be a word of a tag`);
      const isTaken = added.has(word) || isReserved(word);
      const isType = added.get(word) ?? Object.hasOwn(TYPES, word);
      if (isTaken && !(holdsTypes && isType))
        throwDescriptorError(`${table}: the word "${word}" is already taken`);
      added.set(word, holdsTypes);
    }
  }
  return new Set(added.keys());
}

function rows<Given, Row>(
  table: Table<Given> | undefined,
  toRow: (given: Given, word: string) => Row,
): Table<Row> {
  return Object.fromEntries(
    Object.entries(table ?? {}).map(([word, given]) => [word, toRow(given, word)]),
  );
}

function tablesFrom(options: Partial<TypePlugin>): Tables {
  const added = ownWords(options);
  const remaining = <Row>(table: Table<Row>): Table<Row> =>
    Object.fromEntries(
      Object.entries(table).filter(([word]) => !added.has(word) || isReserved(word)),
    );
  const { rules, transforms, sources } = BUILT_IN_TABLES;
  const types = remaining({ ...TYPES, ...options["~types"]?.(options) });
  const facts = options.trustProxy && { req: requestFacts(clientIpFinder(options.trustProxy)) };
  return {
    ...BUILT_IN_TABLES,
    types: {
      ...types,
      ...rows(options.converters, (converter, word) =>
        converterRow(word, converter, own(types, word), options),
      ),
      ...rows(options.formatters, (formatter, word) => formatterRow(word, formatter, options)),
    },
    rules: { ...remaining(rules), ...rows(options.rules, ruleRow) },
    transforms: { ...remaining(transforms), ...rows(options.transforms, transformRow) },
    sources: { ...remaining(sources), ...facts, ...rows(options.sources, sourceRow) },
    reword: rewording(options),
    hook: options.hook,
  };
}

export function configFrom(list: readonly BinderOptions[]): Config {
  const options = merge(list);
  if (options.locale) knownLocale(options.locale);
  if (options.dateFormats && !options["~types"])
    throwDescriptorError("dateFormats needs formats from tagbind/format");
  const decoders: Record<string, DecoderRow | null> = { ...DECODERS };
  for (const [given, decoder] of Object.entries(options.decoders ?? {})) {
    const mediaType = given.toLowerCase();
    decoders[mediaType] = decoder && decoderRow(mediaType, decoder, own(DECODERS, mediaType));
  }
  return configOf(tablesFrom(options), decoders, options, withOptions(DEFAULT_SETTINGS, options));
}
