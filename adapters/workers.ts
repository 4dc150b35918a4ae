/**
 * Handlers for Cloudflare Workers. They need no `nodejs_compat`.
 *
 * @module
 */
import { createRoute, type HandlerFactory } from "../src/extras/adapter/index.ts";
import { WorkersHost } from "./workers/host.ts";

/** The part of a Worker's execution context that every compatibility date has. */
export interface WorkerContext {
  waitUntil(promise: Promise<unknown>): void;
  passThroughOnException(): void;
}

/** A Worker's `fetch`. A test may call it with the request alone. */
export type WorkerHandler = (
  request: Request,
  env?: object,
  ctx?: WorkerContext,
) => Promise<Response>;

/**
 * A Worker's `fetch` that calls `fn` with bound values, and turns what it returns into a response.
 * `key[…]` reads `env`.
 *
 * @example
 * export default { fetch: handler({ greeting: "key[GREETING]" }, ({ greeting }) => greeting) };
 */
export const handler: HandlerFactory<
  { env: Record<string, unknown>; ctx: WorkerContext | undefined },
  WorkerHandler
> = (descriptor, fn, options) => {
  const route = createRoute(descriptor, fn, options);
  return route.describe<WorkerHandler>((request, env = {}, ctx = undefined) =>
    route.answer(request, new WorkersHost(request, env), {
      env: env as Record<string, unknown>,
      ctx,
    }),
  );
};
