// @internationalized/number (2.3 kB gzipped) drops group signs and symbols wherever they stand: in en-US it reads
// "1,5" as 15 and "1$2" as 12.
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { cached } from "../../base/objects.ts";
import { normalizeTyped } from "./typed-text.ts";

/** How one locale writes one format of number. */
export interface NumberStyle {
  /** Gives the number in plain decimal notation. */
  read(text: string): string | undefined;
  print(value: number | bigint): string;
}

const HAN_DIGITS = "〇一二三四五六七八九";

export function numberOptions(format: string): Intl.NumberFormatOptions {
  if (format === "decimal" || format === "percent") return { style: format };
  const currency = /^currency:([A-Z]{3})$/.exec(format)?.[1];
  if (!currency) throwDescriptorError(`format[${format}] is not decimal, percent, or a currency such as currency:EUR`);
  // NumberFormat takes any three letters.
  if (!new Intl.DisplayNames("en", { type: "currency", fallback: "none" }).of(currency)) {
    throwDescriptorError(`"${currency}" is not a currency that Intl knows`);
  }
  return { style: "currency", currency };
}

/** Whether groups of digits have the sizes that the locale gives them. */
function isWellGrouped([first = "", ...rest]: string[], sizes: number[]): boolean {
  const [inner = 3, last = 3] = sizes.slice(-2);
  const fits = (group: string, index: number): boolean => group.length === (index === rest.length - 1 ? last : inner);
  return /^[1-9]/.test(first) && first.length <= inner && rest.every(fits);
}

function buildStyle(locale: string, options: Intl.NumberFormatOptions): NumberStyle {
  const usual = new Intl.NumberFormat(locale, { ...options, maximumFractionDigits: 20 });
  // Twenty decimals are too few for a very small number.
  const tiny = new Intl.NumberFormat(locale, { ...options, maximumSignificantDigits: 21 });
  const parts = usual.formatToParts(12_345_678_901.234_5);
  const partsOf = (type: string): string[] =>
    parts.filter((part) => part.type === type).map(({ value }) => normalizeTyped(value));
  const [decimal = "."] = partsOf("decimal");
  const sizes = partsOf("integer").map((group) => group.length);
  const groupSigns = [...partsOf("group"), " ", "'"].filter(Boolean);
  // The locale's own symbol, and not the narrow one: a bare "$" is another currency in another country.
  const symbols = [
    ...partsOf("currency"),
    ...partsOf("percentSign"),
    options.currency,
    options.style === "percent" && "%",
  ]
    .filter((symbol) => typeof symbol === "string")
    .map((symbol) => symbol.replaceAll(" ", "").toLowerCase())
    .flatMap((symbol) => [symbol, symbol.replace(/\.$/, "")]);
  // Unicode counts the Chinese decimal digits as letters.
  const hanDigits = usual.resolvedOptions().numberingSystem === "hanidec" ? HAN_DIGITS : "";

  function signOf(affixes: string): string | undefined {
    const bare = affixes.replaceAll(" ", "").toLowerCase();
    return [bare, ...symbols.map((symbol) => bare.replace(symbol, ""))].find((rest) => /^[+-]?$/.test(rest));
  }

  function read(typed: string): string | undefined {
    let text = normalizeTyped(typed);
    for (const [value, digit] of [...hanDigits].entries()) text = text.replaceAll(digit, String(value));
    // Keyboards have the Latin signs even where the locale prints the Arabic ones.
    if (decimal === "٫") text = text.replace(/(?<=\d)\.(?=\d)/, decimal);
    const [, before = "", digits, after = ""] = /^(\D*)(\d(?:.*\d)?)(\D*)$/.exec(text) ?? [];
    if (!digits) return undefined;
    const startsAtPoint = signOf(before + after) === undefined && before.endsWith(decimal);
    const sign = signOf((startsAtPoint ? before.slice(0, -decimal.length) : before) + after);
    const [whole = "", fraction = "0", extra] = (startsAtPoint ? `0${decimal}${digits}` : digits).split(decimal);
    const groupSign = groupSigns.find((candidate) => whole.includes(candidate));
    const groups = groupSign ? whole.split(groupSign) : [whole];
    const areDigits = [...groups, fraction].every((group) => /^\d+$/.test(group));
    if (sign === undefined || extra !== undefined || !areDigits || (groupSign && !isWellGrouped(groups, sizes))) return;
    // Moving the point in the text is exact, where dividing by 100 is not.
    if (options.style === "percent") return `${sign}${groups.join("")}.${fraction}e-2`;
    // An integer type takes "12.00", but "1.000" is more likely another locale's thousand than one.
    const keepsFraction = /[1-9]/.test(fraction) || (fraction.length === 3 && !options.currency);
    return sign + groups.join("") + (keepsFraction ? `.${fraction}` : "");
  }

  return { read, print: (value) => (value && value < 1e-3 && value > -1e-3 ? tiny : usual).format(value) };
}

const styles = new Map<string, NumberStyle>();

export function numberStyle(locale: string, format: string): NumberStyle {
  return cached(styles, `${locale} ${format}`, () => buildStyle(locale, numberOptions(format)), 200);
}
