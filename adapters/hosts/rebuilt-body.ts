import { malformed } from "../../src/base/refusal.ts";
import type { EarlierBody } from "../../src/model/host.ts";
import { parseMediaType } from "../../src/wire/media-type.ts";

/** A body written anew from what a host had parsed. */
export function rebuilt(text: string, mediaType: string): EarlierBody {
  return { bytes: new TextEncoder().encode(text), rebuiltAs: mediaType, inflated: true };
}

/** A body that a host kept only as text. Content-Length tells whether that gives back the bytes as sent. */
export function fromText(text: string, contentType: string, length: number): EarlierBody {
  const { type, parameters } = parseMediaType(contentType);
  const { bytes } = rebuilt(text, type);
  if (bytes.length + 3 === length) return { bytes: rebuilt(`\ufeff${text}`, type).bytes };
  if (bytes.length === length) return { bytes };
  if (text.includes("\ufffd")) throw malformed("must be valid UTF-8");
  return Number.isNaN(length) && /^utf-?8$/i.test(parameters.charset ?? "utf-8")
    ? { bytes, inflated: true }
    : rebuilt(text, type);
}
