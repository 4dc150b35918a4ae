/**
 * Middleware and handlers for Hono 4 and 5, on any runtime.
 *
 * @module
 */
import type { Context, Env, Handler, MiddlewareHandler, Next, TypedResponse } from "hono";
import { toBindError } from "../src/base/bind-error.ts";
import { type Problem, problem } from "../src/base/problem.ts";
import { routeOf } from "../src/binder/binder.ts";
import { defaultConfig } from "../src/binder/config.ts";
import { describe } from "../src/binder/described.ts";
import { execute } from "../src/binder/execute.ts";
import { programOf } from "../src/binder/program.ts";
import type { HandlerContext, HandlerOptions, RouteOptions } from "../src/binder/types.ts";
import type { Bindable, Bound, Checked } from "../src/descriptor/types/descriptor.ts";
import type { Run } from "../src/read/run.ts";
import type { HonoInput } from "./hono-input.ts";
import { HonoHost } from "./hosts/hono-host.ts";

export type { HonoInput };

type Refused = Response & TypedResponse<Problem, 400, "json">;

/**
 * Binds a request and puts the values in `c.var.input`; several on one route merge. Bad input is answered with problem
 * details, or by `onError`.
 *
 * @example
 * app.get("/users/:id", binding({ id: "param[id] int" }), (c) => c.json({ id: c.var.input.id }));
 */
export function binding<const D extends Bindable>(
  descriptor: Checked<D>,
  options?: RouteOptions<Bound<D>, Context>,
): MiddlewareHandler<{ Variables: { input: Bound<D> } }, string, HonoInput<D>, Refused> {
  const program = programOf(descriptor as object, defaultConfig(), options);
  const binderOnError = program.config.options.onError;

  async function refuse(run: Run, c: Context): Promise<Response> {
    const own = options?.onError
      ? await options.onError(toBindError(run), c)
      : binderOnError && (await binderOnError(toBindError(run), { request: c.req.raw }));
    if (own) return own;
    const [body, { status, headers }] = problem(run);
    return c.body(body, status as 400, headers);
  }

  function proceed(run: Run, c: Context, next: Next): Promise<unknown> {
    if (run.issues.length) return refuse(run, c);
    const earlier: unknown = c.get("input");
    c.set("input", earlier ? { ...earlier, ...(run.result as object) } : run.result);
    return next();
  }

  // Only a body can leave temp files, and a route without one has nothing to wait for.
  const middleware = program.body
    ? async (c: Context, next: Next): Promise<unknown> => {
        const host = new HonoHost(c);
        try {
          return await proceed(await execute(program, c.req.raw, host), c, next);
        } finally {
          host.release();
        }
      }
    : (c: Context, next: Next): Promise<unknown> => {
        const outcome = execute(program, c.req.raw, new HonoHost(c));
        return outcome instanceof Promise ? outcome.then((run) => proceed(run, c, next)) : proceed(outcome, c, next);
      };
  return describe(middleware, program, options?.openapi) as never;
}

/**
 * A Hono handler that calls `fn` with bound values, and turns what it returns into a response. `host` is Hono's context.
 *
 * @example
 * app.get("/users/:id", handler({ id: "param[id] int" }, ({ id }) => orNotFound(users.get(id))));
 */
export function handler<const D extends Bindable, E extends Env = Env>(
  descriptor: Checked<D>,
  fn: (input: Bound<D>, context: HandlerContext<Context<E>>) => unknown,
  options?: HandlerOptions<Bound<D>, Context<E>>,
): Handler<E, string, HonoInput<D>, Promise<Refused | (Response & TypedResponse<unknown, 200, "json">)>> {
  const route = routeOf(descriptor as object, fn, options);
  return route.tag(async (c: Context): Promise<Response> => {
    const host = new HonoHost(c);
    try {
      const response = await route.answer(c.req.raw, host, c);
      // Through Hono, so that the headers of earlier middleware go out too.
      return response.status === 101 ? response : c.newResponse(response.body, response);
    } finally {
      host.release();
    }
  }) as never;
}
