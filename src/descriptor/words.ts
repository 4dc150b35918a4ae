import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { Word } from "../model/rows.ts";

/**
 * Splits a tag. An argument runs to the first `]` that is followed by a space or by the end. In types:
 * `Words`.
 */
export function splitTag(tag: string): Word[] {
  const found: Word[] = [];
  const padded = `${tag} `;
  for (let start = 0; start < tag.length; ) {
    const space = padded.indexOf(" ", start);
    const open = tag.indexOf("[", start);
    if (open < 0 || open > space) {
      if (space > start) found.push({ word: tag.slice(start, space), argument: undefined });
      start = space + 1;
    } else {
      const close = padded.indexOf("] ", open);
      if (close < 0)
        throwDescriptorError(`"${tag.slice(start)}" lacks a "]" before a space or the end`);
      found.push({ word: tag.slice(start, open), argument: tag.slice(open + 1, close) });
      start = close + 2;
    }
  }
  return found;
}

export function wordText({ word, argument }: Word): string {
  return argument === undefined ? word : `${word}[${argument}]`;
}

function editDistance(a: string, b: string): number {
  let row = [...Array(b.length + 1).keys()];
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(
        Math.min(
          (next[j] as number) + 1,
          (row[j + 1] as number) + 1,
          (row[j] as number) + +(a[i] !== b[j]),
        ),
      );
    }
    row = next;
  }
  return row[b.length] as number;
}

function nearestWord(word: string, known: readonly string[]): string {
  const lower = word.toLowerCase();
  // Letters that the word shares in any order count for it, so that `itn` finds `int`, not `ip`.
  const sorted = (text: string): string => [...text].sort().join("");
  const distance = (candidate: string): number =>
    editDistance(lower, candidate.toLowerCase()) +
    editDistance(sorted(lower), sorted(candidate.toLowerCase()));
  return known.reduce((best, candidate) =>
    distance(candidate) < distance(best) ? candidate : best,
  );
}

/** Ours for what other libraries write as `path`, `min(1)` and `string?`. */
function respelled(word: string, known: readonly string[]): string | undefined {
  if (word === "path" && known.includes("param")) return "param";
  const [, head = "", argument] = /^(\w+)(?:\((.*)\)|\?)$/.exec(word) ?? [];
  if (!known.includes(head)) return undefined;
  if (argument === undefined) return `${head} optional`;
  return argument ? `${head}[${argument}]` : head;
}

export function throwUnknownWord(word: string, known: readonly string[]): never {
  const meant = respelled(word, known) ?? nearestWord(word, known);
  return throwDescriptorError(`unknown word "${word}"; did you mean "${meant}"?`);
}
