/**
 * Handlers for `Deno.serve`.
 *
 * @module
 */
import { createRoute, type HandlerFactory } from "../src/extras/adapter/index.ts";
import { DenoHost, type DenoInfo } from "./deno/host.ts";
import type { RuntimeHost } from "./shared/host.ts";

/** A handler for `Deno.serve`. A test may call it with the request alone. */
export type DenoHandler = (request: Request, info?: DenoInfo) => Promise<Response>;

/**
 * A `Deno.serve` handler that calls `fn` with bound values, and turns what it returns into a
 * response.
 *
 * @example
 * Deno.serve(handler({ name: "query[name] default[world]" }, ({ name }) => `Hello, ${name}`));
 */
export const handler: HandlerFactory<DenoInfo | undefined, DenoHandler> = (
  descriptor,
  fn,
  options,
) => {
  const route = createRoute(descriptor, fn, options);
  return route.describe<DenoHandler>((request, info) => {
    const host: RuntimeHost = info ? new DenoHost(info) : {};
    return route.answer(request, host, info).finally(() => host.release?.());
  });
};
