// What a handler's function may return under `returns`. `declaredResponder` checks the same at run time.

import type { ItemTraits, Parsed } from "../../descriptor/infer/field.ts";
import type {
  BodyKind,
  DeclaredUnder,
  IsProblem,
  Keys,
  LowestSuccess,
  ParseBody,
  StatusClass,
  Statuses,
} from "../../descriptor/infer/returns.ts";
import type { PresentValue } from "../../descriptor/infer/tag.ts";
import type { TraitText } from "../../descriptor/infer/traits.ts";
import type { Vocabulary } from "../../descriptor/infer/vocabulary.ts";
import type { ParsedWritable, Writable, WritableValue } from "../../descriptor/infer/writable.ts";
import type { Nothing } from "../../model/context.ts";
import type { AllowedResponse, PassedOn, Sent, SentProblem } from "../../write/helpers/types.ts";
import type { ByteSource } from "../../write/streams/bytes.ts";
import type { RawEvent, ServerEvent } from "../../write/streams/server-event.ts";

/** The `Response` is an `html` fragment, which has no type of its own. */
type Yielded<Item> = Item | Response | ServerEvent<Item | Response> | RawEvent;

type Items<Item> = AsyncIterable<Yielded<Item>> | (Iterable<Yielded<Item>> & object);

type ItemOf<P, V extends Vocabulary> =
  P extends Parsed<infer Form, infer Traits, infer Content>
    ? Form extends "stream"
      ? Writable<Content, V, ItemTraits<Traits>>
      : PresentValue<Traits, V> extends AsyncIterable<infer Item>
        ? WritableValue<Item, TraitText<Traits, "leaf">>
        : never
    : never;

type ParsedBody<P, V extends Vocabulary> =
  BodyKind<P> extends "items"
    ? Items<ItemOf<P, V>>
    : BodyKind<P> extends "bytes"
      ? ByteSource | ArrayBuffer | ArrayBufferView
      : ParsedWritable<P, V>;

/** The values that may be sent as the entry `F`. */
export type AllowedBody<F, V extends Vocabulary> = F extends null
  ? null | Nothing
  : IsProblem<F, V> extends true
    ? never
    : ParsedBody<ParseBody<F, V>, V>;

type KeysWithBody<R, Key = Keys<R>> = Key extends unknown
  ? DeclaredUnder<R, Key> extends null
    ? never
    : Key
  : never;

/** The values that may be sent without a status. */
export type DefaultBody<
  R,
  V extends Vocabulary,
  Full = LowestSuccess<KeysWithBody<R>>,
  Empty = LowestSuccess<Exclude<Keys<R>, KeysWithBody<R>>>,
> = [Full] extends [never]
  ? AllowedBody<DeclaredUnder<R, Empty>, V>
  : AllowedBody<DeclaredUnder<R, Full>, V> | ([Empty] extends [never] ? never : Nothing);

type SentUnder<R, V extends Vocabulary, Key = Keys<R>> = Key extends unknown
  ? Sent<AllowedBody<DeclaredUnder<R, Key>, V>, Statuses<R, Key> | "any">
  : never;

/** `orNotFound` needs its 404 declared as a problem, or as having no body. */
type NotFound<R, F = DeclaredUnder<R, "404" extends Keys<R> ? "404" : "4xx">> = [F] extends [never]
  ? never
  : F extends null
    ? "notFound"
    : "problem" extends F
      ? "notFound"
      : never;

/** The members of a body that is an object. Text, a list or a file says nothing about a problem. */
type ObjectBody<Value> = Exclude<
  Extract<Value, object>,
  Iterable<unknown> | AsyncIterable<unknown> | ByteSource | ArrayBuffer | ArrayBufferView | Date
>;

/**
 * `problem(…)` must fit the shape that its status declares, if there is one. `status` is added since
 * TypeScript wants a key in common with a shape whose keys are all optional.
 */
type ProblemUnder<R, V extends Vocabulary, Key = Keys<R>> = Key extends `${4 | 5}${string}`
  ? SentProblem<
      [ObjectBody<AllowedBody<DeclaredUnder<R, Key>, V>>] extends [never]
        ? unknown
        : AllowedBody<DeclaredUnder<R, Key>, V> & { status?: unknown },
      Statuses<R, Key>
    >
  : never;

type UndeclaredProblem<R> = SentProblem<
  unknown,
  Exclude<StatusClass<"4" | "5">, Statuses<R, Keys<R>>> | "any"
>;

export type AllowedSent<R, V extends Vocabulary> = R extends object
  ?
      | Sent<DefaultBody<R, V>, "usual" | "any">
      | SentUnder<R, V>
      | NotFound<R>
      | ProblemUnder<R, V>
      | UndeclaredProblem<R>
      | PassedOn<unknown>
  : unknown;

/** A `Response` has an `ok` too, so `json(wrong)` would otherwise pass for `{ ok: "bool" }`. */
type NoHelperResponse<Value> = unknown extends Value
  ? Value
  : Value extends unknown
    ? Response extends Value
      ? Value & { "~sent"?: never }
      : Value
    : never;

type PlainValue<R, V extends Vocabulary> = R extends object
  ? NoHelperResponse<DefaultBody<R, V>> | { toResponse(): Response }
  : unknown;

/** What a function may return under the `returns` `R`, or resolve to. */
export type ReturnValue<R, V extends Vocabulary> =
  PlainValue<R, V> | AllowedResponse<AllowedSent<R, V>>;
