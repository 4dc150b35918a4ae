import type { Table } from "../base/objects.ts";

export type Transform = (text: string, argument: string | undefined) => string;

/** Sorting a run of marks takes quadratic time, so text with a longer run than any language has goes in pieces. */
function normalize(text: string, form?: "NFD"): string {
  return /\p{M}{31}/u.test(text) ? text.replace(/.{1,100}/gsu, (piece) => piece.normalize(form)) : text.normalize(form);
}

function upperFirst(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

/** The words of `helloWorld`, `HTTPServer` or `hello-world`, in lower case. */
function lowerWords(text: string): string[] {
  const spaced = text.replace(/['’]/g, "").replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, " ");
  return spaced.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

export const TRANSFORMS: Table<Transform> = {
  trim: (text) => text.trim(),
  ltrim: (text) => text.trimStart(),
  rtrim: (text) => text.trimEnd(),
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  title: (text) => text.replace(/[\p{L}\p{N}][\p{L}\p{M}\p{N}'’]*/gu, upperFirst),
  ucfirst: upperFirst,
  camel: (text) =>
    lowerWords(text)
      .map((word, index) => (index ? upperFirst(word) : word))
      .join(""),
  snake: (text) => lowerWords(text).join("_"),
  // Only the accents of Latin letters go: in other scripts a mark makes another letter.
  slug: (text) => normalize(lowerWords(normalize(text, "NFD").replace(/(?<=[a-z])[\u0300-\u036f]+/gi, "")).join("-")),
  digits: (text) => text.replace(/\D+/g, ""),
  letters: (text) => text.replace(/[^\p{L}\p{M}]+/gu, ""),
  nfc: (text) => normalize(text),
};
