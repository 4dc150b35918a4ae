import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import type { TypeRow } from "../../model/rows.ts";
import { suffixFits } from "./date-suffix.ts";
import { parseDecimal } from "./numbers.ts";

// An offset's "+" arrives as a space when a client forgets to escape it. Only an offset may have a
// suffix.
const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?(Z|UTC|GMT|([-+ ])([01]\d|2[0-3])(?::?([0-5]\d))?)(\[.{1,199})?)?)?$/i;
// The three forms of RFC 9110: IMF-fixdate and RFC 850 in the first pattern, asctime in the second.
const HTTP_DATE =
  /^([a-z]{3})[a-z]*, (\d\d?)[ -]([a-z]{3})[ -](\d\d|\d{4}) ([\d:]{8}) (GMT|UTC|[+-]\d{4})$/i;
const ASCTIME = /^([a-z]{3}) ([a-z]{3}) +(\d\d?) ([\d:]{8}) (\d{4})$/i;
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
const WEEKDAYS = "sun mon tue wed thu fri sat";
const FOUR_CENTURIES_MS = 146_097 * 86_400_000;

/** The time of a calendar date and a clock time in UTC, or `undefined` if there is no such time. */
export function utcTime(
  year: number,
  month: number,
  day: number,
  hour = 0,
  minute = 0,
  second = 0,
): number | undefined {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? (isLeap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
  if (
    !(
      month >= 1 &&
      month <= 12 &&
      day >= 1 &&
      day <= days &&
      hour < 24 &&
      minute < 60 &&
      second < 60
    )
  )
    return;
  // Date.UTC reads the years below 100 as 19xx; the calendar repeats every 400 years.
  return Date.UTC(year + 400, month - 1, day, hour, minute, second) - FOUR_CENTURIES_MS;
}

/**
 * Reads an ISO 8601, RFC 9557 or HTTP date. A time without a zone is UTC, unless `fromWallClock`
 * converts it.
 */
export function parseDate(
  text: string,
  fromWallClock?: (time: number) => number | undefined,
): Date | undefined {
  // No form is shorter, and a union may ask this of every item of a long list.
  if (text.length < "YYYY-MM-DD".length) return undefined;
  const match = ISO_DATE.exec(text.trim());
  if (!match) return parseHttpDate(text.trim());
  const at = (group: number): number => Number(match[group] ?? 0);
  let time = utcTime(at(1), at(2), at(3), at(4), at(5), at(6));
  if (time === undefined) return undefined;
  if (match[7]) time += Number(match[7].slice(0, 3).padEnd(3, "0"));
  const offset = (match[9] === "-" ? -60_000 : 60_000) * (at(10) * 60 + at(11));
  time -= offset;
  // "Z" and "-00:00" give the instant, and say nothing of the local offset.
  const isLocal = match[9] && !Object.is(offset, -0);
  if (match[12] && !suffixFits(match[12], time, isLocal ? offset : undefined)) return undefined;
  if (fromWallClock && !match[8]) time = fromWallClock(time);
  return time === undefined ? undefined : new Date(time);
}

function parseHttpDate(text: string): Date | undefined {
  const match = HTTP_DATE.exec(text.replace(ASCTIME, "$1, $3 $2 $5 $4 GMT").toLowerCase());
  if (!match) return undefined;
  const [, weekday, day = "", monthName = "", digits = "", clock, zone] = match;
  let year = Number(digits);
  if (digits.length === 2) year += year + 2000 > new Date().getUTCFullYear() + 50 ? 1900 : 2000;
  const month = MONTHS.indexOf(monthName) / 4 + 1;
  const date = `${String(year).padStart(4, "0")}-${String(month).padStart(2, "0")}-${day.padStart(2, "0")}`;
  const midnight = parseDate(date);
  const isThatWeekday =
    midnight && WEEKDAYS.indexOf(weekday as string) === midnight.getUTCDay() * 4;
  return isThatWeekday ? parseDate(`${date}T${clock}${zone}`) : undefined;
}

function acceptDate(value: unknown): Date | undefined {
  return value instanceof Date && !Number.isNaN(value.getTime()) ? value : undefined;
}

const weighDate = (): number => HEAP_BYTES.DATE;

export const dateType: TypeRow = {
  kind: "date",
  expected: "a real date, written as YYYY-MM-DD with an optional time",
  parse: (text) => parseDate(text),
  accept: acceptDate,
  zero: "1970-01-01",
  weigh: weighDate,
};

/**
 * A count of `unit`s since 1970. It ends at the year 9999, which catches milliseconds sent as
 * seconds.
 */
export function timestampType(unitMs: number, unit: string): TypeRow {
  const accept = (value: unknown): Date | undefined => {
    if (typeof value !== "number") return acceptDate(value);
    const time = Math.round(value * unitMs);
    return time >= -62_167_219_200_000 && time < 253_402_300_800_000 ? new Date(time) : undefined;
  };
  return {
    kind: "date",
    expected: `a time in ${unit} since 1970`,
    parse: (text) => accept(parseDecimal(text)),
    accept,
    coerces: ["number", "bigint"],
    zero: "0",
    weigh: weighDate,
    print: (value) => String((value as Date).getTime() / unitMs),
    printsNumber: true,
  };
}
