import { attempt } from "../base/objects.ts";
import { overLimit, type Refusal } from "../base/refusal.ts";
import { decodeText, UTF_8 } from "./charset.ts";
import { KeyTree } from "./key-tree.ts";
import { replaceEach } from "./long-text.ts";

/** Undoes percent escapes. A `%` that starts no escape stands for itself. */
export function percentDecode(text: string, charset: string = UTF_8): string | Refusal {
  if (!text.includes("%")) return text;
  if (charset === UTF_8) {
    try {
      return decodeURIComponent(text);
    } catch {
      // A lone % is allowed and invalid bytes are not; the loop below tells which this was.
    }
  }
  // In place: `replace` would hold every match at once, which on a long value fills the heap.
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const hex = bytes[at] === 37 ? String.fromCharCode(bytes[at + 1] ?? 0, bytes[at + 2] ?? 0) : "";
    const isEscape = /^[\da-f]{2}$/i.test(hex);
    bytes[length++] = isEscape ? Number.parseInt(hex, 16) : (bytes[at] as number);
    if (isEscape) at += 2;
  }
  return decodeText(bytes.subarray(0, length), charset);
}

function plusToSpace(text: string): string {
  // Adding pieces is twice as fast on short text, but holds a node for each, which on a long value
  // fills the heap.
  if (text.length > 64) return replaceEach(text, /\++/g, (run) => " ".repeat(run.length));
  let spaced = "";
  let start = 0;
  for (let plus = text.indexOf("+"); plus >= 0; plus = text.indexOf("+", start)) {
    spaced += `${text.slice(start, plus)} `;
    start = plus + 1;
  }
  return spaced + text.slice(start);
}

/** Where a character next stands, or the end of the text. */
function nextAt(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

/** Reads `a=1&b=2`. `URLSearchParams` would turn invalid bytes into U+FFFD. */
export function parseUrlEncoded(
  encoded: string,
  maxKeys: number,
  charset: string = UTF_8,
): KeyTree | Refusal {
  let text = encoded;
  const isNested = /[%.[]/.test(text);
  let percent = isNested ? nextAt(text, "%", 0) : text.length;
  // If no escape is of `%`, `&`, `+` or `=`, one call can decode the whole text.
  if (percent < text.length && charset === UTF_8 && !/%(?:2[56Bb]|3[Dd])/.test(text)) {
    text = attempt(() => decodeURIComponent(encoded)) ?? text;
    percent = -1;
  }
  const keys: string[] = [];
  const leaves: unknown[] = [];
  // The next `=`, `%` and `+` are remembered, or each pair without one would search to the end.
  let equals = -1;
  let plus = -1;
  for (let position = 0, end = 0; position < text.length; position = end + 1) {
    end = nextAt(text, "&", position);
    if (end === position) continue;
    if (keys.length >= maxKeys) return overLimit("keys", maxKeys);
    if (equals < position) equals = nextAt(text, "=", position);
    if (percent < position) percent = nextAt(text, "%", position);
    if (plus < position) plus = nextAt(text, "+", position);
    let key = text.slice(position, Math.min(equals, end));
    let value = equals < end ? text.slice(equals + 1, end) : "";
    if (plus < end) {
      if (plus < equals) key = plusToSpace(key);
      value = plusToSpace(value);
    }
    const decodedKey = percent < end ? percentDecode(key, charset) : key;
    const isValid = typeof decodedKey === "string";
    leaves[keys.length] = isValid
      ? percent < end
        ? percentDecode(value, charset)
        : value
      : decodedKey;
    keys[keys.length] = isValid ? decodedKey : key;
  }
  return new KeyTree(keys, leaves, isNested);
}
