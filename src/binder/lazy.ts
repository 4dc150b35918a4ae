// The option `lazy`: what a binder would compile at once is compiled when it is first used.

import type { Config, Program } from "./config.ts";
import { type HasProgram, PROGRAM } from "./program.ts";

/** The key of a lazy plan or handler, under which it tells its address without being compiled. */
export const LAZY: unique symbol = Symbol.for("tagbind.lazy");

export type RouteAddress = Pick<Program, "method" | "path">;

export interface MayBeLazy {
  readonly [LAZY]?: RouteAddress | undefined;
}

/**
 * The address of what is made from a descriptor and options, if that is to be lazy. A plan keeps
 * the binder that made it, and so it stays lazy or not.
 */
export function lazyAddressOf(
  descriptor: (HasProgram & MayBeLazy) | undefined,
  config: Config,
  options?: RouteAddress,
): RouteAddress | undefined {
  const own = descriptor?.[LAZY];
  if (!own && (!config.options.lazy || descriptor?.[PROGRAM])) return undefined;
  return {
    method: options?.method?.toUpperCase() ?? own?.method,
    path: options?.path ?? own?.path,
  };
}

/**
 * Calls `compile` now, or if `isLazy` when its result is first asked for. A failure is not
 * remembered, so each use of a bad descriptor throws.
 */
export function compiledOnce<Compiled>(isLazy: unknown, compile: () => Compiled): () => Compiled {
  let compiled = isLazy ? undefined : compile();
  return () => {
    compiled ??= compile();
    return compiled;
  };
}
