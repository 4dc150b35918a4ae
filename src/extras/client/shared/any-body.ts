// The answer to a plan without `returns`, which may come from any server.

import { Refusal } from "../../../base/refusal.ts";
import { decodeText, sniffEncoding, UTF_8 } from "../../../wire/charset.ts";
import { isJsonType, parseMediaType } from "../../../wire/media-type.ts";
import { filenameOf } from "../../../wire/part-head.ts";
import { type BodyReader, mediaTypeOf, parseJsonBody, readText } from "./response.ts";
import { fileReader } from "./streams.ts";

/** UTF-8 is read as `Response.text()` reads it, which knows no other charset. */
export function decodeAnyCharset(bytes: Uint8Array, contentType: string): string {
  const [encoding, content] = sniffEncoding(bytes, parseMediaType(contentType).parameters.charset);
  if (encoding === UTF_8) return new TextDecoder().decode(content);
  // Labels that no runtime knows, such as `utf8mb4`, mostly stand for UTF-8.
  const text = decodeText(content, encoding instanceof Refusal ? UTF_8 : encoding);
  if (!(text instanceof Refusal)) return text;
  throw new Error((encoding instanceof Refusal ? encoding : text).message);
}

export function anyFileName(disposition: string): string {
  const name = filenameOf(parseMediaType(disposition).parameters);
  return typeof name === "string" ? name : "";
}

/** JSON, text or a file, by the media type. */
export const ANY_BODY_READER: BodyReader = {
  async read(exchange) {
    const mediaType = mediaTypeOf(exchange);
    if (mediaType && !isJsonType(mediaType) && !mediaType.startsWith("text/"))
      return fileReader(anyFileName).read(exchange);
    const [text, readable] = await readText({ ...exchange, decode: decodeAnyCharset });
    return isJsonType(mediaType) ? parseJsonBody(text, readable) : text || undefined;
  },
};
