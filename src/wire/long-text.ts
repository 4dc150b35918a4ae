// `+=` and `replace` hold a node of some 32 bytes for each piece or match, so on a long value they
// fill the heap.

const BATCH = 1024;

/** Joins any number of pieces in little more memory than the result takes. */
export class TextBuilder {
  #text = "";
  #pieces: string[] = [];

  add(piece: string): void {
    if (!piece || this.#pieces.push(piece) < BATCH) return;
    this.#text += this.#pieces.join("");
    this.#pieces = [];
  }

  toString(): string {
    return this.#text + this.#pieces.join("");
  }
}

/** As `replace`, for a global pattern that never matches empty text. */
export function replaceEach(
  text: string,
  pattern: RegExp,
  replace: (match: string, index: number) => string,
): string {
  pattern.lastIndex = 0;
  let match = pattern.exec(text);
  if (!match) return text;
  const result = new TextBuilder();
  let end = 0;
  for (; match; match = pattern.exec(text)) {
    result.add(text.slice(end, match.index));
    end = pattern.lastIndex;
    result.add(replace(match[0], match.index));
  }
  result.add(text.slice(end));
  return result.toString();
}
