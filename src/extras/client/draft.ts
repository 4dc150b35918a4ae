import type { SourceUse } from "../../model/entry.ts";
import type { Field } from "../../model/field.ts";
import type { Table } from "../../model/rows.ts";
import type { Scope } from "../../model/scope.ts";
import type { Paging } from "../../model/values.ts";
import { toBase64 } from "../../wire/binary.ts";
import { headerText, isHeaderName, splitHeader } from "../../wire/header-text.ts";
import type { PagingRules } from "../../words/sources/paging.ts";
import type { BodyValue } from "./body.ts";
import { bodyText, cannotCarry } from "./cannot-carry.ts";
import { fieldPairs } from "./text-pairs.ts";

/** A request while its fields are being written. */
export interface Draft {
  readonly scope: Scope;
  readonly query: Map<string, string[]>;
  readonly cookies: Map<string, string[]>;
  readonly params: Map<string, string[]>;
  readonly headers: Map<string, string[]>;
  readonly body: BodyValue[];
  readonly basic: Record<string, string>;
  raw?: BodyInit;
}

interface Written {
  readonly label: string;
  readonly value: unknown;
  readonly field: Field;
  readonly use: SourceUse;
  readonly sources: readonly SourceUse[];
}

/** Two fields may read one name, as long as they agree. */
function record(place: Map<string, string[]>, key: string, texts: string[]): void {
  if (place.has(key) && JSON.stringify(place.get(key)) !== JSON.stringify(texts))
    cannotCarry(`another field gives ${key} another value`);
  place.set(key, texts);
}

function textsByKey({ value, field, use }: Written, scope: Scope): Map<string, string[]> {
  const texts = new Map<string, string[]>();
  for (const [key, text] of fieldPairs(use.name ?? "", value, field, scope)) {
    const known = texts.get(key) ?? [];
    known.push(typeof text === "string" ? text : cannotCarry("a file needs a multipart body"));
    texts.set(key, known);
  }
  return texts;
}

/** For the places that have no structured keys. */
function flatTexts(written: Written, scope: Scope): [string, string[]][] {
  const texts = [...textsByKey(written, scope)];
  const isStructured = ([key]: [string, string[]]): boolean =>
    written.use.name ? key !== written.use.name : key.includes("[");
  return texts.some(isStructured)
    ? cannotCarry(`a ${written.use.word} holds no structure, and no item with its separator`)
    : texts;
}

/** A header or a path parameter holds a list as one text, which must split into the same items. */
function joined(texts: string[], { field }: Written, split: (text: string, separator: string) => string[]): string {
  const separator = field.separator ?? ",";
  const text = texts.join(separator);
  const isList = texts.length > 1 || field.type.form === "list";
  if (isList && JSON.stringify(split(text, separator)) !== JSON.stringify(texts))
    cannotCarry("an item would not read back as one item");
  return text;
}

function setHeader({ headers }: Draft, name: string, text: string): void {
  if (!isHeaderName(name) || /[^\t -~\xa0-\xff]/.test(text) || text !== headerText(text.trim())) {
    cannotCarry("a header holds one line of Latin-1 text, with no space around it");
  }
  record(headers, name.toLowerCase(), [text]);
}

function writeBody(written: Written, { body }: Draft): void {
  body.push(written);
}

function writeRaw({ value }: Written, draft: Draft): void {
  if (value !== undefined) draft.raw = typeof value === "string" ? bodyText(value) : (value as BodyInit);
}

/** How each source is written. One that is not here comes from the host, and cannot be sent. */
export const WRITERS: Table<(written: Written, draft: Draft) => void> = {
  query(written, { query, scope }) {
    for (const [key, texts] of textsByKey(written, scope)) record(query, key, texts);
  },
  cookie(written, { cookies, scope }) {
    for (const [key, texts] of flatTexts(written, scope)) {
      record(cookies, isHeaderName(key) ? key : cannotCarry("a cookie's name is not a token"), texts);
    }
  },
  header(written, draft) {
    for (const [key, texts] of flatTexts(written, draft.scope))
      setHeader(draft, key, joined(texts, written, splitHeader));
  },
  param(written, { params, scope }) {
    for (const [key, texts] of flatTexts(written, scope)) {
      const text = joined(texts, written, (all, separator) => all.split(separator));
      record(params, key, [/^\.{0,2}$/.test(text) ? cannotCarry('a path segment cannot be "", "." or ".."') : text]);
    }
  },
  form: writeBody,
  json: writeBody,
  body: writeBody,
  file: writeBody,
  fileHeader: writeBody,
  rawBody: writeRaw,
  multipart: writeRaw,
  bearer(written, draft) {
    for (const [, [token = ""]] of textsByKey(written, draft.scope)) {
      setHeader(
        draft,
        "authorization",
        /[\s,]/.test(token) ? cannotCarry("a token holds no space or comma") : `Bearer ${token}`,
      );
    }
  },
  basicAuth(written, { basic, headers, scope }) {
    for (const [key, [text = ""]] of textsByKey(written, scope)) {
      basic[key] = key === "username" && text.includes(":") ? cannotCarry("a user name holds no colon") : text;
      const credentials = new TextEncoder().encode(`${basic.username ?? ""}:${basic.password ?? ""}`);
      if (headers.get("authorization")?.[0]?.startsWith("Bearer"))
        cannotCarry("a request has one Authorization header");
      headers.set("authorization", [`Basic ${toBase64(credentials)}`]);
    }
  },
  paging({ value = {}, use }, { query }) {
    const { size, position, offset, orderBy } = value as Partial<Paging>;
    if (position === undefined && offset) cannotCarry("a page is asked for by its position, not its offset");
    if (size !== undefined) record(query, "page-size", [`${size}`]);
    if (position !== undefined) record(query, "page-pos", [`${position}`]);
    if (orderBy?.some((term) => !/^\w+$/.test(term.field))) cannotCarry("a field to sort by is letters, digits and _");
    if (orderBy?.length)
      record(query, "order-by", [orderBy.map((term) => `${term.field}#${term.direction}`).join(":")]);
    else if (orderBy && (use.operand as PagingRules).orderBy) cannotCarry("no order reads as the default order");
  },
};
