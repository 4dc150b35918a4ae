// Each word of a tag, such as `int`, `min` or `trim`, is defined by a row in a table. Built-in
// words and users' words have the same form.

import type { Refused } from "./issue.ts";
import type { Scope } from "./scope.ts";

/** A lookup by name. Read it with `own` wherever the key may come from a client. */
export type Table<Row> = Readonly<Record<string, Row>>;

/** A JSON Schema, for OpenAPI. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/** A word of a tag, and the text in its brackets. */
export interface Word {
  readonly word: string;
  readonly argument: string | undefined;
}

/**
 * What a type's results are, which decides the rules that apply. `decimal` and `calendar` are
 * strings that compare by value, and `open` is `unknown` or a user's type.
 */
export type Kind =
  | "string"
  | "number"
  | "bigint"
  | "decimal"
  | "calendar"
  | "boolean"
  | "date"
  | "bytes"
  | "url"
  | "file"
  | "open";

/** How values are written: a formatter's argument, and `format[…]`, `locale[…]` and `tz[…]`. */
export interface Notation {
  readonly argument?: string | undefined;
  readonly format?: string | undefined;
  readonly locale?: string | undefined;
  readonly tz?: string | undefined;
}

interface Row {
  /** It calls a user's function, which must run only once for each value. */
  readonly isCustom?: boolean;
}

/** A type. For input that they refuse, its functions give `undefined` or a `Refusal`. */
export interface TypeRow extends Row {
  readonly kind: Kind;
  /** Completes "must be …". */
  readonly expected: string;
  /** `spaceMayBePlus` is that of the input, where the text is from one. */
  parse(text: string, scope: Scope, spaceMayBePlus?: boolean): unknown;
  /** Takes a value that is not text, and is already of this type. */
  accept(value: unknown, scope: Scope): unknown;
  /** Set by types that do not print as their kind does. */
  print?(value: unknown, scope: Scope): string;

  /**
   * JSON has this type, as it has numbers, so a JSON string goes to `accept` and not to `parse`.
   */
  readonly unquoted?: boolean;
  /** What `print` gives is a number, which JSON holds without quotes. */
  readonly printsNumber?: boolean;
  /**
   * A JSON number that `accept` refuses goes to `parse`, with its digits exactly as they were sent.
   */
  readonly parsesDigits?: boolean;
  /** The other kinds of input that convert through their text, except in JSON. */
  readonly coerces?: readonly string[];
  /** It takes any text unchanged, as `string` does, so empty text may be a value. */
  readonly isVerbatim?: boolean;
  /** Empty text is not missing, and goes to `parse`. */
  readonly parsesEmpty?: boolean;
  /**
   * No value holds a comma, so a list of them splits on commas anywhere. Among the built-in number
   * types it marks the integers, `bigint` ones included.
   */
  readonly commaFree?: boolean;
  /** Where the content of an upload must be. Unset, either memory or disk will do. */
  readonly storage?: "none" | "memory" | "disk" | undefined;
  /** It gives a file's content as a stream, which can be read only once. */
  readonly isStream?: boolean;
  /** A file type that a response may have too. The others are only for uploads. */
  readonly mayBeDownload?: boolean;

  /** The text of `default[]`. */
  readonly zero?: string;
  /** The lowest and highest value of a number type. */
  readonly range?: readonly [number, number] | readonly [bigint, bigint];
  /** Its values are whole numbers, so a response may give one as a `bigint`. */
  readonly isInteger?: boolean;
  /** Orders two values, where that is not the order of their sizes. */
  compare?(a: string, b: string): number;
  /** The same text for equal values, such as `1.5` for `1.50`. */
  canonical?(value: string): string;
  /** About how many bytes of heap a value takes, where that can be many times its text. */
  weigh?(value: unknown): number;
  /** Converts a local time with no zone to an instant, both in milliseconds. */
  readonly fromWallClock?: (wallClock: number) => number;
  /** The reverse of `fromWallClock`. */
  readonly toWallClock?: (time: number) => number;
  /** Set where the JSON Schema of the built-in word would be wrong. */
  readonly jsonSchema?: JsonSchema | undefined;

  /**
   * The built-in type that a user's converter extends. It can check a value without calling the
   * converter.
   */
  readonly extended?: TypeRow | undefined;
  /** The row for one tag. It throws a `DescriptorError` for a notation that cannot work. */
  withNotation?(notation: Notation): TypeRow;
  /** Brackets after the word hold an argument, not the length of a tuple. */
  readonly takesArgument?: boolean;
}

/** A type as one tag writes it. */
export interface TypeUse {
  /** The table's row, which reads the arguments of rules. */
  readonly base: TypeRow;
  /** That row in the tag's notation, which reads input. */
  readonly row: TypeRow;
}

/** A rule. Its `Operand` is its argument, parsed once. */
export interface RuleRow<Operand = unknown> extends Row {
  /**
   * What it tests: each value, the number of items, all items together, or a field against the
   * sibling that its argument names.
   */
  readonly subject: "value" | "count" | "items" | "sibling";
  /**
   * `type` is `undefined` for values that are no scalars. It throws a `DescriptorError` for an
   * argument or a type that the rule cannot take.
   */
  prepare(argument: string | undefined, type: TypeUse | undefined): Operand;
  test(value: unknown, operand: Operand, sibling?: unknown): boolean | PromiseLike<boolean>;
  message(operand: Operand, value: unknown): string;

  /** The largest size or count that passes. Past it, no more work is spent on a value. */
  ceiling?(operand: Operand): number;
  /** Set where it passes exactly the sizes from one number to another, both included. */
  range?(operand: Operand): readonly [number, number] | undefined;
  /** Its time may grow faster than the text, so it is not run on text past a ceiling. */
  readonly isCostly?: boolean;
  /** It lists all the values that the type may have, so responses are held to it too. */
  readonly listsMembers?: boolean;
  /** It judges an upload itself, before that is turned into text or bytes. */
  readonly judgesUpload?: boolean;
  /** Its operand is the patterns of `accept`, which also choose the Content-Type of a download. */
  readonly listsFileTypes?: boolean;
  /** It is async, so it is not run on a default, or on a value that has failed. */
  readonly waits?: boolean;
  /** It decides whether its field must be sent, so the field is otherwise optional. */
  readonly decidesPresence?: boolean;
  jsonSchema?(operand: Operand): JsonSchema | undefined;
}

/** A step from the text that was sent to the text that is converted. */
export interface TransformRow<Operand = unknown> extends Row {
  /** Unset, the transform takes no argument. `tag` is all the words beside it. */
  prepare?(argument: string | undefined, tag: readonly Word[], type: TypeUse): Operand;
  /** Gives text, or a `Refusal`. */
  apply(text: string, operand: Operand): string | Refused;
  /** The reverse of `apply`, for writing, as `prefix` has. Values are then always sent as text. */
  undo?(text: string, operand: Operand): string;
  /** It reads the members of the `enum` beside it. */
  readonly needsMembers?: boolean;
  /** It runs after the others, wherever it is written. */
  readonly runsLast?: boolean;
}

/** A row as a tag uses it. */
export interface Use<UsedRow> extends Word {
  readonly row: UsedRow;
  readonly operand: unknown;
}

export type RuleUse = Use<RuleRow>;
export type TransformUse = Use<TransformRow>;
