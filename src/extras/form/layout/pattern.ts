import { attempt } from "../../../base/objects.ts";

/** An escape, a whole class, or any other character. */
const TOKEN = /\\.|\[(?:\\.|[^\\\]])*\]|./gsu;

/** In a class, the `v` flag wants these escaped, as well as a `-` at either end. */
const RESERVED_IN_CLASS = /\\[pPu]\{[^}]*\}|\\.|([()[{}/|&!#$%*+,.:;<=>?@^`~])|(^-|-$)/gsu;

function classForBrowser(token: string): string {
  const start = token.startsWith("[^") ? "[^" : "[";
  const content = token
    .slice(start.length, -1)
    .replace(RESERVED_IN_CLASS, (match, mark?: string, dash?: string, index = 0, all = "") => {
      const isSpecial = mark && ("()[{}/|".includes(mark) || all[index + 1] === mark);
      return isSpecial || dash ? `\\${match}` : match;
    });
  return `${start}${content}]`;
}

function isAnchored(tokens: readonly string[]): boolean {
  let depth = 0;
  for (const token of tokens) {
    if (token === "(") depth++;
    else if (token === ")") depth--;
    else if (token === "|" && !depth) return false;
  }
  return tokens[0] === "^" && tokens.at(-1) === "$";
}

/**
 * The `pattern` attribute that takes the same texts as an expression; `undefined` if there is none.
 * A browser matches the whole text, and compiles the pattern with the `v` flag.
 */
export function patternAttribute({ source, flags }: RegExp): string | undefined {
  const tokens = source.match(TOKEN) ?? [];
  // Under `v`, two dashes in a class subtract one set from another.
  const subtracts = tokens.some((token) => token[0] === "[" && /(?<!\\)--/.test(token));
  if (subtracts || !/^u?$/.test(flags)) return undefined;
  const body = tokens.map((token) => (token[0] === "[" ? classForBrowser(token) : token)).join("");
  const pattern = isAnchored(tokens) ? body : `[\\s\\S]*(?:${body})[\\s\\S]*`;
  return attempt(() => new RegExp(pattern, "v")) && pattern;
}
