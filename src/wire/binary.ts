import { attempt } from "../base/objects.ts";

/** The bytes of a string whose characters are all below 256. */
export function fromBinaryString(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export function toBinaryString(bytes: Uint8Array): string {
  let binary = "";
  for (let start = 0; start < bytes.length; start += 8192) {
    binary += String.fromCharCode(...bytes.subarray(start, start + 8192));
  }
  return binary;
}

const [SPACE, PLUS, DASH, SLASH, UNDERSCORE] = [32, 43, 45, 47, 95];

/**
 * Works on bytes, since `replace` holds every match at once, which on a long value fills the heap.
 */
function toStandardAlphabet(text: string, spaceIsPlus: boolean): string {
  if (!(spaceIsPlus ? /[ _-]/ : /[_-]/).test(text)) return text;
  const bytes = new TextEncoder().encode(text);
  for (let index = 0; index < bytes.length; index++) {
    if ((spaceIsPlus && bytes[index] === SPACE) || bytes[index] === DASH) bytes[index] = PLUS;
    else if (bytes[index] === UNDERSCORE) bytes[index] = SLASH;
  }
  return toBinaryString(bytes);
}

const BASE64 = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}(?:==)?|[A-Za-z\d+/]{3}=?)?$/;
/**
 * Short text is checked before `atob`: a body may hold so many that throwing for each takes
 * seconds.
 */
const MAX_CHECKED_LENGTH = 256;

/** Reads base64 or base64url. White space is skipped, except a space that a URL made of a "+". */
export function parseBase64(text: string, spaceIsPlus = true): Uint8Array | undefined {
  // Indentation alone is blank, and not a value of no bytes.
  if (!spaceIsPlus && text.includes(" ") && !text.trim()) return undefined;
  const standard = toStandardAlphabet(text, spaceIsPlus);
  const isShort = standard.length <= MAX_CHECKED_LENGTH;
  if (isShort && !BASE64.test(standard.replace(/[\t\n\f\r ]/g, ""))) return undefined;
  return attempt(() => fromBinaryString(atob(standard)));
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(toBinaryString(bytes));
}
