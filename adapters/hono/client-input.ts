import type { WireInput } from "../../src/extras/adapter/index.ts";

/**
 * The `Input` of a Hono middleware or handler that binds `D`. `V` is the vocabulary of its binder,
 * if it has one.
 */
export interface HonoInput<D, V = unknown> {
  in: WireInput<D, V>;
}
