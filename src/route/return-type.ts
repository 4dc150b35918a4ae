// What a handler's function may return under `returns`. Twin: `responderOf`.

import type { VocabularyFor } from "../descriptor/infer/descriptor.ts";
import type { ItemTraits, Parsed } from "../descriptor/infer/field.ts";
import type {
  BodyKind,
  Entry,
  IsProblem,
  Keys,
  LowestSuccess,
  ParseBody,
  ReturnsOf,
  Statuses,
} from "../descriptor/infer/returns.ts";
import type { Present } from "../descriptor/infer/tag.ts";
import type { BuiltIn, Vocabulary } from "../descriptor/infer/vocabulary.ts";
import type { Lenient, ParsedWritable, Writable } from "../descriptor/infer/writable.ts";
import type { Nothing } from "../model/context.ts";
import type { ByteSource } from "../write/bytes.ts";
import type { AllowedResponse, Sent } from "../write/reply.ts";
import type { ServerEvent } from "../write/server-event.ts";

type Items<Item> =
  AsyncIterable<Item | ServerEvent<Item>> | (Iterable<Item | ServerEvent<Item>> & object);

type ItemOf<P, V extends Vocabulary> =
  P extends Parsed<infer Form, infer Traits, infer Content>
    ? Form extends "stream"
      ? Writable<Content, V, ItemTraits<Traits>>
      : Present<Traits, V> extends AsyncIterable<infer Item>
        ? Lenient<Item>
        : never
    : never;

type ParsedBody<P, V extends Vocabulary> =
  BodyKind<P> extends "items"
    ? Items<ItemOf<P, V>>
    : BodyKind<P> extends "bytes"
      ? ByteSource | ArrayBuffer | ArrayBufferView
      : ParsedWritable<P, V>;

/** The values that may be sent as the entry `F`. */
type Body<F, V extends Vocabulary> = F extends null
  ? null | Nothing
  : IsProblem<F, V> extends true
    ? never
    : ParsedBody<ParseBody<F, V>, V>;

type KeysWithBody<R, Key = Keys<R>> = Key extends unknown
  ? Entry<R, Key> extends null
    ? never
    : Key
  : never;

/** The values that may be sent without a status. */
type Usual<
  R,
  V extends Vocabulary,
  Full = LowestSuccess<KeysWithBody<R>>,
  Empty = LowestSuccess<Exclude<Keys<R>, KeysWithBody<R>>>,
> = [Full] extends [never]
  ? Body<Entry<R, Empty>, V>
  : Body<Entry<R, Full>, V> | ([Empty] extends [never] ? never : Nothing);

type SentUnder<R, V extends Vocabulary, Key = Keys<R>> = Key extends unknown
  ? Sent<Body<Entry<R, Key>, V>, Statuses<R, Key> | "any">
  : never;

/** `orNotFound` needs its 404 declared as a problem, or as having no body. */
type NotFound<R, F = Entry<R, "404" extends Keys<R> ? "404" : "4xx">> = [F] extends [never]
  ? never
  : F extends null
    ? "notFound"
    : "problem" extends F
      ? "notFound"
      : never;

type AllowedSent<R, V extends Vocabulary> = R extends object
  ? Sent<Usual<R, V>, "usual" | "any"> | SentUnder<R, V> | NotFound<R>
  : unknown;

/** Any response has the keys of `{ ok: "bool" }`, and a helper's must not pass as such a value. */
type NoHelperResponse<Value> = unknown extends Value
  ? Value
  : Value extends unknown
    ? Response extends Value
      ? Value & { "~sent"?: never }
      : Value
    : never;

type Plain<R, V extends Vocabulary> = R extends object
  ? NoHelperResponse<Usual<R, V>> | { toResponse(): Response }
  : unknown;

type Literal =
  "" | 0 | 0n | boolean | readonly [] | readonly Literal[] | { [key: string]: Literal };

/**
 * This is `never` once `R` is known. A function is typed before that, and would have its `"admin"`
 * widened to `string` if nothing that is expected of it were a literal.
 */
type WhileInferring<R, Expected> = R extends symbol ? Expected : never;

/**
 * Apart, so that the checker knows when `Allowed` is not inferred yet. It would otherwise take the
 * response for the `T` of a `new Promise` that a function returns.
 */
type OrResponse<Value, Allowed> = Value | AllowedResponse<Allowed>;

type Settled<R, V extends Vocabulary> =
  | OrResponse<Plain<R, V>, AllowedSent<R, V>>
  | WhileInferring<R, Literal>
  | WhileInferring<R, AsyncIterable<Literal>>;

/** As `NoInfer`, but it leaves no trace in the type. */
type Uninferred<T> = T extends infer Same ? Same : never;

type Awaitable<Value> = Value | PromiseLike<Value>;

/**
 * What the function of a handler may return for the descriptor or plan `D` with the option
 * `returns: R`, or else the plan's `Own`. Without either it is `unknown`.
 */
export type Answer<D, R, Own, V extends Vocabulary = BuiltIn> = Awaitable<
  Settled<Uninferred<ReturnsOf<R, Own>>, Uninferred<VocabularyFor<D, V>>>
>;
