// Plain data for `JSON.stringify`, with parts that are already text. `JSON.rawJSON` holds only
// scalars, and Node 20 does not have it.

import { isObject } from "../base/objects.ts";

const HOLDS_TEXT: unique symbol = /* @__PURE__ */ Symbol("the data holds a JsonText");

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** A part of the data that is already text. */
export class JsonText {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Stops `JSON.stringify`, which cannot embed text. That is cheaper than a search beforehand. */
  toJSON(): never {
    throw HOLDS_TEXT;
  }
}

/** The data that is written as a JSON number of exactly these digits. */
export function exactNumber(digits: string): number | JsonText {
  const number = Number(digits);
  return String(number) === digits ? number : new JsonText(digits);
}

/** As `JSON.parse`, but each number is an `exactNumber`. The text must be valid. */
export function parseExactly(text: string): unknown {
  // A reviver is not told a number's digits on every runtime, so it gets their index in a list.
  const numbers: string[] = [];
  const indexed = text.replace(STRING_OR_NUMBER, (token) =>
    token[0] === '"' ? token : `${numbers.push(token) - 1}`,
  );
  return JSON.parse(indexed, (_, value) =>
    typeof value === "number" ? exactNumber(numbers[value] as string) : value,
  );
}

export function withComma(before: string, after: string): string {
  return before && after ? `${before},${after}` : before || after;
}

/** `undefined` for data that holds a `JsonText`. */
function stringifyPlain(data: unknown): string | undefined {
  try {
    return JSON.stringify(data ?? null);
  } catch (error) {
    if (error !== HOLDS_TEXT) throw error;
    return undefined;
  }
}

/** Where one child holds text, its siblings often do too, and a throw for each would be slow. */
function stringifyChild(data: unknown): string {
  if (data instanceof JsonText) return data.text;
  if (!isObject(data)) return JSON.stringify(data ?? null);
  return Array.isArray(data) ? `[${joinChildren(data)}]` : `{${joinChildren(data)}}`;
}

function joinChildren(data: object): string {
  let text = "";
  if (Array.isArray(data)) {
    for (const item of data) text = withComma(text, stringifyChild(item));
    return text;
  }
  for (const [key, inner] of Object.entries(data))
    if (inner !== undefined)
      text = withComma(text, `${JSON.stringify(key)}:${stringifyChild(inner)}`);
  return text;
}

/** What stands between the brackets of an array or an object. */
export function stringifyChildren(data: object): string {
  return stringifyPlain(data)?.slice(1, -1) ?? joinChildren(data);
}

export function stringifyData(data: unknown): string {
  return data instanceof JsonText ? data.text : (stringifyPlain(data) ?? stringifyChild(data));
}
