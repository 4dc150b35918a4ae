import { routeOf } from "../../binder/create-binder.ts";
import type { HandlerContext, HandlerOptions } from "../../binder/types.ts";
import type { BuiltIn } from "../../descriptor/infer/vocabulary.ts";
import type { Route } from "../../route/route.ts";

/**
 * Compiles what a `handler` is given, or throws a `DescriptorError`. `Host` is what `fn` finds in
 * `context.host`. The types of the descriptor are left to `HandlerFactory`. Where `isRouted` says
 * that the host's router has matched, a plan's `method` and `path` are not matched again.
 *
 * @example
 * const route = createRoute(descriptor, fn, options);
 * return route.describe((event) => route.answer(event.request, { params: event.params }, event));
 */
export function createRoute<Host>(
  descriptor: unknown,
  fn: (input: never, context: HandlerContext<Host>) => unknown,
  options?: HandlerOptions<never, Host, BuiltIn, unknown>,
  isRouted?: (host: Host) => boolean,
): Route<Host> {
  return routeOf(
    descriptor as object,
    fn,
    options as HandlerOptions<never, Host>,
    undefined,
    isRouted,
  );
}
