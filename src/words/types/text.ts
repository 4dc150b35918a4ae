import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import { attempt } from "../../base/objects.ts";
import type { TypeRow } from "../../model/rows.ts";

export const stringType: TypeRow = {
  kind: "string",
  expected: "a string",
  parse: (text) => text,
  accept: () => undefined,
  coerces: ["number", "bigint", "boolean", "date", "url"],
  isVerbatim: true,
  zero: "",
};

export const unknownType: TypeRow = {
  kind: "open",
  expected: "a value",
  parse: (text) => text,
  accept: (value) => value,
  isVerbatim: true,
  zero: "",
};

// valibot's pattern refuses versions and variants that it does not know.
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

export function parseUuid(text: string): string | undefined {
  const uuid = text.trim().toLowerCase();
  return UUID.test(uuid) ? uuid : undefined;
}

export const uuidType: TypeRow = {
  kind: "string",
  expected: "a UUID",
  parse: parseUuid,
  accept: () => undefined,
  zero: "00000000-0000-0000-0000-000000000000",
  commaFree: true,
};

/** A throw costs some ten microseconds, which a union may pay for each item of a long list. */
export function parseUrl(text: string): URL | undefined {
  if (!text.includes(":")) return undefined;
  // Node has `URL.parse` from 20.18.
  return URL.parse ? (URL.parse(text) ?? undefined) : attempt(() => new URL(text));
}

export const urlType: TypeRow = {
  kind: "url",
  expected: "an absolute URL",
  parse: parseUrl,
  accept: (value) => (value instanceof URL ? value : undefined),
  weigh: () => HEAP_BYTES.URL,
};
