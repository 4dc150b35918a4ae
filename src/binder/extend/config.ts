import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { own, type Table } from "../../base/objects.ts";
import { knownWords } from "../../descriptor/tag.ts";
import type { BinderOptions } from "../../model/options.ts";
import type { ScalarType } from "../../words/types/scalar-type.ts";
import { builtInConfig, type Config } from "../config.ts";
import { withOptions } from "../settings.ts";
import { hooking, rewording, ruleRow, sourceRow } from "./callbacks.ts";
import { converterRow, formatterRow } from "./converters.ts";
import { decoderRow } from "./decoders.ts";
import { knownLocale } from "./locale.ts";
import { clientIpFinder } from "./proxies.ts";

/** How `formats` gives built-in types their notations. It sees the merged options. */
export interface TypePlugin extends BinderOptions {
  readonly "~types": (options: BinderOptions) => Table<ScalarType>;
}

const WORD_TABLES = ["converters", "formatters", "rules", "transforms", "sources"] as const;
const TABLES: readonly string[] = [...WORD_TABLES, "decoders", "messages", "limits"];
const SINGLE: readonly string[] = [
  "repeated",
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
      if (value !== undefined) merged[name] = TABLES.includes(name) ? { ...(merged[name] as object), ...value } : value;
    }
  }
  return merged;
}

/** Types may be replaced. Any other word keeps its one meaning. */
function checkWords(options: BinderOptions, builtIn: Config): void {
  const taken = new Set(knownWords(builtIn));
  const types = new Set(Object.keys(builtIn.types));
  for (const table of WORD_TABLES) {
    const holdsTypes = table === "converters" || table === "formatters";
    for (const word of Object.keys(options[table] ?? {})) {
      if (!/^[^\s[\],]+$/.test(word)) throwDescriptorError(`${table}: "${word}" cannot be a word of a tag`);
      if (taken.has(word) && !(holdsTypes && types.has(word)))
        throwDescriptorError(`${table}: the word "${word}" is already taken`);
      taken.add(word);
      if (holdsTypes) types.add(word);
    }
  }
}

function rows<Given, Row>(table: Table<Given> | undefined, toRow: (given: Given, word: string) => Row): Table<Row> {
  return Object.fromEntries(Object.entries(table ?? {}).map(([word, given]) => [word, toRow(given, word)]));
}

export function configFrom(list: readonly BinderOptions[]): Config {
  const options = merge(list);
  const builtIn = builtInConfig();
  checkWords(options, builtIn);
  if (options.locale) knownLocale(options.locale);
  if (options.dateFormats && !options["~types"]) throwDescriptorError("dateFormats needs formats from tagbind/format");
  const types = { ...builtIn.types, ...options["~types"]?.(options) };
  const decoders = { ...builtIn.decoders };
  for (const [given, decoder] of Object.entries(options.decoders ?? {})) {
    const mediaType = given.toLowerCase();
    decoders[mediaType] = decoder && decoderRow(mediaType, decoder, own(builtIn.decoders, mediaType));
  }
  return {
    ...builtIn,
    options,
    settings: withOptions(builtIn.settings, options),
    types: {
      ...types,
      ...rows(options.converters, (converter, word) => converterRow(word, converter, own(types, word), options)),
      ...rows(options.formatters, (formatter, word) => formatterRow(word, formatter, options)),
    },
    rules: { ...builtIn.rules, ...rows(options.rules, ruleRow) },
    transforms: { ...builtIn.transforms, ...options.transforms },
    sources: { ...builtIn.sources, ...rows(options.sources, sourceRow) },
    decoders,
    reword: rewording(options),
    hook: hooking(options),
    clientIp: options.trustProxy ? clientIpFinder(options.trustProxy) : undefined,
  };
}
