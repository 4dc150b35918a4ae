import type { Context, Env, Hono, Input, Schema, ToSchema } from "hono";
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
  Vocabulary,
  WithNeeds,
} from "../../src/extras/adapter/index.ts";
import type { Bound, HandlerContext } from "../../src/index.ts";
import type { HonoInput } from "./client-input.ts";
import type { HandlerResponses } from "./client-output.ts";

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
