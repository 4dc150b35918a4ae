// How a value is written for each source.

import type { Table } from "../../../model/rows.ts";
import type { Paging } from "../../../model/values.ts";
import { toBase64 } from "../../../wire/binary.ts";
import { headerText, isHeaderName } from "../../../wire/header-text.ts";
import type { PagingRules } from "../../../words/sources/paging.ts";
import { cannotCarry } from "./cannot-carry.ts";
import type { Draft, GivenField } from "./draft.ts";
import { valueTreeOf } from "./draft.ts";
import { writeRaw } from "./raw-body.ts";
import { groupByKey, pairsOf, setOnce } from "./text-pairs.ts";
import type { ValueNode } from "./value-tree.ts";

/** Checks a value against its field, and keeps it for the body and for reading back. */
function addToDraft(given: GivenField, draft: Draft): ValueNode | undefined {
  const node = valueTreeOf(given, draft);
  if (node) draft.written.push({ ...given, node });
  return node;
}

function textsOf(given: GivenField, draft: Draft): [string, string[]][] {
  const { name, word, row } = given.use;
  const node = addToDraft(given, draft);
  const pairs = node ? pairsOf(name ?? "", node, { scope: draft.scope, isFlat: row.isFlat }) : [];
  if (pairs.some(([, text]) => typeof text !== "string"))
    cannotCarry("a file needs a multipart body");
  if (row.isFlat && pairs.some(([key]) => (name ? key !== name : key.includes("[")))) {
    cannotCarry(`a ${word} cannot hold nested keys, or an item that contains its separator`);
  }
  return [...groupByKey(pairs)] as [string, string[]][];
}

/** A header or a path parameter holds a list as one text. */
function joined(key: string, texts: string[], { entry: { field } }: GivenField): string {
  const members = field.type.form === "shape" ? field.type.members : [];
  const { separator = "," } = members.find(({ wire }) => wire === key)?.field ?? field;
  return texts.join(separator);
}

function setHeader({ headers }: Draft, name: string, text: string): void {
  if (!isHeaderName(name) || /[^\t -~\xa0-\xff]/.test(text) || text !== headerText(text.trim())) {
    cannotCarry("a header holds one line of Latin-1 text, with no space around it");
  }
  setOnce(headers, name.toLowerCase(), [text]);
}

function writeBody(given: GivenField, draft: Draft): void {
  draft.inBody.push(given.entry);
  addToDraft(given, draft);
}

function writePaging({ value = {}, use }: GivenField, { query }: Draft): void {
  const { size, position, offset, orderBy } = value as Partial<Paging>;
  if (position === undefined && offset)
    cannotCarry("a page is asked for by its position, not its offset");
  for (const [name, count] of [
    ["page-size", size],
    ["page-pos", position],
  ] as const) {
    if (count === undefined) continue;
    setOnce(query, name, [
      Number.isInteger(count) ? `${count}` : cannotCarry("a page's size and position are integers"),
    ]);
  }
  if (orderBy?.some((term) => !/^\w+$/.test(term.field)))
    cannotCarry("a field to sort by is letters, digits and _");
  if (orderBy?.length)
    setOnce(query, "order-by", [
      orderBy.map((term) => `${term.field}#${term.direction}`).join(":"),
    ]);
  else if (orderBy && (use.operand as PagingRules).orderBy)
    cannotCarry("an empty orderBy would be read as the default order");
}

/** A source that is not here comes from the host, and cannot be sent. */
export const PLACES: Table<(given: GivenField, draft: Draft) => void> = {
  query(given, draft) {
    for (const [key, texts] of textsOf(given, draft)) setOnce(draft.query, key, texts);
  },
  cookie(given, draft) {
    for (const [key, texts] of textsOf(given, draft)) {
      setOnce(
        draft.cookies,
        isHeaderName(key)
          ? key
          : cannotCarry("a cookie's name has a character that HTTP does not allow"),
        texts,
      );
    }
  },
  header(given, draft) {
    for (const [key, texts] of textsOf(given, draft))
      setHeader(draft, key, joined(key, texts, given));
  },
  param(given, draft) {
    for (const [key, texts] of textsOf(given, draft)) {
      const text = joined(key, texts, given);
      if ((draft.params.get(key)?.joined ?? text) !== text)
        cannotCarry(`another field gives ${key} another value`);
      if (key !== "*" && /^\.{0,2}$/.test(text))
        cannotCarry('a path segment cannot be "", "." or ".."');
      draft.params.set(key, { texts, joined: text });
    }
  },
  form: writeBody,
  json: writeBody,
  body: writeBody,
  file: writeBody,
  fileHeader: writeBody,
  rawBody: writeRaw,
  multipart: writeRaw,
  bearer(given, draft) {
    for (const [, [token = ""]] of textsOf(given, draft)) {
      if (/[\s,]/.test(token)) cannotCarry("a token cannot contain a space or a comma");
      setHeader(draft, "authorization", `Bearer ${token}`);
    }
  },
  basicAuth(given, draft) {
    const { basic, headers } = draft;
    for (const [key, [text = ""]] of textsOf(given, draft)) {
      basic[key] =
        key === "username" && text.includes(":")
          ? cannotCarry("a user name cannot contain a colon")
          : text;
      const credentials = new TextEncoder().encode(
        `${basic.username ?? ""}:${basic.password ?? ""}`,
      );
      if (headers.get("authorization")?.[0]?.startsWith("Bearer"))
        cannotCarry("a request has one Authorization header");
      headers.set("authorization", [`Basic ${toBase64(credentials)}`]);
    }
  },
  paging: writePaging,
};
