import type { Program } from "./config.ts";
import { PROGRAM } from "./program.ts";

/** The key under which a handler or a middleware holds its options. */
export const OPTIONS: unique symbol = Symbol.for("tagbind.options");

/** The options of a route that its plan does not hold. */
interface DescribedOptions {
  readonly onError?: unknown;
}

/**
 * A handler or a middleware that carries its plan, so that OpenAPI can be read from a list of
 * routes.
 */
export interface Described {
  readonly [PROGRAM]?: Program;
  readonly [OPTIONS]?: DescribedOptions | undefined;
}

export function describe<Route extends object>(
  route: Route,
  program: Program,
  options: DescribedOptions | undefined,
): Route {
  return Object.assign(route, { [PROGRAM]: program, [OPTIONS]: options });
}
