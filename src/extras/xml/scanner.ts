import { replaceEach } from "../../wire/long-text.ts";

// XML 1.0 §2.3. Characters past U+FFFF are given as surrogates, since with the `u` flag a long name
// would overflow the stack.
const NAME_START =
  ":A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c\\u200d\\u2070-\\u218f" +
  "\\u2c00-\\u2fef\\u3001-\\udb7f\\udc00-\\udfff\\uf900-\\ufdcf\\ufdf0-\\ufffd";
export const NAME: RegExp = new RegExp(
  `[${NAME_START}][\\u0300-\\u036f${NAME_START}\\d.\\xb7\\u203f\\u2040-]*`,
  "y",
);

const FORBIDDEN = /[^\t\n\r -\ufffd]/;
const ENTITIES = new Map([
  ["&amp;", "&"],
  ["&lt;", "<"],
  ["&gt;", ">"],
  ["&quot;", '"'],
  ["&apos;", "'"],
]);

/** Thrown where a document stops being well-formed. */
export class XmlSyntaxError {
  readonly position: number;

  constructor(position: number) {
    this.position = position;
  }
}

function characterOf(reference: string): string | undefined {
  if (!/^&#(?:\d+|x[\da-fA-F]+);$/.test(reference)) return ENTITIES.get(reference);
  const code = Number(`0${reference.slice(2, -1)}`);
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return undefined;
  const character = String.fromCodePoint(code);
  return FORBIDDEN.test(character) ? undefined : character;
}

/** A cursor over a document whose line ends are all LF. */
export class Scanner {
  readonly text: string;
  position = 0;

  constructor(text: string) {
    this.text = text;
    const forbidden = text.search(FORBIDDEN);
    if (forbidden >= 0) this.fail(forbidden);
  }

  fail(position: number = this.position): never {
    throw new XmlSyntaxError(position);
  }

  /** Steps over this text, if it comes next. */
  skip(literal: string): boolean {
    const isNext = this.text.startsWith(literal, this.position);
    if (isNext) this.position += literal.length;
    return isNext;
  }

  /** Steps over white space, and tells whether there was any. */
  skipSpace(): boolean {
    const start = this.position;
    // The constructor has refused every other control character.
    while (this.text.charCodeAt(this.position) <= 0x20) this.position++;
    return this.position > start;
  }

  expect(literal: string): void {
    if (!this.skip(literal)) this.fail();
  }

  /** What a sticky pattern matches next; "" if it does not. */
  take(pattern: RegExp): string {
    const start = this.position;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  /** The text before `end`, which is stepped over too. */
  takeUntil(end: string): string {
    const start = this.position;
    const index = this.text.indexOf(end, start);
    if (index < 0) this.fail();
    this.position = index + end.length;
    return this.text.slice(start, index);
  }

  /** Replaces the references in text that was taken from `start`. */
  resolve(text: string, start: number): string {
    if (!text.includes("&")) return text;
    return replaceEach(
      text,
      /&[#\w]*;?/g,
      (reference, index) => characterOf(reference) ?? this.fail(start + index),
    );
  }
}
