import { malformed, type Refusal } from "../base/refusal.ts";
import { fromBinaryString } from "./binary.ts";
import { decodeText } from "./charset.ts";

export function isHeaderName(name: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(name);
}

/**
 * The text of a header, the same on every host. Node and Deno give one character for each byte, so
 * valid UTF-8 is decoded here; workerd has decoded it already.
 */
export function headerText(value: string): string | Refusal {
  if (!/[^\0-\x7f]/.test(value)) return value;
  if (/[^\0-\xff]/.test(value))
    return value.includes("\ufffd") ? malformed("must be valid UTF-8") : value;
  const text = decodeText(fromBinaryString(value));
  return typeof text === "string" ? text : value;
}

/** Splits a header on the commas that are outside quotes. */
export function splitHeader(text: string, separator = ","): string[] {
  const items: string[] = [];
  let start = 0;
  let inQuotes = false;
  for (let index = 0; index <= text.length; index++) {
    const character = text[index];
    if (inQuotes && character === "\\" && index < text.length - 1) index++;
    else if (character === '"') inQuotes = !inQuotes;
    else if (character === undefined || (character === separator && !inQuotes)) {
      items.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return items;
}
