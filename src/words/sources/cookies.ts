import { headerOf } from "../../base/request.ts";
import type { SourceRow } from "../../model/entry.ts";
import { headerText } from "../../wire/header-text.ts";
import { TEXT_INPUT } from "../../wire/input/text.ts";
import { KeyTree } from "../../wire/key-tree.ts";
import { percentDecode } from "../../wire/urlencoded.ts";

// RFC 6265. Only spaces and tabs may stand around a name, or a cookie named "\xa0id" could pass for
// "id".
const PAIR = /(?:^|;)[ \t]*([^;= \t](?:[^;=]*[^;= \t])?)[ \t]*=([^;]*)/g;

/** Quotes and percent escapes are undone; a `+` is no space here. */
function cookieValue(sent: string): unknown {
  if (!/[^!#$&-~]/.test(sent)) return sent;
  const text = headerText(sent);
  if (typeof text !== "string") return text;
  const value = text.trim();
  return percentDecode(
    value.length > 1 && value[0] === '"' && value.endsWith('"') ? value.slice(1, -1) : value,
  );
}

function allCookies(header: string): KeyTree | undefined {
  const pairs = [...header.matchAll(PAIR)];
  const names = pairs.map(([, name]) => name as string);
  const values = pairs.map(([, , sent]) => cookieValue(sent as string));
  return pairs.length ? new KeyTree(names, values) : undefined;
}

/** The first index from `start` on, in the direction of `step`, that has no space or tab. */
function pastSpaces(header: string, start: number, step: 1 | -1): number {
  let index = start;
  while (index >= 0 && (header[index] === " " || header[index] === "\t")) index += step;
  return index;
}

/** A browser sends dozens of cookies, so a field searches for its own and parses no other. */
function cookiesNamed(header: string, name: string): unknown {
  let found: unknown;
  let repeats: unknown[] | undefined;
  for (let at = header.indexOf(name); at >= 0; at = header.indexOf(name, at + 1)) {
    const before = pastSpaces(header, at - 1, -1);
    if (before >= 0 && header[before] !== ";") continue;
    const equals = pastSpaces(header, at + name.length, 1);
    if (header[equals] !== "=") continue;
    const end = header.indexOf(";", equals);
    const value = cookieValue(header.slice(equals + 1, end < 0 ? header.length : end));
    if (found === undefined) found = value;
    else if (repeats) repeats.push(value);
    else repeats = [found, value];
    if (end < 0) break;
    at = end;
  }
  return repeats ?? found;
}

export const COOKIE: SourceRow = {
  input: TEXT_INPUT,
  carriesApiKeys: true,
  isFlat: true,
  find(scope, { name }) {
    const header = headerOf(scope, "cookie") ?? "";
    return name === undefined ? allCookies(header) : cookiesNamed(header, name);
  },
};
