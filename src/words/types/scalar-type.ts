import type { JsonSchema } from "../../model/options.ts";
import type { Run } from "../../read/run.ts";

/** What a type's results are. It decides what the rules measure. `open` is anything. */
export type Kind = "string" | "number" | "bigint" | "boolean" | "date" | "bytes" | "url" | "file" | "open";

/** What a tag says about how its type is written: a formatter's argument, `format[…]`, `locale[…]` and `tz[…]`. */
export interface Notation {
  readonly argument?: string | undefined;
  readonly format?: string | undefined;
  readonly locale?: string | undefined;
  readonly tz?: string | undefined;
}

/** One row of the converter table. For input that they refuse, its functions give `undefined` or a `Refusal`. */
export interface ScalarType {
  readonly kind: Kind;
  /** Completes "must be …". */
  readonly expected: string;
  parse(text: string, run: Run): unknown;
  /** Takes a value that is not text and is already of this kind. */
  accept(value: unknown, run: Run): unknown;
  /** JSON carries this type itself, so a JSON string is not one. */
  readonly unquoted?: boolean;
  /** The other kinds of input that convert through their text, outside JSON. */
  readonly coerces?: readonly string[];
  /** The text of `default[]`. */
  readonly zero?: string;
  /** No value holds a comma, so a list of them splits on commas anywhere. */
  readonly commaFree?: boolean;
  /** The lowest and highest value of a number type. */
  readonly range?: readonly [number, number] | readonly [bigint, bigint];
  /** Set by types that do not print as their kind does. */
  print?(value: unknown, run: Run): string;
  /** Set by types that do not look on the wire as their built-in word does. */
  readonly jsonSchema?: JsonSchema | undefined;
  /** The row for one tag. It throws a `DescriptorError` for a notation that cannot work. */
  withNotation?(notation: Notation): ScalarType;
  /** Brackets after the word hold an argument, not the length of a tuple. */
  readonly takesArgument?: boolean;
}

export const NUMERIC: readonly string[] = ["number", "bigint"];
