import { headerOf } from "../../base/request.ts";
import type { SourceRow } from "../../model/entry.ts";
import { headerText } from "../../wire/header-text.ts";
import { TEXT_INPUT } from "../../wire/input/text.ts";
import { KeyTree } from "../../wire/key-tree.ts";
import { percentDecode } from "../../wire/urlencoded.ts";

// RFC 6265. Only spaces and tabs may stand around a name, or a cookie named "\xa0id" could pass for
// "id".
const ANY_NAME = "[^;= \\t](?:[^;=]*[^;= \\t])?";

/** It captures the name, and the value in one group if it needs no decoding and else in another. */
function pairPattern(name: string): RegExp {
  return new RegExp(`(?:^|;)[ \\t]*(${name})[ \\t]*=(?:([!#$&-:<-~]*)(?![^;])|([^;]*))`, "g");
}

/** Quotes and percent escapes are undone; a `+` is no space here. */
function cookieValue(pair: RegExpMatchArray): unknown {
  if (pair[2] !== undefined) return pair[2];
  const text = headerText(pair[3] as string);
  if (typeof text !== "string") return text;
  const value = text.trim();
  return percentDecode(
    value.length > 1 && value[0] === '"' && value.endsWith('"') ? value.slice(1, -1) : value,
  );
}

function allCookies(header: string, pattern: RegExp): KeyTree | undefined {
  const pairs = [...header.matchAll(pattern)];
  const names = pairs.map(([, name]) => name as string);
  return pairs.length ? new KeyTree(names, pairs.map(cookieValue)) : undefined;
}

/** A browser sends dozens of cookies, so a field searches for its own and parses no other. */
export const COOKIE: SourceRow<RegExp> = {
  input: TEXT_INPUT,
  carriesApiKeys: true,
  isFlat: true,
  prepare: (name) => pairPattern(name?.replace(/\W/g, "\\$&") ?? ANY_NAME),
  find(scope, { name, operand: pattern }) {
    const header = headerOf(scope, "cookie") ?? "";
    if (name === undefined) return allCookies(header, pattern);
    pattern.lastIndex = 0;
    let found: unknown;
    let repeats: unknown[] | undefined;
    for (let match = pattern.exec(header); match; match = pattern.exec(header)) {
      const value = cookieValue(match);
      if (found === undefined) found = value;
      else if (repeats) repeats.push(value);
      else repeats = [found, value];
      // A second search costs as much as the first, and seldom finds anything.
      if (!header.includes(name, pattern.lastIndex)) break;
    }
    return repeats ?? found;
  },
};
