import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { Refusal } from "../../base/refusal.ts";
import { valueScope } from "../../base/scope.ts";
import { localeFinder } from "../../binder/extend/locale.ts";
import type { BinderOptions } from "../../binder/options.ts";
import type { Notation, Table, TypeRow } from "../../model/rows.ts";
import { isoDateType } from "../../words/types/calendar.ts";
import { dateType, parseDate } from "../../words/types/dates.ts";
import { TYPES } from "../../words/types/index.ts";
import { dateNames } from "./date-names.ts";
import { datePattern } from "./date-pattern.ts";
import { numberOptions, numberStyle } from "./number-style.ts";
import { zoneNamed } from "./zone.ts";

function numberRow(base: TypeRow, notation: Notation, options: BinderOptions): TypeRow {
  if (notation.tz) throwDescriptorError("tz needs a date");
  if (!notation.format && !notation.locale) return base;
  const { format = "decimal" } = notation;
  const { style, currency } = numberOptions(format);
  // Of the number types, only the integers split on commas.
  const isInteger = base.commaFree;
  if (style === "percent" && isInteger)
    throwDescriptorError("a percent is a fraction, so it needs the type number");
  const localeOf = localeFinder(notation, options);
  const what = currency
    ? `an amount in ${currency}`
    : style === "percent"
      ? "a percentage"
      : base.expected;
  const [minimum, maximum = 0] = base.range ?? [];
  const example = isInteger
    ? Math.min(12_345, Number(maximum))
    : currency
      ? 12_345.67
      : 12_345.678_9;
  const bounds = isInteger && base.kind === "number" ? { minimum, maximum } : {};
  return {
    ...base,
    unquoted: false,
    commaFree: false,
    jsonSchema: { type: ["string", isInteger ? "integer" : "number"], ...bounds },
    parse(text, scope) {
      if (!text.trim()) return undefined;
      const written = numberStyle(localeOf(scope), format);
      const plain = written.read(text);
      if (plain !== undefined) return base.parse(plain, scope);
      return new Refusal("type", `must be ${what}, written like ${written.print(example)}`);
    },
    print: (value, scope) => numberStyle(localeOf(scope), format).print(value as number),
  };
}

function dateRow(notation: Notation, options: BinderOptions, parseIso = parseDate): TypeRow {
  const { format, locale, tz = options.timeZone ?? "UTC" } = notation;
  const zone = zoneNamed(tz);
  const localeOf = localeFinder(notation, options);
  const named = format ? [format] : (options.dateFormats ?? []);
  for (const pattern of named) datePattern(pattern, "en-US");
  const patternsIn = (current: string): readonly string[] =>
    locale && !named.length ? dateNames(current).numericPatterns : named;
  const expectedOf = (patterns: readonly string[]): string => {
    const ways = [
      ...patterns.map((pattern) => pattern.replaceAll("'", "")),
      ...(format ? [] : ["YYYY-MM-DD"]),
    ];
    return `a real date, written as ${ways.join(" or ")}`;
  };

  return {
    ...dateType,
    fromWallClock: zone.fromWallClock,
    toWallClock: (time) => time + zone.offsetAt(time),
    expected: expectedOf(named),
    jsonSchema: named.length || locale ? { type: "string" } : undefined,
    parse(text, scope) {
      if (!text.trim()) return undefined;
      const current = localeOf(scope);
      const patterns = patternsIn(current);
      const times = new Set(
        patterns.map((pattern) => datePattern(pattern, current).read(text, zone)),
      );
      if (!format) times.add(parseIso(text, zone.fromWallClock)?.getTime());
      const [time, other] = [...times].filter((reading) => reading !== undefined);
      if (other !== undefined)
        return new Refusal(
          "type",
          "must be a date that reads only one way; write it as YYYY-MM-DD",
        );
      if (time !== undefined) return new Date(time);
      return new Refusal("type", `must be ${expectedOf(patterns)}`);
    },
    print: (value, scope) =>
      format
        ? datePattern(format, localeOf(scope)).print((value as Date).getTime(), zone)
        : (value as Date).toISOString(),
  };
}

/** A formatted `isoDate`. It is parsed as midnight in UTC, and given as ISO text. */
function dayRow(notation: Notation, options: BinderOptions): TypeRow {
  const { format, locale, tz } = notation;
  if (tz) throwDescriptorError("tz needs a date; an isoDate has no zone");
  const showsTime = (pattern: string): boolean => /[HhXZ]/.test(pattern.replace(/'[^']*'/g, ""));
  if (format && showsTime(format))
    throwDescriptorError("the format of an isoDate cannot have a time or an offset");
  if (!format && !locale) return isoDateType;
  const dateFormats = options.dateFormats?.filter((pattern) => !showsTime(pattern));
  const parseDay = (text: string): Date | undefined =>
    isoDateType.parse(text, valueScope()) ? parseDate(text) : undefined;
  const date = dateRow({ ...notation, tz: "UTC" }, { ...options, dateFormats }, parseDay);
  return {
    ...isoDateType,
    commaFree: false,
    expected: date.expected,
    jsonSchema: { type: "string" },
    parse(text, scope) {
      const value = date.parse(text, scope);
      return value instanceof Date ? value.toISOString().slice(0, 10) : value;
    },
    print: (day: string, scope) => (format ? date.print?.(new Date(day), scope) : undefined) ?? day,
  };
}

/** The built-in date and number types, able to take a notation. */
export function formattedTypes(options: BinderOptions): Table<TypeRow> {
  const rows: Record<string, TypeRow> = {
    date: { ...dateType, withNotation: (notation) => dateRow(notation, options) },
    isoDate: { ...isoDateType, withNotation: (notation) => dayRow(notation, options) },
  };
  for (const [word, base] of Object.entries(TYPES)) {
    if (base.range)
      rows[word] = { ...base, withNotation: (notation) => numberRow(base, notation, options) };
  }
  // The binder's own patterns and zone are checked now, not when the first date field is compiled.
  dateRow({}, options);
  return rows;
}
