/**
 * Middleware and handlers for Hono 4 and 5, on any runtime.
 *
 * @module
 */
import type { Context, Handler, Next } from "hono";
import {
  addressOf,
  type BindingResult,
  createBinding,
  createRoute,
  type Vocabulary,
} from "../src/extras/adapter/index.ts";
import type { Binder } from "../src/index.ts";
import type { HonoInput } from "./hono/client-input.ts";
import type { HonoOutput, HonoRefusals } from "./hono/client-output.ts";
import { HonoHost } from "./hono/host.ts";
import { overrideHeaders, replaceResponse, withEarlierHeaders } from "./hono/response.ts";
import type { HonoBinder, HonoMount } from "./hono/signatures.ts";

export type { HonoBinder, HonoInput, HonoMount, HonoOutput, HonoRefusals };

type Result = BindingResult<Context>;

async function refuse(result: Result & { ok: false }, c: Context): Promise<Response> {
  const own = await result.callOnError(c);
  if (own) return withEarlierHeaders(c, own);
  const [body, { status, headers }] = result.toProblem();
  return c.body(body, status as 400, headers);
}

function passOrRefuse(result: Result, c: Context, next: Next): Promise<unknown> {
  if (!result.ok) return refuse(result, c);
  const earlier: unknown = c.get("input");
  c.set("input", earlier ? { ...earlier, ...(result.value as object) } : result.value);
  return next();
}

function proceed(result: Result, c: Context, next: Next): Promise<unknown> {
  const { ok, addHeaders } = result;
  if (!addHeaders) return passOrRefuse(result, c, next);
  // Derived fields' headers win over those of earlier middleware, as a later middleware's would.
  overrideHeaders(c, addHeaders(new Response()).headers);
  // They are added again at the end, since Hono leaves them off a raw `Response`.
  return passOrRefuse(result, c, next).then((refusal) => {
    if (!ok) return addHeaders(refusal as Response);
    return c.finalized ? replaceResponse(c, addHeaders(c.res)) : undefined;
  });
}

/**
 * Binds a request and puts the values in `c.var.input`; several on one route merge. Bad input is
 * answered with problem details, or by `onError`.
 *
 * @example
 * app.get("/users/:id", binding({ id: "param[id] int" }), (c) => c.json({ id: c.var.input.id }));
 */
export const binding: HonoBinder["binding"] = (descriptor, options) => {
  const bound = createBinding<Context>(descriptor, options);

  async function withBody(c: Context, next: Next): Promise<unknown> {
    const host = new HonoHost(c);
    try {
      return await proceed(await bound.bind(c.req.raw, host, c), c, next);
    } finally {
      if (bound.readsBody) host.release();
    }
  }

  return bound.describe((c: Context, next: Next): Promise<unknown> => {
    // Only a body can leave temp files, and a route without one has nothing to wait for.
    if (bound.readsBody) return withBody(c, next);
    const outcome = bound.bind(c.req.raw, new HonoHost(c), c);
    return outcome instanceof Promise
      ? outcome.then((result) => proceed(result, c, next))
      : proceed(outcome, c, next);
  }) as never;
};

/**
 * A Hono handler that calls `fn` with bound values, and turns what it returns into a response.
 * `host` is Hono's context.
 *
 * @example
 * app.get("/users/:id", handler({ id: "param[id] int" }, ({ id }) => orNotFound(users.get(id))));
 */
export const handler: HonoBinder["handler"] = (descriptor, fn, options) => {
  const route = createRoute(descriptor, fn, options, () => true);
  return route.describe(async (c: Context): Promise<Response> => {
    const host = new HonoHost(c);
    try {
      const response = await route.answer(c.req.raw, host, c);
      return withEarlierHeaders(c, response, response === host.freshResponse);
    } finally {
      if (route.readsBody) host.release();
    }
  }) as never;
};

/**
 * Adds a `handler` to an app at the method and path of its plan or its options, and returns the app,
 * whose type then has the route for `hc`. The app's `Env` types `host`.
 *
 * @example
 * const getUser = compile({ id: "param[id] int" }, { method: "GET", path: "/users/:id" });
 * mount(app, getUser, ({ id }, { host: c }) => orNotFound(c.env.USERS.get(id)));
 */
export const mount: HonoBinder["mount"] = (app, descriptor, fn, options) => {
  const route = handler(descriptor as never, fn as never, options as never);
  const { method, paths } = addressOf(route, "Hono");
  for (const path of paths) {
    // Hono routes a HEAD request as a GET, so only middleware can tell the two apart.
    if (method === "HEAD")
      app.on("ALL", path, (c: Context, next: Next) =>
        c.req.raw.method === "HEAD" ? (route as Handler)(c, next) : next(),
      );
    app.on(method, path, route as Handler);
  }
  return app as never;
};

/**
 * Gives a `binding`, a `handler` and a `mount` that know a binder's words and options. A plan keeps
 * the binder that made it.
 *
 * @example
 * const { binding } = withBinder(createBinder({ converters: { cents: (raw) => Math.round(Number(raw) * 100) } }));
 * app.get("/", binding({ price: "query[price] cents" }), (c) => c.json(c.var.input));
 */
export function withBinder<V extends Vocabulary>(binder: Binder<V>): HonoBinder<V> {
  const compile = binder.compile as (descriptor: unknown) => never;
  return {
    binding: (descriptor, options) => binding(compile(descriptor), options as never) as never,
    handler: (descriptor, fn, options) =>
      handler(compile(descriptor), fn as never, options as never) as never,
    mount: (app, descriptor, fn, options) =>
      mount(app, compile(descriptor), fn as never, options as never) as never,
  };
}
