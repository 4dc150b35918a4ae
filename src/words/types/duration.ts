import type { TypeRow } from "../../model/rows.ts";
import { NUMERIC, parseInteger } from "./numbers.ts";

const UNIT_MS: Record<string, number> = {
  ns: 1e-6,
  us: 1e-3,
  µs: 1e-3,
  ms: 1,
  s: 1e3,
  m: 6e4,
  h: 36e5,
  d: 864e5,
  w: 6048e5,
};
// No months or years: their length depends on the date.
const ISO_DURATION = /^P(?!$)([\d.,]+W)?([\d.,]+D)?(?:T(?!$)([\d.,]+H)?([\d.,]+M)?([\d.,]+S)?)?$/i;
const TERM = /(\d+(?:\.\d+)?|\.\d+) ?([nuµm]s|[smhdw]) ?/y;

function sumTerms(text: string): number | undefined {
  let total = 0;
  TERM.lastIndex = 0;
  do {
    const term = TERM.exec(text);
    if (!term) return undefined;
    const ms = Number(term[1]) * (UNIT_MS[term[2] as string] as number);
    // 1.1 * 1000 is 1100.0000000000002 in binary.
    total += Number.isInteger(ms) && ms < 1e15 ? ms : Number(ms.toPrecision(15));
  } while (TERM.lastIndex < text.length);
  return total;
}

function parseDuration(text: string): number | undefined {
  const unsigned = text.replace(/^[+-]/, "");
  const isoTerms = ISO_DURATION.exec(unsigned)?.slice(1);
  const terms = isoTerms?.map((term = "") => term.replace(",", ".").toLowerCase()).join("");
  const total = sumTerms(terms ?? unsigned);
  return total && text[0] === "-" ? -total : total;
}

function accept(value: unknown): number | undefined {
  return typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER
    ? value
    : undefined;
}

export const durationType: TypeRow = {
  kind: "number",
  expected: "a duration such as 1h30m or PT1H30M",
  parse: (text) => accept(parseInteger(text) ?? parseDuration(text.trim())),
  accept,
  coerces: NUMERIC,
  zero: "0",
  print: (value) => (Number.isInteger(value) ? String(value) : `${value}ms`),
};
