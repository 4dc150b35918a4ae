import type {
  Context,
  Env,
  Handler,
  Hono,
  Input,
  MiddlewareHandler,
  Schema,
  ToSchema,
  TypedResponse,
} from "hono";
import type { MergePath, OnHandlerInterface } from "hono/types";
import type {
  AddressOptions,
  Answer,
  Bindable,
  BuiltIn,
  Checked,
  CheckedReturns,
  HandlerOptions,
  MethodOf,
  Needs,
  NoNeeds,
  PathOf,
  RouteOptions,
  Vocabulary,
  WithNeeds,
} from "../../src/extras/adapter/index.ts";
import type { Bound, HandlerContext, Problem } from "../../src/index.ts";
import type { HonoInput } from "./client-input.ts";
import type { HonoOutput, HonoRefusals } from "./client-output.ts";

// These two are not exported, so that a user's declarations spell them out and need no name for them.

/** The answer to bad input. */
type BadRequest = Response & TypedResponse<Problem, 400, "json">;

/** All that `hc` may get from a handler. */
type HandlerResponses<D, R, Own, V, N> =
  BadRequest | HonoOutput<D, R, Own, V> | HonoRefusals<D, R, Own, N>;

/** `c.json` has written its value already, so `returns` cannot leave anything out of it. */
interface UnfilteredJson {
  result: { _format: "json" };
  message: "c.json(value) is not filtered by returns: return the value itself";
}

/** A path as `hc` reads it. At run time: `spellPath`. */
type HonoPath<Path> = Path extends `${infer Before}/{${infer Name}}${infer After}`
  ? HonoPath<`${Before}/:${Name}${After}`>
  : Path extends `${infer Before}{/:${infer Name}}`
    ? `${Before}/:${Name}?`
    : Path;

/** A route for `hc`, if its method and its path are known at compile time. */
type RouteSchema<Method, Path, Base extends string, In extends Input, Out> = string extends
  | Method
  | Path
  ? unknown
  : ToSchema<Method & string, MergePath<Base, HonoPath<Path> & string>, In, Out>;

/** The type of `mount`. It takes the app by `on`, whose type is the same in every version of Hono. */
export type HonoMount<V extends Vocabulary = BuiltIn> = <
  E extends Env,
  S extends Schema,
  Base extends string,
  const D extends Bindable,
  const R = unknown,
  Own = unknown,
  N extends Needs = NoNeeds,
  Result = unknown,
  Method extends string | undefined = string | undefined,
  Path extends string | undefined = string | undefined,
>(
  app: { on: OnHandlerInterface<E, S, Base> },
  descriptor: Checked<D, V, Own>,
  fn: (
    input: WithNeeds<Bound<D, V>, N>,
    context: HandlerContext<Context<E>, V>,
  ) => Answer<D, R, Own, V, Result, UnfilteredJson>,
  options?: HandlerOptions<WithNeeds<Bound<D, V>, N>, Context<E>, V, CheckedReturns<R, D, V>, N> &
    AddressOptions<Method, Path>,
) => NoInfer<
  Hono<
    E,
    S &
      RouteSchema<
        MethodOf<D, Method>,
        PathOf<D, Path>,
        Base,
        HonoInput<D, V, N>,
        HandlerResponses<D, R, Own, V, N>
      >,
    Base
  >
>;

/** `binding`, `handler` and `mount`, with one set of options and words. */
export interface HonoBinder<V extends Vocabulary = BuiltIn> {
  /** Middleware that puts the values in `c.var.input`. */
  binding<const D extends Bindable, const R = unknown, N extends Needs = NoNeeds>(
    descriptor: Checked<D, V>,
    options?: RouteOptions<WithNeeds<Bound<D, V>, N>, Context, CheckedReturns<R, D, V>, N>,
  ): MiddlewareHandler<
    { Variables: { input: WithNeeds<Bound<D, V>, N> } },
    string,
    HonoInput<D, V, N>,
    BadRequest | HonoRefusals<D, unknown, unknown, N>
  >;
  /** A handler that calls `fn` with the values. */
  handler<
    const D extends Bindable,
    E extends Env = Env,
    const R = unknown,
    Own = unknown,
    N extends Needs = NoNeeds,
    Result = unknown,
  >(
    descriptor: Checked<D, V, Own>,
    fn: (
      input: WithNeeds<Bound<D, V>, N>,
      context: HandlerContext<Context<E>, V>,
    ) => Answer<D, R, Own, V, Result>,
    options?: HandlerOptions<WithNeeds<Bound<D, V>, N>, Context<E>, V, CheckedReturns<R, D, V>, N>,
  ): Handler<E, string, HonoInput<D, V, N>, Promise<HandlerResponses<D, R, Own, V, N>>>;
  /** Adds a handler to an app at its method and path, and returns the app. */
  mount: HonoMount<V>;
}
