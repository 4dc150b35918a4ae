import type { TypedResponse } from "hono";
import type { StatusCode } from "hono/utils/http-status";
import type { WireOutput, WireRefusals } from "../../src/extras/adapter/index.ts";

type Typed<Output> = Output extends { status: infer Status; json: infer Json }
  ? Response & TypedResponse<Json, Status & StatusCode, "json">
  : Output extends { status: infer Status; body: infer Body }
    ? Response & TypedResponse<Body, Status & StatusCode, "body">
    : never;

/** The responses of a Hono handler, as `hc` sees them. The parameters are those of `WireOutput`. */
export type HonoOutput<D, R, Own, V = unknown> = [WireOutput<D, R, Own, V>] extends [never]
  ? Response & TypedResponse<unknown, 200, "json">
  : Typed<WireOutput<D, R, Own, V>>;

/** The refusals that derived fields declare. The parameters are those of `WireRefusals`. */
export type HonoRefusals<D, R, Own, N> = Typed<WireRefusals<D, R, Own, N>>;
