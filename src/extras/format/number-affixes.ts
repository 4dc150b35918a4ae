/** What stands around the digits of a number. */
export interface Affixes {
  readonly sign: string;
  /** The number has no digit before its decimal sign, as in `$.50`. */
  readonly startsAtPoint: boolean;
}

/** Reads the text before and after the digits. */
export type AffixReader = (before: string, after: string) => Affixes | undefined;

const squeeze = (text: string): string => text.replaceAll(" ", "").toLowerCase();

/**
 * After other symbols a dot may end an abbreviation: `Rs.500`, `S/.500` and `₹.500` are written for
 * five hundred.
 */
const ALLOWS_LEADING_DOT = /(?:^|[-+$£€%]) ?$/;

/** Makes a reader that accepts at most one of the symbols in `names` and one sign, in any order. */
export function affixReader(names: readonly string[], decimal: string): AffixReader {
  const symbols = names.map(squeeze).flatMap((symbol) => [symbol, symbol.replace(/\.$/, "")]);

  function signOf(before: string, after: string): string | undefined {
    // A dot after a space, or on the other side of the digits, is not part of the symbol.
    if (/ \.$/.test(before)) return undefined;
    const [start, end] = [squeeze(before), squeeze(after)];
    const rests = symbols.flatMap((symbol) => [
      start.replace(symbol, "") + end,
      start + end.replace(symbol, ""),
    ]);
    return [start + end, ...rests].find((rest) => /^[+-]?$/.test(rest));
  }

  return (before, after) => {
    const sign = signOf(before, after);
    if (sign !== undefined) return { sign, startsAtPoint: false };
    if (!before.endsWith(decimal)) return undefined;
    const lead = before.slice(0, -decimal.length);
    const leadSign = signOf(lead, after);
    if (leadSign === undefined || (decimal === "." && !ALLOWS_LEADING_DOT.test(lead)))
      return undefined;
    return { sign: leadSign, startsAtPoint: true };
  };
}
