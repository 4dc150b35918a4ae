// @internationalized/number (2.3 kB gzipped) is not used, since it drops separators and symbols
// wherever they stand: in en-US it reads "1,5" as 15 and "1$2" as 12.
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { cached } from "../../base/objects.ts";
import { normalizeText } from "./normalize-text.ts";
import { affixReader } from "./number-affixes.ts";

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
  if (!currency)
    throwDescriptorError(
      `format[${format}] is not decimal, percent, or a currency such as currency:EUR`,
    );
  // NumberFormat takes any three letters.
  if (!new Intl.DisplayNames("en", { type: "currency", fallback: "none" }).of(currency)) {
    throwDescriptorError(`"${currency}" is not a currency that Intl knows`);
  }
  return { style: "currency", currency };
}

/** Whether groups of digits have the sizes that the locale gives them. */
function isWellGrouped([first = "", ...rest]: string[], sizes: number[]): boolean {
  const [inner = 3, last = 3] = sizes.slice(-2);
  const fits = (group: string, index: number): boolean =>
    group.length === (index === rest.length - 1 ? last : inner);
  return /^[1-9]/.test(first) && first.length <= inner && rest.every(fits);
}

function separatorOf(numbers: Intl.NumberFormat, type: "group" | "decimal"): string | undefined {
  return numbers.formatToParts(1_234_567.125).find((part) => part.type === type)?.value;
}

/**
 * The signs that are a group sign in this format and a decimal sign in the locale's everyday
 * numbers, or the reverse. Amounts in `en-BE` are written unlike its other numbers, and `ar-LB`
 * groups Latin digits with a dot.
 */
function ambiguousSeparators(locale: string, usual: Intl.NumberFormat): string[] {
  const everyday = new Intl.NumberFormat(locale, { numberingSystem: "latn" });
  const [decimal, group] = [
    separatorOf(usual, "decimal")?.replace("٫", "."),
    separatorOf(usual, "group"),
  ];
  // No one takes an amount of yen to have three decimals.
  const hasCents = usual.resolvedOptions().minimumFractionDigits !== 0;
  return [".", ","].filter(
    (sign) =>
      (sign === decimal && sign === separatorOf(everyday, "group")) ||
      (hasCents && sign === group && sign === separatorOf(everyday, "decimal")),
  );
}

function buildStyle(locale: string, options: Intl.NumberFormatOptions): NumberStyle {
  const usual = new Intl.NumberFormat(locale, { ...options, maximumFractionDigits: 20 });
  // Twenty decimals are too few for a very small number.
  const tiny = new Intl.NumberFormat(locale, { ...options, maximumSignificantDigits: 21 });
  const fourDecimals = new Intl.NumberFormat(locale, { ...options, minimumFractionDigits: 4 });
  const parts = usual.formatToParts(12_345_678_901.234_5);
  const partsOf = (type: string): string[] =>
    parts.filter((part) => part.type === type).map(({ value }) => normalizeText(value));
  const [decimal = "."] = partsOf("decimal");
  const sizes = partsOf("integer").map((group) => group.length);
  const groupSigns = [...partsOf("group"), " ", "'"].filter(Boolean);
  // The locale's own symbol, and not the narrow one: a bare "$" is another currency in another
  // country.
  const symbols = [...partsOf("currency"), ...partsOf("percentSign")];
  if (options.style !== "decimal") symbols.push(options.currency ?? "%");
  const readAffixes = affixReader(symbols, decimal);
  const ambiguous = ambiguousSeparators(locale, usual);
  const isAmbiguous = (text: string): boolean =>
    ambiguous.some((sign) => /^\D*[1-9]\d{0,2}(\D)\d{3}\D*$/.exec(text)?.[1] === sign);
  // Unicode counts the Chinese decimal digits as letters.
  const hanDigits = usual.resolvedOptions().numberingSystem === "hanidec" ? HAN_DIGITS : "";

  function read(typed: string): string | undefined {
    let text = normalizeText(typed);
    for (const [value, digit] of [...hanDigits].entries())
      text = text.replaceAll(digit, String(value));
    if (isAmbiguous(text)) return undefined;
    // Keyboards have the Latin signs even where the locale prints the Arabic ones.
    if (decimal === "٫") text = text.replace(/(?<=\d)\.(?=\d)/, decimal);
    const [, before = "", digits, after = ""] = /^(\D*)(\d(?:.*\d)?)(\D*)$/.exec(text) ?? [];
    const affixes = readAffixes(before, after);
    if (!digits || !affixes) return undefined;
    const { sign, startsAtPoint } = affixes;
    const [whole = "", fraction = "0", extra] = (
      startsAtPoint ? `0${decimal}${digits}` : digits
    ).split(decimal);
    const groupSign = groupSigns.find((candidate) => whole.includes(candidate));
    const groups = groupSign ? whole.split(groupSign) : [whole];
    const areDigits = [...groups, fraction].every((group) => /^\d+$/.test(group));
    if (extra !== undefined || !areDigits || (groupSign && !isWellGrouped(groups, sizes))) return;
    // Moving the point in the text is exact, where dividing by 100 is not.
    if (options.style === "percent") return `${sign}${groups.join("")}.${fraction}e-2`;
    // An integer type takes "12.00", but "1.000" is more likely another locale's thousand than one.
    const keepsFraction = /[1-9]/.test(fraction) || (fraction.length === 3 && !options.currency);
    return sign + groups.join("") + (keepsFraction ? `.${fraction}` : "");
  }

  function print(value: number | bigint): string {
    const text = (value && value < 1e-3 && value > -1e-3 ? tiny : usual).format(value);
    return isAmbiguous(text) ? fourDecimals.format(value) : text;
  }

  return { read, print };
}

const styles = new Map<string, NumberStyle>();

export function numberStyle(locale: string, format: string): NumberStyle {
  return cached(
    styles,
    `${locale} ${format}`,
    () => buildStyle(locale, numberOptions(format)),
    200,
  );
}
