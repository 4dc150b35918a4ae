import type { Scalar } from "../model/field.ts";
import { attachment } from "../wire/disposition.ts";
import { type ByteSource, bytesResponse, isByteSource, OCTETS } from "./bytes.ts";

/** `undefined` for a value that is neither a `Blob`, bytes nor a stream. */
export function asByteSource(value: unknown): ByteSource | undefined {
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value))
    return new Blob([value as BlobPart]);
  return isByteSource(value) ? value : undefined;
}

/**
 * A blob's own type, unless `accept` rules it out: a page that a user uploaded must not go out as
 * one.
 */
function mediaTypeOf(source: ByteSource, { rules }: Scalar): string {
  const ownType = source instanceof Blob ? source.type : "";
  const accept = rules.find(({ word, row }) => word === "accept" && !row.isCustom);
  const patterns = ((accept?.operand ?? []) as string[]).filter((pattern) => pattern[0] !== ".");
  if (!patterns.length) return ownType || OCTETS;
  if (ownType && accept?.row.test(new File([], "", { type: ownType }), patterns)) return ownType;
  const [only = "", other] = patterns;
  return other || only.includes("*") ? OCTETS : only;
}

/** The response for a declared `File` or `stream`. */
export function downloadResponse(source: ByteSource, type: Scalar, init: ResponseInit): Response {
  const headers = new Headers(init.headers);
  const name = source instanceof File ? source.name?.replace(/^.*[/\\]/s, "") : "";
  const defaults = {
    "content-type": mediaTypeOf(source, type),
    "content-disposition": name && attachment(name),
    "content-length": source instanceof Blob && `${source.size}`,
    "x-content-type-options": "nosniff",
  };
  for (const [header, text] of Object.entries(defaults))
    if (text && !headers.has(header)) headers.set(header, text);
  return new Response(source instanceof Blob ? source : bytesResponse(source).body, {
    ...init,
    headers,
  });
}
