// The yaml package writes YAML 1.2. These take over the scalars that it would write in a way that
// some reader, most often one of YAML 1.1, refuses or takes for something else.
import type { ScalarTag } from "yaml";

/**
 * Line breaks of YAML 1.1, a byte order mark, and what may not stand in a document. JSON leaves
 * them unescaped.
 */
const UNSAFE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

const NEEDS_QUOTES: readonly RegExp[] = [
  UNSAFE,
  // Controls and lone surrogates. PyYAML also refuses a tab in plain text.
  /(?!\n)[\p{Cc}\p{Cs}]/u,
  // A block loses the spaces of a blank line, and readers disagree on the indent of one that starts
  // with a space.
  /^ +$/m,
  /^(?:\n+ | .*\n)/,
  // The "value" key of YAML 1.1, and timestamps in all its forms.
  /^=$|^\d{4}-\d\d?-\d\d?(?:[Tt]| +)\d\d?:\d\d:\d\d/,
];

const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Text on one line, in double quotes. */
export const escapedText: ScalarTag = {
  tag: "tag:yaml.org,2002:str",
  default: true,
  identify: (value) =>
    typeof value === "string" && NEEDS_QUOTES.some((pattern) => value.search(pattern) >= 0),
  resolve: (text) => text,
  stringify: ({ value }) => JSON.stringify(value).replace(UNSAFE, unicodeEscape),
};

/** YAML 1.1 takes `1e+21` as text, and `1.0e+21` as a number. */
export const pointedExponent: ScalarTag = {
  tag: "tag:yaml.org,2002:float",
  default: true,
  identify: (value) => typeof value === "number" && /^-?\de/.test(String(value)),
  // Of the tags that fit a value, the package prefers those that have a test.
  test: /^-?\d\.0e[-+]\d+$/,
  resolve: Number,
  stringify: ({ value }) => String(value).replace("e", ".0e"),
};
