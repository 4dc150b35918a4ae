/**
 * Handlers and binding for Node's `http` and `http2` servers, and for Express.
 *
 * @module
 */
import { EventEmitter } from "node:events";
import { getRequestListener, RequestError } from "@hono/node-server";
import {
  type Bindable,
  type Checked,
  createBinding,
  createRoute,
  type HandlerFactory,
} from "../src/extras/adapter/index.ts";
import { type BindContext, BindError, type Bound } from "../src/index.ts";
import { addRoute } from "./node/express-router.ts";
import type { NodeRequest, NodeResponse } from "./node/host.ts";
import { adoptRequest, currentUrl } from "./node/request.ts";
import { withEarlierHeaders } from "./node/response.ts";
import { noteSentForms } from "./node/sent-form.ts";
import { ANSWERED, type FrameworkRequest, HandlerHost, ServerHost } from "./node/server-host.ts";
import type { ExpressMount } from "./node/signatures.ts";

/**
 * A listener for `http.createServer` or Express. With `next`, what the handler throws goes there.
 */
export type NodeListener = (
  req: NodeRequest,
  res: NodeResponse,
  next?: (error: unknown) => void,
) => Promise<void>;

function badUrl(): BindError {
  const message = "must make a valid URL with the path";
  return new BindError([{ path: [], source: "header", name: "Host", code: "malformed", message }]);
}

/**
 * Converts `req` to a `Request`, and writes the response of `serve` to `res`. If `serve` throws and
 * `recover` gives no response, nothing is written.
 */
function listen(
  req: FrameworkRequest,
  res: NodeResponse,
  serve: (request: Request) => Promise<Response>,
  recover: (error: unknown) => Response | undefined,
): Promise<void> {
  const listener = getRequestListener((made) => serve(adoptRequest(req, made)), {
    overrideGlobalObjects: false,
    errorHandler: (error) => recover(error instanceof RequestError ? badUrl() : error),
  });
  // The listener reads `req.url` before it returns, so the full URL need only stand there that long.
  const { url } = req;
  req.url = currentUrl(req);
  const done = listener(req as never, res as never);
  req.url = url;
  return done;
}

/**
 * A `(req, res)` listener that calls `fn` with bound values, and turns what it returns into a
 * response.
 *
 * @example
 * createServer(handler({ name: "query[name] default[world]" }, ({ name }) => `Hello, ${name}`)).listen(3000);
 */
export const handler: HandlerFactory<{ req: NodeRequest; res: NodeResponse }, NodeListener> = (
  descriptor,
  fn,
  options,
) => {
  const answer = async (...[input, context]: Parameters<typeof fn>): Promise<unknown> => {
    const value = await fn(input, context);
    const { res } = context.host;
    if (value === res || res.writableEnded || (value === undefined && res.headersSent))
      throw ANSWERED;
    return value;
  };
  const route = createRoute(descriptor, answer, options, ({ req }) => "params" in req);
  if (route.readsBody) noteSentForms();
  return route.describe<NodeListener>((req, res, next) => {
    const host = new HandlerHost(req, res);
    const serve = async (request: Request): Promise<Response> => {
      try {
        return withEarlierHeaders(await route.answer(request, host, { req, res }), res);
      } finally {
        if (route.readsBody) host.release();
      }
    };
    return listen(req, res, serve, (error) => {
      if (error === ANSWERED) return undefined;
      if (error instanceof BindError) return error.toResponse();
      if (next) return void next(error);
      console.error(error);
      return new Response("Internal Server Error", { status: 500 });
    });
  });
};

/**
 * Adds a `handler` to an Express app or router at the method and path of its plan or its options,
 * and returns the app.
 *
 * @example
 * const getUser = compile({ id: "param[id] int" }, { method: "GET", path: "/users/:id" });
 * mount(app, getUser, ({ id }) => orNotFound(users.get(id)));
 */
export const mount: ExpressMount = (app, descriptor, fn, options) => {
  addRoute(app, handler(descriptor as never, fn as never, options as never));
  return app;
};

/**
 * The response to `req`, whose end is when temp files are removed. Node has no public way to it.
 */
function responseOf(req: FrameworkRequest): NodeResponse | undefined {
  const current =
    req.res ?? (req.socket as { _httpMessage?: NodeResponse } | undefined)?._httpMessage;
  return current?.req === req ? current : undefined;
}

/**
 * Gives the values of an `IncomingMessage`, or throws a `BindError`. Temp files last until the
 * response is sent.
 *
 * @example
 * const { page } = await bind(req, { page: "query[page] int default[1]" });
 */
export async function bind<const D extends Bindable>(
  req: NodeRequest,
  descriptor: Checked<D>,
  context: BindContext = {},
): Promise<Bound<D>> {
  const binding = createBinding(descriptor);
  const res = responseOf(req);
  const host = new ServerHost(req, res);
  for (const [name, value] of Object.entries(context)) {
    if (value !== undefined) Object.defineProperty(host, name, { value, enumerable: true });
  }
  const request = await new Promise<Request>((resolve, reject) => {
    // Only the Request is wanted. Rejecting stops @hono/node-server before it writes a response.
    const take = (made: Request): Promise<never> => {
      resolve(made);
      return Promise.reject();
    };
    listen(req, res ?? (new EventEmitter() as NodeResponse), take, (error) => void reject(error));
  });
  try {
    const result = await binding.bind(request, host, { req, res });
    if (!result.ok) throw result.toError();
    return result.value as Bound<D>;
  } finally {
    if (binding.readsBody) host.release();
  }
}
