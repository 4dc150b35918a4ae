import type { WireInput } from "../../src/extras/adapter/index.ts";

/**
 * The `Input` of a Hono middleware or handler that binds `D`. `V` is the vocabulary of its binder,
 * if it has one, and `N` its option `needs`.
 */
export interface HonoInput<D, V = unknown, N = unknown> {
  in: WireInput<D, V, N>;
}
