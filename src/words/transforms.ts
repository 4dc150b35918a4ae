import { lazyPattern } from "../base/lazy-pattern.ts";
import type { Table, TransformRow } from "../model/rows.ts";
import { replaceEach, TextBuilder } from "../wire/long-text.ts";
import { anyCase, prefix } from "./affixes.ts";

const MANY_MARKS = lazyPattern("\\p{M}{31}", "u");

/**
 * `normalize` takes quadratic time on a run of combining marks, so text with a longer run than any
 * language has is normalized in pieces.
 */
function normalize(text: string, form?: "NFD"): string {
  return MANY_MARKS().test(text)
    ? text.replace(/.{1,100}/gsu, (piece) => piece.normalize(form))
    : text.normalize(form);
}

// Runs are matched in bounded pieces: a pattern's stack grows with each repeat, and overflows on a
// long one.
const NO_LETTERS = lazyPattern("[^\\p{L}\\p{M}]{1,1000}", "gu");
const WORD_PIECE = lazyPattern("[\\p{L}\\p{M}\\p{N}]{1,1000}", "gu");
const TITLE_PIECE = lazyPattern("[\\p{L}\\p{M}\\p{N}'’]{1,1000}", "gu");
const LETTER_OR_DIGIT = lazyPattern("[\\p{L}\\p{N}]", "u");
const BEFORE_CAPITAL = lazyPattern("[\\p{Ll}\\d](?=\\p{Lu})|\\p{Lu}(?=\\p{Lu}\\p{Ll})", "gu");
// Only the accents of Latin letters go: in other scripts a mark makes another letter.
const LATIN_ACCENTS = /(?<=[a-z])[\u0300-\u036f]+/gi;

function without(text: string, pattern: RegExp): string {
  return replaceEach(text, pattern, () => "");
}

function upperAt(text: string, index: number): string {
  const end = index + ((text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1);
  return text.slice(0, index) + text.slice(index, end).toUpperCase() + text.slice(end);
}

function upperFirst(text: string): string {
  return upperAt(text, 0);
}

function title(text: string): string {
  let wordEnd = -1;
  return replaceEach(text, TITLE_PIECE(), (piece, index) => {
    const isContinued = index === wordEnd;
    const first = isContinued ? -1 : piece.search(LETTER_OR_DIGIT());
    if (isContinued || first >= 0) wordEnd = index + piece.length;
    return first < 0 ? piece : upperAt(piece, first);
  });
}

/**
 * Splits `helloWorld`, `HTTPServer` or `hello-world` into lower-case words, and joins them after
 * applying `change` to all but the first.
 */
function joinWords(text: string, change: (word: string) => string): string {
  const spaced = replaceEach(
    without(text, /['’]/g),
    BEFORE_CAPITAL(),
    (last) => `${last} `,
  ).toLowerCase();
  const joined = new TextBuilder();
  let end = 0;
  const piece = WORD_PIECE();
  piece.lastIndex = 0;
  for (let match = piece.exec(spaced); match; match = piece.exec(spaced)) {
    const startsLaterWord = end > 0 && match.index > end;
    joined.add(startsLaterWord ? change(match[0]) : match[0]);
    end = piece.lastIndex;
  }
  return joined.toString();
}

function slug(text: string): string {
  const plain = without(normalize(text, "NFD"), LATIN_ACCENTS);
  return normalize(joinWords(plain, (word) => `-${word}`));
}

/** The built-in transforms, by word. */
export const TRANSFORMS: Table<TransformRow> = {
  trim: { apply: (text) => text.trim() },
  ltrim: { apply: (text) => text.trimStart() },
  rtrim: { apply: (text) => text.trimEnd() },
  lower: { apply: (text) => text.toLowerCase() },
  upper: { apply: (text) => text.toUpperCase() },
  title: { apply: title },
  ucfirst: { apply: upperFirst },
  camel: { apply: (text) => joinWords(text, upperFirst) },
  snake: { apply: (text) => joinWords(text, (word) => `_${word}`) },
  slug: { apply: slug },
  digits: { apply: (text) => without(text, /\D+/g) },
  letters: { apply: (text) => without(text, NO_LETTERS()) },
  nfc: { apply: (text) => normalize(text) },
  prefix,
  anyCase,
};
