// Validators compile a `pattern` in Unicode mode, which refuses some of what the other mode takes.

import { literalPattern } from "../../../base/literal-pattern.ts";
import { attempt } from "../../../base/objects.ts";

/** A hyphen beside a class such as `\w`, any escape, a count, or a stray brace. */
const TOKEN = /\\[dsw]-(?!\])|-\\[dsw]|\\.|\{\d+,?\d*\}|[{}]/gis;

function compiles(source: string): boolean {
  return attempt(() => new RegExp(source, "u")) !== undefined;
}

function strictToken(token: string): string {
  if (token === "{" || token === "}") return `\\${token}`;
  if (token.length > 2) return token.replace("-", "\\x2d");
  const character = token.slice(1);
  if (character === "-") return "\\x2d";
  return /[\dbBcdDfknrsStuvwWx^$\\.*+?()[\]{}|]/.test(character) ? token : character;
}

/** The keyword for a regular expression; none if it cannot be written for Unicode mode. */
export function patternKeyword(source: string): { pattern?: string } {
  const pattern = compiles(source) ? source : source.replace(TOKEN, strictToken);
  return compiles(pattern) ? { pattern } : {};
}

/** JSON Schema has no flag for case. */
export function anyCasePattern(text: string): string {
  return literalPattern(text).replace(/\p{L}/gu, (letter) => {
    const cases = new Set([letter, letter.toLowerCase(), letter.toUpperCase()]);
    const letters = [...cases].filter((one) => one.length === letter.length);
    return letters.length > 1 ? `[${letters.join("")}]` : letter;
  });
}
