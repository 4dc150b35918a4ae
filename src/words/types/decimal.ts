// Exact decimals, as strings with no exponent, no "+" and no leading zeros.

import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import type { TypeRow } from "../../model/rows.ts";

const MAX_DIGITS = 1000;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

export function parseExact(text: string): string | undefined {
  const [, sign, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text.trim()) ?? [];
  if (!whole && !fraction) return undefined;
  const digits = (whole + fraction).replace(/^0+/, "");
  const places = fraction.length - Number(exponent);
  const length = Math.max(digits.length - (digits ? Math.min(places, 0) : 0), places + 1);
  if (length > MAX_DIGITS) return undefined;
  const padded =
    digits.padEnd(digits ? length : 0, places < 0 ? "0" : "").padStart(length, "0") || "0";
  const point = padded.length - Math.max(places, 0);
  const unsigned = places > 0 ? `${padded.slice(0, point)}.${padded.slice(point)}` : padded;
  return sign === "-" && digits ? `-${unsigned}` : unsigned;
}

function withoutTrailingZeros(decimal: string): string {
  if (!decimal.includes(".")) return decimal;
  let end = decimal.length;
  while (decimal[end - 1] === "0") end--;
  return decimal.slice(0, decimal[end - 1] === "." ? end - 1 : end);
}

function placesOf(decimal: string): number {
  const point = decimal.indexOf(".");
  return point < 0 ? 0 : decimal.length - point - 1;
}

/** How many decimals there are besides trailing zeros. */
export function decimalPlaces(decimal: string): number {
  return placesOf(withoutTrailingZeros(decimal));
}

/** Two decimals as integers in the same unit. */
function scaled(a: string, b: string): [bigint, bigint] {
  const places = Math.max(placesOf(a), placesOf(b));
  const toInteger = (decimal: string): bigint =>
    BigInt(decimal.replace(".", "") + "0".repeat(places - placesOf(decimal)));
  return [toInteger(a), toInteger(b)];
}

export function isDecimalMultiple(value: string, step: string): boolean {
  const [dividend, divisor] = scaled(value, step);
  return dividend % divisor === 0n;
}

function compare(a: string, b: string): number {
  // Comparing as doubles is far cheaper, and is right whenever they differ.
  const rough = Number(a) - Number(b);
  if (rough) return rough;
  // Under `gtField`, `b` is another field's value, and may be of any type.
  const exact = parseExact(b);
  if (exact === undefined) return Number.NaN;
  const [left, right] = scaled(a, exact);
  return Number(left - right);
}

export const decimalType: TypeRow = {
  kind: "decimal",
  expected: `a decimal number of at most ${MAX_DIGITS} digits`,
  parse: parseExact,
  accept: (value) => (typeof value === "bigint" ? parseExact(String(value)) : undefined),
  parsesDigits: true,
  coerces: ["number"],
  zero: "0",
  compare,
  canonical: withoutTrailingZeros,
  // From 13 characters on, V8 keeps the pieces that a string was joined from.
  weigh: (value: string) => HEAP_BYTES.STRING * (value.length < 13 ? 1 : 6) + value.length,
};
