// The JSON Schema of each built-in type. It stands apart from their rows to stay out of bundles
// that only bind.

import { own } from "../../../base/objects.ts";
import type { Table, TypeRow } from "../../../model/rows.ts";
import { isOutput, type Medium } from "./context.ts";
import type { Keywords } from "./keywords.ts";

export const FILE: Keywords = {
  type: "string",
  format: "binary",
  contentMediaType: "application/octet-stream",
};
export const DATE_TIME: Keywords = { type: "string", format: "date-time" };
export const INTEGER_PATTERN = "^[+-]?\\d+$";
export const DECIMAL_PATTERN = "^[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?$";
export const INTEGER_TEXT: Keywords = { type: "string", format: "int64", pattern: "^-?\\d+$" };

const BASE64: Keywords = { type: "string", contentEncoding: "base64" };
const MINUTES = "^(?:[01]\\d|2[0-3]):[0-5]\\d";

/**
 * The schemas of input. Number types are missing here: `numberKeywords` writes them from their
 * range.
 */
export const TYPE_KEYWORDS: Table<Keywords> = {
  string: { type: "string" },
  bool: { type: "boolean" },
  truthy: { type: "boolean" },
  flag: { type: "boolean" },
  decimal: { type: ["string", "number"], format: "decimal", pattern: DECIMAL_PATTERN },
  isoDate: { type: "string", format: "date" },
  // The format `time` needs seconds and an offset.
  isoTime: { type: "string", pattern: `${MINUTES}(?::[0-5]\\d(?:[.,]\\d{1,9})?)?$` },
  hex: { type: "string", contentEncoding: "base16", pattern: "^(?:[\\da-fA-F]{2})*$" },
  date: { type: "string", anyOf: [{ format: "date-time" }, { format: "date" }] },
  unix: { type: ["number", "string"], pattern: DECIMAL_PATTERN, description: "Seconds since 1970" },
  unixMs: {
    type: ["number", "string"],
    pattern: DECIMAL_PATTERN,
    description: "Milliseconds since 1970",
  },
  duration: {
    type: ["number", "string"],
    description: "Milliseconds, or a duration such as 1h30m",
  },
  uuid: { type: "string", format: "uuid" },
  url: { type: "string", format: "uri" },
  bytes: BASE64,
  bytes16: { ...BASE64, minLength: 22, maxLength: 24 },
  unknown: {},
  File: FILE,
  FileHeader: FILE,
  stream: FILE,
  tempFile: FILE,
};

/** The schemas of output, for types that accept several forms and write one. */
const WRITTEN: Table<Keywords> = {
  decimal: { type: "string", format: "decimal", pattern: "^-?\\d+(?:\\.\\d+)?$" },
  date: DATE_TIME,
  unix: { type: "number", description: "Seconds since 1970" },
  unixMs: { type: "number", description: "Milliseconds since 1970" },
  duration: { type: "number", description: "Milliseconds" },
};

/** A bound value is a `Date` or bytes, whatever form it was sent in. */
const RESULT_BY_KIND: Table<Keywords> = { date: DATE_TIME, bytes: BASE64 };

function numberKeywords(
  { kind, commaFree }: TypeRow,
  range: readonly unknown[],
  medium: Medium,
): Keywords {
  const [minimum, maximum] = range;
  if (kind !== "bigint") {
    const type = commaFree ? "integer" : "number";
    return maximum === Number.MAX_VALUE ? { type } : { type, minimum, maximum };
  }
  if (isOutput(medium)) return { ...INTEGER_TEXT };
  const digits = medium === "json" && {
    type: ["integer", "string"],
    pattern: minimum ? INTEGER_PATTERN : "^\\+?\\d+$",
  };
  return { type: "integer", format: "int64", ...digits, ...(minimum === 0n && { minimum: 0 }) };
}

/** The schema of what `asNumber` writes. */
export function exactNumberKeywords({ range }: TypeRow): Keywords {
  if (!range) return { type: "number", format: "decimal" };
  return range[0]
    ? { type: "integer", format: "int64" }
    : { type: "integer", format: "uint64", minimum: 0 };
}

/** The schema of a type, leaving `format` and `locale` aside. */
export function typeKeywords(word: string, row: TypeRow, medium: Medium): Keywords {
  if (row.kind === "file") return { ...FILE };
  // A user's type may have a built-in one's name, but is described only by its own `jsonSchema`.
  if (row.kind === "open") return {};
  if (row.range) return numberKeywords(row, row.range, medium);
  const asResult = medium === "result" ? own(RESULT_BY_KIND, row.kind) : undefined;
  const asWritten = isOutput(medium) ? own(WRITTEN, word) : undefined;
  const keywords = { ...(asResult ?? asWritten ?? own(TYPE_KEYWORDS, word)) };
  // A client that took a decimal in text for a number would round it.
  return row.kind === "decimal" && medium !== "json" ? { ...keywords, type: "string" } : keywords;
}
