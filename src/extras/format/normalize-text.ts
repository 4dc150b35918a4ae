const DIGIT = /\p{Nd}/u;
/** Room for the longest printed number, in digits of two code units each. */
const MAX_LENGTH = 1024;

/** Unicode keeps each script's digits together, from zero to nine. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) as number;
  let zero = code;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

/**
 * Text as people type it, with one kind of digit, space, apostrophe and minus, and no marks of
 * direction. Text too long for a date or a number gives "", because `normalize` takes quadratic
 * time over combining marks.
 */
export function normalizeText(text: string): string {
  if (text.length > MAX_LENGTH) return "";
  return text
    .replace(/[\u200b\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069]/g, "")
    .replace(/(?![0-9])\p{Nd}/gu, asciiDigit)
    .replace(/[\uff01-\uff5e\uffe0-\uffe6]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .replace(/[‘’ʼ]/g, "'")
    .replaceAll("−", "-")
    .normalize()
    .trim();
}
