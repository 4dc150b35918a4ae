import { decodeText, UTF_8 } from "../body/charset.ts";
import { fromBinaryString, toBinaryString } from "../convert/bytes.ts";
import { overLimit, type Refusal } from "../errors/refusal.ts";
import { KeyTree } from "./key-tree.ts";

/** Undoes percent escapes. A `%` that starts no escape stands for itself. */
export function percentDecode(text: string, charset: string = UTF_8): string | Refusal {
  if (!text.includes("%")) return text;
  if (charset === UTF_8) {
    try {
      return decodeURIComponent(text);
    } catch {
      // A lone % is fine and invalid bytes are not; the long way tells which it was.
    }
  }
  const binary = toBinaryString(new TextEncoder().encode(text)).replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return decodeText(fromBinaryString(binary), charset);
}

function decodeComponent(text: string, charset: string): string | Refusal {
  return percentDecode(text.includes("+") ? text.replaceAll("+", " ") : text, charset);
}

/** Reads `a=1&b=2` from `start` to the end of the text. `URLSearchParams` would turn invalid bytes into U+FFFD. */
export function parseUrlEncoded(
  text: string,
  start: number,
  maxKeys: number,
  charset: string = UTF_8,
): KeyTree | Refusal {
  const tree = new KeyTree();
  const isEscaped = text.includes("%", start) || text.includes("+", start);
  // The next "=" is remembered, or keys without one would each search to the end.
  let equals = -1;
  for (let position = start; position < text.length; ) {
    let end = text.indexOf("&", position);
    if (end < 0) end = text.length;
    if (end > position) {
      if (tree.keys.length >= maxKeys) return overLimit("keys", maxKeys);
      if (equals < position) equals = text.indexOf("=", position);
      if (equals < 0) equals = text.length;
      const rawKey = text.slice(position, Math.min(equals, end));
      const rawValue = equals < end ? text.slice(equals + 1, end) : "";
      const key = isEscaped ? decodeComponent(rawKey, charset) : rawKey;
      if (typeof key !== "string") tree.add(rawKey.replace(/%5[bd]/gi, decodeURIComponent), key);
      else tree.add(key, isEscaped ? decodeComponent(rawValue, charset) : rawValue);
    }
    position = end + 1;
  }
  return tree;
}
