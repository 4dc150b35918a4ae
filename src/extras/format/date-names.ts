import { cached } from "../../base/objects.ts";
import { numericPatterns } from "./numeric-dates.ts";

/** The spellings of each month, weekday or half of the day. The first is the one inside a date. */
export type Spellings = readonly (readonly string[])[];

/** A locale's words in the Gregorian calendar. */
export interface DateNames {
  readonly month: Record<"short" | "long", Spellings>;
  /** From Sunday. */
  readonly weekday: Record<"short" | "long", Spellings>;
  readonly dayPeriod: Spellings;
  /** Its date in digits, such as `dd.MM.yyyy`. */
  readonly numericPatterns: readonly string[];
}

function buildNames(locale: string): DateNames {
  const formatter = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat([locale, "en-US"], {
      ...options,
      calendar: "gregory",
      numberingSystem: "latn",
      timeZone: "UTC",
    });

  // Many languages inflect a name inside a date; in others that part is a bare number, and only the
  // name alone will do.
  function spellings(
    type: "month" | "weekday",
    width: "short" | "long",
    times: number[],
  ): Spellings {
    const [inDate, alone] = [
      formatter({ month: "long", day: "numeric", [type]: width }),
      formatter({ [type]: width }),
    ];
    return times.map((time) => {
      const inflected = inDate.formatToParts(time).find((part) => part.type === type)?.value ?? "";
      return /\p{L}/u.test(inflected) ? [inflected, alone.format(time)] : [alone.format(time)];
    });
  }

  const months = Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month, 15));
  const week = Array.from({ length: 7 }, (_, day) => Date.UTC(2001, 0, 7 + day));
  const clock = formatter({ hour: "numeric", hour12: true });
  return {
    month: { short: spellings("month", "short", months), long: spellings("month", "long", months) },
    weekday: {
      short: spellings("weekday", "short", week),
      long: spellings("weekday", "long", week),
    },
    dayPeriod: ["AM", "PM"].map((english, half) => [
      clock
        .formatToParts(Date.UTC(2001, 0, 1, 9 + 12 * half))
        .find(({ type }) => type === "dayPeriod")?.value ?? english,
      english,
    ]),
    numericPatterns: numericPatterns(locale),
  };
}

const names = new Map<string, DateNames>();

export function dateNames(locale: string): DateNames {
  return cached(names, locale, () => buildNames(locale), 100);
}
