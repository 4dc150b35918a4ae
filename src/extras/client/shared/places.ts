// How a value is written for each source outside the body.

import { attempt } from "../../../base/objects.ts";
import type { Paging } from "../../../model/values.ts";
import { toBase64 } from "../../../wire/binary.ts";
import { isHeaderName } from "../../../wire/header-text.ts";
import type { PageKeys } from "../../../words/sources/paging.ts";
import { throwCannotSend } from "./cannot-send.ts";
import type { RequestParts } from "./parts.ts";
import { groupByKey, pairsOf, setOnce } from "./text-pairs.ts";
import type { PlacedValue, WireItems } from "./wire-value.ts";

export type PlaceWriter = (value: PlacedValue, parts: RequestParts) => void;

/** `flatPlace` names a place that has no nested keys. */
export function textsOf(
  { name = "", node }: PlacedValue,
  flatPlace?: string,
): Map<string, string[]> {
  const pairs = pairsOf(name, node, Boolean(flatPlace));
  if (pairs.some(([, text]) => typeof text !== "string"))
    throwCannotSend("a file needs a multipart body");
  if (flatPlace && pairs.some(([key]) => (name ? key !== name : key.includes("["))))
    throwCannotSend(
      `a ${flatPlace} cannot hold nested keys, or an item that contains its separator`,
    );
  return groupByKey(pairs) as Map<string, string[]>;
}

/** A header or a path parameter holds a list as one text. */
function joinTexts(key: string, texts: string[], { node }: PlacedValue): string {
  const list = "entries" in node ? node.entries.find(([{ wire }]) => wire === key)?.[1] : node;
  return texts.join((list as WireItems | undefined)?.separator ?? ",");
}

function setHeader({ headers }: RequestParts, name: string, text: string): void {
  // The server decodes characters that happen to be the bytes of UTF-8.
  const asRead = attempt(() => decodeURIComponent(escape(text))) ?? text;
  if (!isHeaderName(name) || /[^\t -~\xa0-\xff]/.test(text) || text !== asRead.trim())
    throwCannotSend("a header holds one line of Latin-1 text, with no space around it");
  setOnce(headers, name.toLowerCase(), [text]);
}

export function placeInQuery(value: PlacedValue, { query, queryNames }: RequestParts): void {
  if (value.name) queryNames.push(value.name);
  for (const [key, texts] of textsOf(value)) setOnce(query, key, texts);
}

export function placeInCookie(value: PlacedValue, { cookies }: RequestParts): void {
  const all = textsOf(value, "cookie");
  if (value.name && !all.size) setOnce(cookies, value.name, []);
  for (const [key, texts] of all) {
    if (!isHeaderName(key))
      throwCannotSend("a cookie's name has a character that HTTP does not allow");
    setOnce(cookies, key, texts);
  }
}

export function placeInHeader(value: PlacedValue, parts: RequestParts): void {
  const all = textsOf(value, "header");
  if (value.name && !all.size) setOnce(parts.headers, value.name.toLowerCase(), []);
  for (const [key, texts] of all) setHeader(parts, key, joinTexts(key, texts, value));
}

export function placeInPath(value: PlacedValue, { params }: RequestParts): void {
  for (const [key, texts] of textsOf(value, "param")) {
    const joined = joinTexts(key, texts, value);
    if ((params.get(key)?.joined ?? joined) !== joined)
      throwCannotSend(`another field gives ${key} another value`);
    if (key !== "*" && /^\.{0,2}$/.test(joined))
      throwCannotSend('a path segment cannot be "", "." or ".."');
    params.set(key, { label: value.label, texts, joined });
  }
}

/** For a path parameter that no field reads. */
export function placeUnreadParam(value: unknown, name: string, parts: RequestParts): void {
  if (!/^(?:string|number|bigint)$/.test(typeof value)) throwCannotSend("it must be text");
  placeInPath({ label: name, name, node: { json: `${value}`, text: `${value}` } }, parts);
}

export function placeAsBearer(value: PlacedValue, parts: RequestParts): void {
  for (const [, [token = ""]] of textsOf(value, "bearer")) {
    if (/[\s,]/.test(token)) throwCannotSend("a token cannot contain a space or a comma");
    setHeader(parts, "authorization", `Bearer ${token}`);
  }
}

export function placeAsBasicAuth(value: PlacedValue, parts: RequestParts): void {
  for (const [key, [text = ""]] of textsOf(value, "basicAuth")) {
    if (key === "username" && text.includes(":"))
      throwCannotSend("a user name cannot contain a colon");
    if (/\p{Cc}/u.test(text)) throwCannotSend("credentials cannot contain a control character");
    if (parts.headers.get("authorization")?.[0]?.startsWith("Bearer"))
      throwCannotSend("a request has one Authorization header");
    parts.basic = { ...parts.basic, [key]: text };
    const { username = "", password = "" } = parts.basic;
    const credentials = new TextEncoder().encode(`${username}:${password}`);
    parts.headers.set("authorization", [`Basic ${toBase64(credentials)}`]);
  }
}

export function placePaging(
  { size, position, offset, orderBy }: Partial<Paging>,
  { query }: RequestParts,
  [sizeKey, positionKey, orderKey]: PageKeys,
  hasDefaultOrder: boolean,
): void {
  if (position === undefined && offset)
    throwCannotSend("a page is asked for by its position, not its offset");
  for (const [name, count] of [
    [sizeKey, size],
    [positionKey, position],
  ] as const) {
    if (count === undefined) continue;
    if (!Number.isInteger(count)) throwCannotSend("a page's size and position are integers");
    setOnce(query, name, [`${count}`]);
  }
  if (orderBy?.some((term) => !/^\w+$/.test(term.field)))
    throwCannotSend("a field to sort by is letters, digits and _");
  if (orderBy?.length)
    setOnce(query, orderKey, [orderBy.map((term) => `${term.field}#${term.direction}`).join(":")]);
  else if (orderBy && hasDefaultOrder)
    throwCannotSend("an empty orderBy would be read as the default order");
}
