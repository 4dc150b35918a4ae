import { attempt, cached } from "../base/objects.ts";
import { malformed, Refusal, unsupported } from "../base/refusal.ts";

export const UTF_8 = "utf-8";

const STRICT_DECODING = { fatal: true, ignoreBOM: true };
const encodings = new Map<string, string>();
let utf8: InstanceType<typeof TextDecoder> | undefined;

/** The encoding that a charset label stands for. */
export function encodingOf(label: string | undefined): string | Refusal {
  if (!label) return UTF_8;
  const encoding = cached(
    encodings,
    label,
    () => attempt(() => new TextDecoder(label).encoding) ?? "",
    100,
  );
  return encoding || unsupported("must be in a supported charset, such as UTF-8");
}

/** Decodes strictly: invalid bytes give a `Refusal`, never U+FFFD. */
export function decodeText(bytes: Uint8Array, encoding: string = UTF_8): string | Refusal {
  try {
    if (encoding === UTF_8) {
      utf8 ??= new TextDecoder(UTF_8, STRICT_DECODING);
      return utf8.decode(bytes);
    }
    // In one call, some releases of Node read windows-1252 as Latin-1 and lose the euro sign.
    const decoder = new TextDecoder(encoding, STRICT_DECODING);
    const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
    // Node's EUC-KR lacks the syllables that Windows added, and reads their first bytes as control
    // characters.
    if (encoding !== "euc-kr" || !/[\x80-\x9f]/.test(text)) return text;
  } catch {}
  return malformed(`must be valid ${encoding.toUpperCase()}`);
}

/**
 * The encoding of a document, by its byte-order mark or else its label, and its bytes after the
 * mark.
 */
export function sniffEncoding(
  bytes: Uint8Array,
  label: string | undefined,
): [string | Refusal, Uint8Array] {
  const [first, second, third] = [bytes[0], bytes[1], bytes[2]];
  if (first === 0xef && second === 0xbb && third === 0xbf) return [UTF_8, bytes.subarray(3)];
  if (first === 0xfe && second === 0xff) return ["utf-16be", bytes.subarray(2)];
  const isLittleEndian = first === 0xff && second === 0xfe;
  const isUtf32 = isLittleEndian
    ? third === 0 && bytes[3] === 0
    : first === 0 && second === 0 && third === 0xfe;
  if (isUtf32) return [encodingOf("utf-32"), bytes];
  return isLittleEndian ? ["utf-16le", bytes.subarray(2)] : [encodingOf(label), bytes];
}

/** A whole document as text. */
export function decodeDocument(bytes: Uint8Array, label: string | undefined): string | Refusal {
  // Every byte-order mark starts with a byte that is no ASCII character, or with 0.
  const first = bytes[0] as number;
  if (!label && first > 0 && first < 0x80) return decodeText(bytes);
  const [encoding, content] = sniffEncoding(bytes, label);
  return encoding instanceof Refusal ? encoding : decodeText(content, encoding);
}
