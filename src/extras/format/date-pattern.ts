import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { literalPattern } from "../../base/literal-pattern.ts";
import { cached, own } from "../../base/objects.ts";
import { utcTime } from "../../words/types/dates.ts";
import { dateNames } from "./date-names.ts";
import { type DateParts, foldCase, pad, TOKENS, type Token } from "./date-tokens.ts";
import type { Zone } from "./zone.ts";

/** A pattern such as `dd.MM.yyyy` in one locale. */
export interface DatePattern {
  read(text: string, zone: Zone): number | undefined;
  print(time: number, zone: Zone): string;
}

/**
 * Each part needs the next larger one. This also catches minutes written for months, as in
 * `yyyy-mm`.
 */
const REQUIRED_PARTS: readonly [part: Token["part"], larger: Token["part"]][] = [
  ["day", "month"],
  ["weekday", "day"],
  ["hour", "day"],
  ["minute", "hour"],
  ["second", "minute"],
  ["millisecond", "second"],
];

/**
 * Numbers with no separator between them can be told apart only at their full width. Some month
 * names hold digits.
 */
function withFullWidth(
  piece: Token | string,
  index: number,
  pieces: (Token | string)[],
): Token | string {
  if (typeof piece === "string" || !piece.fullWidth) return piece;
  const { fullWidth } = piece;
  const touchesDigits = [pieces[index - 1], pieces[index + 1]].some(
    (other) => typeof other === "object" && other.part !== "offset" && /\\d|\d/.test(other.source),
  );
  return touchesDigits
    ? { ...piece, source: `\\d{${fullWidth}}`, print: (value) => pad(value, fullWidth) }
    : piece;
}

function tokenize(pattern: string, locale: string): (Token | string)[] {
  const pieces = (pattern.match(/([A-Za-z])\1*|'(?:[^']|'')*'|[^A-Za-z']+|'/g) ?? []).map(
    (piece) => {
      if (!/^[A-Za-z]|^'$/.test(piece))
        return piece === "''" ? "'" : piece.replace(/^'|'$/g, "").replaceAll("''", "'");
      const make = own(TOKENS, piece);
      if (!make)
        throwDescriptorError(
          `"${piece}" in "${pattern}" is not one of ${Object.keys(TOKENS).join(" ")}; put text in 'quotes'`,
        );
      return make(dateNames(locale));
    },
  );
  const parts = pieces.flatMap((piece) => (typeof piece === "string" ? [] : piece.part));
  const has = (part: Token["part"]): boolean => parts.includes(part);
  if (!has("year")) throwDescriptorError(`"${pattern}" needs a year`);
  if (new Set(parts).size < parts.length)
    throwDescriptorError(`"${pattern}" has a part twice; months are MM and minutes mm`);
  if (has("hour12") !== has("half"))
    throwDescriptorError(`"${pattern}" needs h and a together, or H`);
  if (has("hour12")) parts.push("hour");
  for (const [part, larger] of REQUIRED_PARTS) {
    if (has(part) && !has(larger))
      throwDescriptorError(
        `"${pattern}" has no ${larger} for its ${part}; months are MM and minutes mm`,
      );
  }
  return pieces.map(withFullWidth);
}

function sourceOf(piece: Token | string): string {
  if (typeof piece !== "string") return `(${piece.source})`;
  // A space beside a literal is optional; a literal of spaces alone still has to separate.
  const words = foldCase(piece).split(" ").map(literalPattern).join(" ?");
  return words ? ` ?${words} ?` : /\s/.test(piece) ? " " : "";
}

function timeOf(parts: Partial<DateParts>, zone: Zone): number | undefined {
  const { year = 0, month = 1, day = 1, hour12, half = 0, weekday, offset } = parts;
  if (hour12 !== undefined && (hour12 < 1 || hour12 > 12)) return undefined;
  const hour = hour12 === undefined ? parts.hour : (hour12 % 12) + 12 * half;
  const seconds = utcTime(year, month, day, hour, parts.minute, parts.second);
  if (seconds === undefined || (weekday !== undefined && weekday !== new Date(seconds).getUTCDay()))
    return undefined;
  const wallClock = seconds + (parts.millisecond ?? 0);
  return offset === undefined ? zone.fromWallClock(wallClock) : wallClock - offset * 60_000;
}

function partsOf(time: number, offsetMs: number): DateParts {
  const clock = new Date(time + offsetMs);
  const hour = clock.getUTCHours();
  return {
    year: clock.getUTCFullYear(),
    month: clock.getUTCMonth() + 1,
    day: clock.getUTCDate(),
    weekday: clock.getUTCDay(),
    hour,
    hour12: hour % 12 || 12,
    half: hour < 12 ? 0 : 1,
    minute: clock.getUTCMinutes(),
    second: clock.getUTCSeconds(),
    millisecond: clock.getUTCMilliseconds(),
    offset: offsetMs / 60_000,
  };
}

function buildPattern(pattern: string, locale: string): DatePattern {
  const pieces = tokenize(pattern, locale);
  const tokens = pieces.filter((piece) => typeof piece !== "string");
  const expression = new RegExp(`^${pieces.map(sourceOf).join("")}$`);
  const showsOffset = tokens.some(({ part }) => part === "offset");
  return {
    read(text, zone) {
      const match = expression.exec(foldCase(text));
      if (!match) return undefined;
      return timeOf(
        Object.fromEntries(
          tokens.map(({ part, read }, index) => [part, read(match[index + 1] as string)]),
        ),
        zone,
      );
    },
    print(time, zone) {
      // Old offsets have seconds, which a printed offset cannot show.
      const offsetMs = showsOffset
        ? Math.round(zone.offsetAt(time) / 60_000) * 60_000
        : zone.offsetAt(time);
      const parts = partsOf(time, offsetMs);
      return pieces
        .map((piece) => (typeof piece === "string" ? piece : piece.print(parts[piece.part])))
        .join("");
    },
  };
}

const patterns = new Map<string, DatePattern>();

/** It throws a `DescriptorError` for a pattern that cannot name a date. */
export function datePattern(pattern: string, locale: string): DatePattern {
  return cached(patterns, `${locale} ${pattern}`, () => buildPattern(pattern, locale), 500);
}
