import { type IsRouted, matcherOf } from "../route/match.ts";
import { respondFor } from "../route/responder.ts";
import { createAnswer, type Route } from "../route/route.ts";
import type { Program } from "./config.ts";
import { asItIs, execute } from "./execute.ts";
import type { Binder, HandlerContext, HandlerOptions } from "./types.ts";

export type RouteFunction<Host> = (input: never, context: HandlerContext<Host>) => unknown;

/** Joins a compiled plan and a handler's function into a route's `answer`. */
export function toAnswer<Host>(
  program: Program,
  binder: Binder,
  fn: RouteFunction<Host>,
  options: HandlerOptions<never, Host> | undefined,
  isRouted?: IsRouted<Host>,
): Route<Host>["answer"] {
  const { config, returns, settings } = program;
  const mayGenerate = config.options.generate !== false;
  return createAnswer<Host, Binder>(
    {
      match: matcherOf(program, options?.path, isRouted),
      bind: (request, context, params, host) =>
        execute(program, request, asItIs, context, params, host),
      onError: options?.onError ?? config.options.onError,
      fn,
      respond: respondFor({ returns, tables: config.tables, settings, mayGenerate }),
    },
    binder,
  );
}
