import type { Program } from "./config.ts";
import { LAZY, type MayBeLazy, type RouteAddress } from "./lazy.ts";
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
export interface Described extends MayBeLazy {
  readonly [PROGRAM]?: Program;
  readonly [OPTIONS]?: DescribedOptions | undefined;
}

const FIND_PROGRAM: unique symbol = Symbol();

/** All routes share this getter, since one of its own would give each route a new hidden class. */
const PROGRAM_GETTER: PropertyDescriptor = {
  get(this: { [FIND_PROGRAM](): Program }) {
    return this[FIND_PROGRAM]();
  },
  enumerable: true,
  configurable: true,
};

export function describe<Route extends object>(
  route: Route,
  program: () => Program,
  options: DescribedOptions | undefined,
  lazyAddress?: RouteAddress,
): Route {
  Object.defineProperty(route, PROGRAM, PROGRAM_GETTER);
  return Object.assign(route, { [FIND_PROGRAM]: program, [OPTIONS]: options, [LAZY]: lazyAddress });
}
