// The return type of a handler's function: what `returns` allows, or else what is wrong, as text.

import type { VocabularyFor } from "../../descriptor/infer/descriptor.ts";
import type { ReturnsOf } from "../../descriptor/infer/returns.ts";
import type { BuiltIn, Vocabulary } from "../../descriptor/infer/vocabulary.ts";
import type { AllowedResponse, PassedOn } from "../../write/helpers/types.ts";
import type { ReturnValue } from "./allowed.ts";
import type { ReturnMistake, SentBy } from "./mistakes.ts";

/** A host's own response that `returns` cannot filter, and what to say of it. */
interface Forbidden {
  result: unknown;
  message: string;
}

/** As `NoInfer`, but it does not show in the resulting type. */
type Uninferred<T> = T extends infer Same ? Same : never;

type Awaitable<Value> = Value | PromiseLike<Value>;

/**
 * While a conditional type is undecided, TypeScript takes it for either of its branches, but ignores
 * a branch of this type. So a test that ends in it counts as passed until it can be decided.
 */
// biome-ignore lint/suspicious/noExplicitAny: no other type has this effect, and no value gets it
type No = any;

type ForbiddenIn<Value, F extends Forbidden> = unknown extends Value
  ? never
  : Extract<Value | SentBy<Value>, F["result"] | PassedOn<F["result"]>>;

/** `never` if `Result` fits. A generic one gets no message, and is then held to what is allowed. */
type Fits<Result, R, Allowed, F extends Forbidden> = R extends object
  ? unknown extends Result
    ? never
    : [Result] extends [Allowed]
      ? [F] extends [never]
        ? never
        : [ForbiddenIn<Awaited<Result>, F>] extends [never]
          ? never
          : No
      : No
  : never;

type MessageFor<Value, R, V extends Vocabulary, F extends Forbidden> = [
  ForbiddenIn<Value, F>,
] extends [never]
  ? ReturnMistake<Value, R, V>
  : F["message"];

type OrElse<Message, Allowed> = [Message] extends [never] ? Allowed : Message;

type CheckedAnswer<
  Result,
  R,
  V extends Vocabulary,
  F extends Forbidden,
  Allowed = Awaitable<ReturnValue<R, V>>,
> = [Fits<Result, R, Allowed, F>] extends [never]
  ? Allowed
  : Uninferred<OrElse<MessageFor<Awaited<Result>, R, V, F>, Allowed>>;

type Literal =
  "" | 0 | 0n | boolean | readonly [Literal] | readonly Literal[] | { [key: string]: Literal };

/**
 * A separate alias, so that TypeScript waits until `Sent` is inferred. Inline, it would infer the
 * response as the `T` of a `new Promise` that the function returns.
 */
type OrResponse<Value, Sent> = Value | AllowedResponse<Sent>;

type WhileInferring<R, Expected> = R extends symbol ? Expected : never;

/**
 * What is expected while `R` is being inferred. TypeScript types the function first. It widens a
 * returned `"admin"` to `string` unless a literal is expected, and a helper must see a response.
 */
type Hint<R> = Awaitable<OrResponse<WhileInferring<R, Literal>, WhileInferring<R, unknown>>> &
  AsyncIterable<Literal> &
  Iterable<Literal>;

/** No `returns` are a symbol, so this is `true` only while it is undecided. */
type IsInferring<R> = unknown extends R ? No : [R] extends [symbol] ? true : No;

/** `No` takes both branches. The one that is never taken is where `Result` is inferred from. */
type HintOr<Inferring, R, Checked, Result> = Inferring extends true
  ? 0 extends Inferring
    ? never
    : Hint<R>
  : [Inferring] extends [unknown]
    ? Checked
    : Result;

/**
 * What the function of a handler may return for the descriptor or plan `D` with the option
 * `returns: R`, or else the plan's `Own`. Without either it is `unknown`. Give it a type parameter as
 * `Result`, and where the function returns something else, it is a message that says what is wrong.
 * `F` is a `{ result, message }` for a response of the host's own that `returns` should refuse.
 */
export type Answer<
  D,
  R,
  Own,
  V extends Vocabulary = BuiltIn,
  Result = unknown,
  F extends Forbidden = never,
> = [R] extends [unknown] // This test only keeps the name `Answer` in emitted declarations.
  ? HintOr<
      IsInferring<R>,
      R,
      CheckedAnswer<Result, Uninferred<ReturnsOf<R, Own>>, Uninferred<VocabularyFor<D, V>>, F>,
      Result
    >
  : never;
