// The `returns` of a plan, in types. At run time: `compileReturns`.

import type { VocabularyFor } from "./descriptor.ts";
import type { ExpectedField } from "./expected-field.ts";
import type { Parsed, ParseField } from "./field.ts";
import type { UserWord, Vocabulary } from "./vocabulary.ts";

/** Any `returns`. */
export type Declaration = Readonly<Record<string, unknown>>;

type Digits = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];

/** The hundred statuses that begin with a digit, as text. */
export type StatusClass<First extends string> = `${First}${Digits[number]}${Digits[number]}`;

export type StatusNumber<Text> = Text extends `${infer Status extends number}` ? Status : never;

/** The keys of `R`, as text. */
export type Keys<R> = `${keyof R & (string | number)}`;

/** What `R` declares under a key that is given as text. */
export type DeclaredUnder<R, Key> = R[(Key | StatusNumber<Key>) & keyof R];

/** The statuses that a key of `R` answers for, as text. At run time: `declaredFor`. */
export type Statuses<R, Key> = Key extends `${infer First}xx`
  ? Exclude<StatusClass<First>, Keys<R>>
  : Key;

/** `Start`, and the lowest digit that follows it in one of the statuses. */
type NextDigit<Status, Start extends string, Left = Digits> = Left extends [
  infer Digit extends string,
  ...infer Rest,
]
  ? Status & `${Start}${Digit}${string}` extends never
    ? NextDigit<Status, Start, Rest>
    : `${Start}${Digit}`
  : never;

/** The lowest 2xx among some statuses; `never` if there is none. */
export type LowestSuccess<Status> = NextDigit<Status, NextDigit<Status, "2">>;

/** A binder's own word `problem` wins. */
export type IsProblem<F, V extends Vocabulary> = [F] extends [Exclude<"problem", UserWord<V>>]
  ? true
  : false;

/** As `ParseField`, but what follows a bare `stream` is always its items. */
export type ParseBody<F, V extends Vocabulary> =
  ParseField<F, V> extends infer P
    ? P extends Parsed<"schema", infer Traits, infer Content>
      ? "type:stream" extends Traits
        ? Parsed<"stream", Traits, Content>
        : P
      : P
    : never;

/** Whether a response body is JSON, bytes or a stream of items. */
export type BodyKind<P> =
  P extends Parsed<infer Form, infer Traits>
    ? Form extends "stream"
      ? "items"
      : [Extract<Traits, `type:stream[${string}`>] extends [never]
        ? Traits & ("type:File" | "type:stream") extends never
          ? "json"
          : "bytes"
        : "items"
    : never;

/**
 * The `returns` that apply: the option `R`, or else a plan's `Own`. `unknown` if there are none, or
 * if their statuses are not known until run time.
 */
export type ReturnsOf<R, Own> = R extends object ? (string extends keyof R ? unknown : R) : Own;

type ExpectedBody<F, Key, V extends Vocabulary> = Key extends
  | StatusClass<"2" | "3" | "4" | "5">
  | `${4 | 5}xx`
  ? F extends null
    ? F
    : string extends F
      ? F
      : Key extends "204" | "205" | "304"
        ? "cannot have a body; declare it as null"
        : IsProblem<F, V> extends true
          ? Key extends `${4 | 5}${string}`
            ? F
            : "a problem needs a status of 400 or more"
          : OrProblem<ExpectedField<F, V, "member">, F, Key>
  : 'is not a status from 200 to 599, "4xx" or "5xx"';

/** Completes the word `problem`, which is no tag. */
type OrProblem<Expected, F, Key> = [Key, "problem"] extends [
  `${4 | 5}${string}`,
  `${F & string}${string}`,
]
  ? Exclude<Expected, `unknown word ${string}`> | "problem"
  : Expected;

/**
 * The type of an option that takes the `returns` `R` only if they are valid for the binder of the
 * descriptor or plan `D`. The first branch exists to infer `R`.
 */
export type CheckedReturns<R, D = unknown, V = unknown> = unknown extends R
  ? R
  : NoInfer<
      string extends keyof R
        ? R
        : object & {
            [Key in keyof R]: ExpectedBody<
              R[Key],
              `${Key & (string | number)}`,
              VocabularyFor<D, V>
            >;
          }
    >;
