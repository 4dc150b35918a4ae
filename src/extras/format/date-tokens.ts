// The letters of a date pattern, as in Unicode's LDML. date-fns has its own locale data, a module
// for each, and so cannot follow a request's locale; these take their words from Intl.
import { literalPattern } from "../../base/literal-pattern.ts";
import type { Table } from "../../model/rows.ts";
import type { DateNames, Spellings } from "./date-names.ts";
import { normalizeText } from "./normalize-text.ts";

/** A date and a time on a wall clock, and that clock's offset from UTC in minutes. */
export type DateParts = Record<
  | "year"
  | "month"
  | "day"
  | "weekday"
  | "hour"
  | "hour12"
  | "half"
  | "minute"
  | "second"
  | "millisecond"
  | "offset",
  number
>;

export interface Token {
  readonly part: keyof DateParts;
  /** The source of a regular expression over lower-case typed text, without groups. */
  readonly source: string;
  /**
   * For a number of variable width: its digits when no separator stands between it and other
   * digits.
   */
  readonly fullWidth?: number;
  read(text: string): number;
  print(value: number): string;
}

/**
 * Lower case, in which the dotted and dotless i of Turkish, and the two Greek sigmas, are equal.
 */
export function foldCase(text: string): string {
  return normalizeText(text).toUpperCase().toLowerCase().replaceAll("i\u0307", "i");
}

export function pad(value: number, width: number): string {
  return String(value).padStart(width, "0");
}

function numeric(part: Token["part"], width: number): () => Token {
  return () => ({
    part,
    source: "\\d{1,2}",
    fullWidth: 2,
    read: Number,
    print: (value) => pad(value, width),
  });
}

/**
 * The first three or four letters of names, where only one name starts so: both "Sep" and "Sept"
 * are typed.
 */
function abbreviations(names: ReadonlyMap<string, number>): [string, number][] {
  const all = [...names];
  return all
    .flatMap(([name, value]) =>
      [3, 4].map((length): [string, number] => [name.slice(0, length), value]),
    )
    .filter(([start]) => /^\p{L}{3,}$/u.test(start))
    .filter(([start, value]) =>
      all.every(([name, other]) => other === value || !name.startsWith(start)),
    );
}

/**
 * A token for names, numbered from `first`. It prints those in `printed`, and also reads those in
 * `other`, with or without a final dot.
 */
function named(
  part: Token["part"],
  first: number,
  printed: Spellings,
  other: Spellings = [],
): Token {
  const values = new Map<string, number>();
  for (const spellings of [other, printed]) {
    spellings.forEach((names, index) => {
      for (const name of names.map(foldCase))
        values.set(name.replace(/\.$/, ""), first + index).set(name, first + index);
    });
  }
  for (const [start, value] of abbreviations(values))
    values.set(start, value).set(`${start}.`, value);
  return {
    part,
    source: [...values.keys()]
      .sort((a, b) => b.length - a.length)
      .map(literalPattern)
      .join("|"),
    read: (text) => values.get(text) as number,
    print: (value) => printed[value - first]?.[0] as string,
  };
}

function offset(separator: string, utc?: string): () => Token {
  return () => ({
    part: "offset",
    // A space is a "+" that a client did not escape; without minutes it could as well be an hour.
    source: "z|(?:[-+]| (?=\\d\\d:?\\d))(?:[01]\\d|2[0-3])(?::?[0-5]\\d)?",
    read: (text) =>
      (text[0] === "-" ? -1 : 1) *
      (Number(text.slice(1, 3)) * 60 + Number(text.slice(3).replace(":", ""))),
    print(minutes) {
      const size = Math.abs(minutes);
      return (
        (!size && utc) ||
        `${minutes < 0 ? "-" : "+"}${pad(Math.floor(size / 60), 2)}${separator}${pad(size % 60, 2)}`
      );
    },
  });
}

function printYear(year: number, from: number, to: number, digits: number): string {
  if (!(year >= from && year <= to))
    throw new RangeError(`this pattern holds only the years ${from} to ${to}`);
  return pad(year % 10 ** digits, digits);
}

const shortWeekday = ({ weekday }: DateNames): Token =>
  named("weekday", 0, weekday.short, weekday.long);

export const TOKENS: Table<(names: DateNames) => Token> = {
  yyyy: () => ({
    part: "year",
    source: "\\d{4}",
    read: Number,
    print: (year) => printYear(year, 0, 9999, 4),
  }),
  // 1969 to 2068, as in POSIX, so that the result does not depend on today's date.
  yy: () => ({
    part: "year",
    source: "\\d\\d",
    read: (text) => Number(text) + (Number(text) < 69 ? 2000 : 1900),
    print: (year) => printYear(year, 1969, 2068, 2),
  }),
  M: numeric("month", 1),
  MM: numeric("month", 2),
  MMM: ({ month }) => named("month", 1, month.short, month.long),
  MMMM: ({ month }) => named("month", 1, month.long, month.short),
  d: numeric("day", 1),
  dd: numeric("day", 2),
  E: shortWeekday,
  EEE: shortWeekday,
  EEEE: ({ weekday }) => named("weekday", 0, weekday.long, weekday.short),
  H: numeric("hour", 1),
  HH: numeric("hour", 2),
  h: numeric("hour12", 1),
  hh: numeric("hour12", 2),
  a: ({ dayPeriod }) => named("half", 0, dayPeriod),
  m: numeric("minute", 1),
  mm: () => ({ ...numeric("minute", 2)(), source: "\\d\\d" }),
  s: numeric("second", 1),
  ss: () => ({ ...numeric("second", 2)(), source: "\\d\\d" }),
  SSS: () => ({
    part: "millisecond",
    source: "\\d{1,3}",
    fullWidth: 3,
    read: (text) => Number(text.padEnd(3, "0")),
    print: (value) => pad(value, 3),
  }),
  XX: offset("", "Z"),
  XXX: offset(":", "Z"),
  Z: offset(""),
};
