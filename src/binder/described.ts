import type { Program } from "./config.ts";
import { PROGRAM } from "./program.ts";
import type { OperationDetails } from "./types.ts";

export const DETAILS: unique symbol = Symbol.for("tagbind.openapi");

/** A handler or a middleware that carries its plan, so that OpenAPI can be read from a list of routes. */
export interface Described {
  readonly [PROGRAM]?: Program;
  readonly [DETAILS]?: OperationDetails | undefined;
}

export function describe<Route extends object>(
  route: Route,
  program: Program,
  details: OperationDetails | undefined,
): Route {
  return Object.assign(route, { [PROGRAM]: program, [DETAILS]: details });
}
