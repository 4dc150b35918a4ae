const LETTERS: Record<string, string> = { year: "yyyy", month: "MM", day: "dd" };
const ISO = "yyyy'-'MM'-'dd";
const SWAPPED_ISO = "yyyy'-'dd'-'MM";

const orderOf = (pattern: string): string => pattern.replace(/'[^']*'/g, "");

/** The patterns of a locale's date in digits, such as `dd.MM.yyyy`. */
export function numericPatterns(locale: string): readonly string[] {
  const formatter = (width: "2-digit" | "numeric"): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat([locale, "en-US"], {
      year: "numeric",
      month: width,
      day: width,
      timeZone: "UTC",
    });
  const patternOf = (dates: Intl.DateTimeFormat): string =>
    dates
      .formatToParts(0)
      .map(({ type, value }) => LETTERS[type] ?? `'${value.replaceAll("'", "''")}'`)
      .join("");

  const twoDigits = formatter("2-digit");
  // Where people count years in another calendar, as in Thailand and Iran, their digits would be
  // misread.
  if (twoDigits.resolvedOptions().calendar !== "gregory") return [];
  const [padded, plain] = [patternOf(twoDigits), patternOf(formatter("numeric"))];
  // Malta writes both 04/03/2026 and 3/4/2026 for one day. With both patterns, text that they read
  // differently is refused.
  const patterns = orderOf(padded) === orderOf(plain) ? [padded] : [padded, plain];
  // Date inputs send ISO in every locale, so a pattern that looks like it, as Kyrgyz has, is
  // dropped.
  const clashes = patterns.includes(SWAPPED_ISO) ? [ISO, SWAPPED_ISO] : [];
  const safe = patterns.filter((pattern) => !clashes.includes(pattern));
  // People often leave out a final separator, such as the dot in `4.3.2026.`.
  return [...new Set(safe.flatMap((pattern) => [pattern, pattern.replace(/'[^']*'$/, "")]))];
}
