import { own } from "../base/objects.ts";
import { malformed, Refusal } from "../base/refusal.ts";
import type { BodyFormat } from "../model/entry.ts";
import type { Input } from "../model/input.ts";
import type { Table } from "../model/rows.ts";
import type { Scope } from "../model/scope.ts";
import { decodeDocument, decodeText, encodingOf, sniffEncoding, UTF_8 } from "../wire/charset.ts";
import { JSON_INPUT } from "../wire/input/json.ts";
import { MULTIPART_INPUT, TEXT_INPUT } from "../wire/input/text.ts";
import { parseJson } from "../wire/json.ts";
import type { MediaType } from "../wire/media-type.ts";
import { parseUrlEncoded, percentDecode } from "../wire/urlencoded.ts";

export interface Decoded {
  /** The data, or a `Refusal`. */
  readonly value: unknown;
  /** The text of JSON, which has the exact digits of its numbers. */
  readonly jsonText?: string;
}

/** One row of the decoder table. The multipart row has no `decode`: that body is streamed. */
export interface DecoderRow {
  readonly format: BodyFormat;
  readonly input: Input;
  decode?(bytes: Uint8Array, media: MediaType, scope: Scope): Decoded | Promise<Decoded>;
}

/**
 * curl and urllib label any body as a form by default. Read as one, JSON or XML would be a single
 * unknown key, and its data would be lost in silence.
 */
const OTHER_FORMAT = /^\s*(?:\{\s*["}]|\[\s*["{]|\[[^=]*\]\s*$|<[?!\w].*>\s*$|--\S+\r\ncontent-)/is;

const HEX_DIGITS = "0123456789abcdef";

function decodeJson(bytes: Uint8Array, { parameters }: MediaType, scope: Scope): Decoded {
  const text = decodeDocument(bytes, parameters.charset);
  return text instanceof Refusal
    ? { value: text }
    : { value: parseJson(text, scope), jsonText: text };
}

/** Percent-escapes all but printable ASCII and line ends. */
function escapeBytes(bytes: Uint8Array): string {
  const escaped = new Uint8Array(bytes.length * 3);
  let length = 0;
  for (const byte of bytes) {
    if ((byte >= 32 && byte < 127) || byte === 10 || byte === 13) escaped[length++] = byte;
    else {
      escaped[length++] = "%".charCodeAt(0);
      escaped[length++] = HEX_DIGITS.charCodeAt(byte >> 4);
      escaped[length++] = HEX_DIGITS.charCodeAt(byte & 15);
    }
  }
  return decodeText(escaped.subarray(0, length)) as string;
}

/**
 * The encoding that a `_charset_` field names. A browser fills that in, and puts no charset in the
 * Content-Type.
 */
function encodingInForm(text: string): string | Refusal {
  const label = percentDecode(/(?:^|&)_charset_=([^&]*)/.exec(text)?.[1]?.trim() ?? "");
  const encoding = label instanceof Refusal ? label : encodingOf(label);
  // A field that reads as ASCII is not in UTF-16, whatever it says.
  return typeof encoding === "string" && encoding.startsWith("utf-16") ? UTF_8 : encoding;
}

function decodeForm(bytes: Uint8Array, { parameters }: MediaType, { settings }: Scope): Decoded {
  const { keys } = settings.limits;
  let [encoding, content] = sniffEncoding(bytes, parameters.charset);
  if (encoding instanceof Refusal) return { value: encoding };
  const isWide = encoding.startsWith("utf-16");
  let text = isWide || encoding === UTF_8 ? decodeText(content, encoding) : undefined;
  if (isWide && text instanceof Refusal) return { value: text };
  const wasDecoded = typeof text === "string";
  // Once escaped, invalid bytes are an issue only for the field that has them.
  if (typeof text !== "string") text = escapeBytes(content);
  const isDeclared = parameters.charset !== undefined || content.length < bytes.length;
  if (!isDeclared && text.includes("_charset_=")) {
    encoding = encodingInForm(text);
    if (encoding instanceof Refusal) return { value: encoding };
    if (wasDecoded && encoding !== UTF_8) text = escapeBytes(content);
  }
  if (OTHER_FORMAT.test(text)) {
    return {
      value: malformed(
        "must be a urlencoded form, as its Content-Type says, and not JSON, XML or multipart",
      ),
    };
  }
  // Encoders escape line ends, so a trailing one comes from the file that curl sent, and is no
  // data.
  const last = text.trimEnd().length;
  const end = /[\r\n]/.test(text.slice(last)) ? last : text.length;
  return { value: parseUrlEncoded(text.slice(0, end), keys, isWide ? UTF_8 : encoding) };
}

export const JSON_DECODER: DecoderRow = { format: "json", input: JSON_INPUT, decode: decodeJson };

export const DECODERS: Table<DecoderRow> = {
  "application/json": JSON_DECODER,
  "application/x-www-form-urlencoded": {
    format: "urlencoded",
    input: TEXT_INPUT,
    decode: decodeForm,
  },
  "multipart/form-data": { format: "multipart", input: MULTIPART_INPUT },
};

/**
 * Finds a decoder by the exact type, then by its suffix (`+json`), then by `text/*`. A `null` ends
 * the search. A decoder whose format no field reads counts as none.
 */
export function decoderFor(
  type: string,
  decoders: Table<DecoderRow | null>,
  formats: readonly BodyFormat[],
): DecoderRow | undefined {
  let row = own(decoders, type);
  if (row === undefined && type.includes("+"))
    row = own(decoders, `application/${type.split("+").at(-1)}`);
  if (row === undefined) row = own(decoders, `${type.split("/")[0]}/*`);
  return row && formats.includes(row.format) ? row : undefined;
}
