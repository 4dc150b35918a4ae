import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import type { TypeRow } from "../../model/rows.ts";

/** The kinds of value that convert to a number through their text. */
export const NUMERIC: readonly string[] = ["number", "bigint"];

const INTEGER = /^\s*[+-]?\d+\s*$/;
// At most 20 digits reach BigInt, whose parsing takes more than linear time.
const LONG_INTEGER = /^\s*([+-]?)0*(\d{1,20})\s*$/;
const DECIMAL = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i;

/**
 * Reads a few bare digits, with a point among them if `takesPoint`, faster than a pattern and
 * `Number`; -1 for other text. Up to 15 digits and their power of ten are exact, so the one
 * division rounds as `Number` does.
 */
function shortNumber(text: string, takesPoint: boolean): number {
  if (text.length > 15) return -1;
  let value = text ? 0 : -1;
  let scale = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) {
      value = value * 10 + digit;
      scale *= 10;
    } else if (takesPoint && index && !scale && text[index] === ".") scale = 1;
    else return -1;
  }
  return scale ? value / scale : value;
}

export function parseInteger(text: string): number | undefined {
  const value = shortNumber(text, false);
  // Adding 0 turns -0 into 0.
  return value >= 0 ? value : INTEGER.test(text) ? Number(text) + 0 : undefined;
}

export function parseDecimal(text: string): number | undefined {
  const value = shortNumber(text, true);
  return value >= 0 ? value : DECIMAL.test(text) ? Number(text) : undefined;
}

export function integerType(min: number, max: number): TypeRow {
  const accept = (value: unknown): number | undefined =>
    Number.isInteger(value) && (value as number) >= min && (value as number) <= max
      ? (value as number)
      : undefined;
  return {
    kind: "number",
    expected: `an integer from ${min} to ${max}`,
    parse: (text) => accept(parseInteger(text)),
    accept,
    unquoted: true,
    coerces: NUMERIC,
    zero: "0",
    commaFree: true,
    range: [min, max],
    isInteger: true,
  };
}

export function bigintType(min: bigint, max: bigint): TypeRow {
  const inRange = (value: bigint): bigint | undefined =>
    value >= min && value <= max ? value : undefined;
  const parse = (text: string): bigint | undefined => {
    const match = LONG_INTEGER.exec(text);
    return match ? inRange(BigInt(`${match[1]}${match[2]}`)) : undefined;
  };
  return {
    kind: "bigint",
    expected: `an integer from ${min} to ${max}`,
    parse,
    accept(value) {
      if (Number.isSafeInteger(value)) return inRange(BigInt(value as number));
      return typeof value === "bigint" ? inRange(value) : undefined;
    },
    parsesDigits: true,
    weigh: () => HEAP_BYTES.BIGINT,
    zero: "0",
    commaFree: true,
    range: [min, max],
  };
}

export function floatType(max: number, expected: string): TypeRow {
  const accept = (value: unknown): number | undefined =>
    typeof value === "number" && Math.abs(value) <= max ? value : undefined;
  const parse = (text: string): number | undefined => accept(parseDecimal(text));
  return {
    kind: "number",
    expected,
    parse,
    accept,
    unquoted: true,
    coerces: NUMERIC,
    zero: "0",
    range: [-max, max],
  };
}
