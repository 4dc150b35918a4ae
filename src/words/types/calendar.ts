// `isoDate` and `isoTime`. They have no zone, so their values are strings and not `Date`s.

import type { TypeRow } from "../../model/rows.ts";
import { utcTime } from "./dates.ts";

const ISO_DAY = /^(\d{4})-(\d\d)-(\d\d)$/;
const ISO_TIME = /^((?:[01]\d|2[0-3]):[0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?$/;

function parseDay(text: string): string | undefined {
  const [day, year, month, date] = ISO_DAY.exec(text.trim()) ?? [];
  return utcTime(Number(year), Number(month), Number(date)) === undefined ? undefined : day;
}

function parseTime(text: string): string | undefined {
  const [, minutes, seconds = "00", fraction] = ISO_TIME.exec(text.trim()) ?? [];
  return minutes && `${minutes}:${seconds}${fraction ? `.${fraction}` : ""}`;
}

function withoutZeroFraction(text: string): string {
  return text.includes(".") ? text.replace(/\.?0*$/, "") : text;
}

function compare(a: string, b: string): number {
  const [left, right] = [withoutZeroFraction(a), withoutZeroFraction(b)];
  return left === right ? 0 : Number(left > right) * 2 - 1;
}

export const isoDateType: TypeRow = {
  kind: "calendar",
  expected: "a real day, written as YYYY-MM-DD",
  parse: parseDay,
  accept: () => undefined,
  zero: "1970-01-01",
  commaFree: true,
  compare,
};

export const isoTimeType: TypeRow = {
  kind: "calendar",
  expected: "a time of day, written as 09:30 or 09:30:15",
  parse: parseTime,
  accept: () => undefined,
  zero: "00:00",
  compare,
  canonical: withoutZeroFraction,
};
