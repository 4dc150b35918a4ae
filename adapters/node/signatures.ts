import type {
  Answer,
  Bindable,
  BuiltIn,
  Checked,
  CheckedReturns,
  HandlerOptions,
  Needs,
  NoNeeds,
  WithNeeds,
} from "../../src/extras/adapter/index.ts";
import type { Bound, HandlerContext } from "../../src/index.ts";
import type { ExpressRouter } from "./express-router.ts";
import type { NodeRequest, NodeResponse } from "./host.ts";

/** An app or a router is itself a middleware, whose parameters have Express's own types. */
type ExpressHost<App> = App extends (
  req: infer Req extends NodeRequest,
  res: infer Res extends NodeResponse,
  next: never,
) => unknown
  ? { req: Req; res: Res }
  : { req: NodeRequest; res: NodeResponse };

/** The type of `mount`. */
export type ExpressMount = <
  App extends ExpressRouter,
  const D extends Bindable,
  const R = unknown,
  Own = unknown,
  N extends Needs = NoNeeds,
  Result = unknown,
>(
  app: App,
  descriptor: Checked<D, BuiltIn, Own>,
  fn: (
    input: WithNeeds<Bound<D>, N>,
    context: HandlerContext<ExpressHost<App>>,
  ) => Answer<D, R, Own, BuiltIn, Result>,
  options?: HandlerOptions<
    WithNeeds<Bound<D>, N>,
    ExpressHost<App>,
    BuiltIn,
    CheckedReturns<R, D, BuiltIn>,
    N
  >,
) => App;
