/**
 * Handlers and binding for Node's `http` and `http2` servers, and for Express.
 *
 * @module
 */
import { EventEmitter } from "node:events";
import { getRequestListener, RequestError } from "@hono/node-server";
import { BindError } from "../src/base/bind-error.ts";
import { routeOf } from "../src/binder/binder.ts";
import { defaultConfig } from "../src/binder/config.ts";
import { bindProgram } from "../src/binder/plan.ts";
import { programOf } from "../src/binder/program.ts";
import type { HandlerFactory } from "../src/binder/types.ts";
import type { Bindable, Bound, Checked } from "../src/descriptor/types/descriptor.ts";
import type { EarlierBody } from "../src/model/host.ts";
import type { BindContext } from "../src/model/options.ts";
import { badHost } from "./hosts/bad-host.ts";
import { keptBody } from "./hosts/node-body.ts";
import { NodeHost, type NodeRequest, type NodeResponse } from "./hosts/node-host.ts";

/** A listener for `http.createServer` or Express. With `next`, what the handler throws goes there. */
export type NodeListener = (req: NodeRequest, res: NodeResponse, next?: (error: unknown) => void) => Promise<void>;

/** What Express adds to a request. */
type FrameworkRequest = NodeRequest & {
  originalUrl?: string;
  params?: BindContext["params"];
  res?: NodeResponse & { locals?: object };
};

class ServerHost extends NodeHost {
  readonly params: BindContext["params"];
  readonly keys: object | undefined;
  readonly #incoming: NodeRequest;

  constructor(incoming: FrameworkRequest, outgoing: NodeResponse | undefined) {
    super(incoming, outgoing);
    this.params = incoming.params;
    this.keys = incoming.res?.locals;
    this.#incoming = incoming;
  }

  earlierBody(): Promise<EarlierBody> | undefined {
    const kept = keptBody(this.#incoming);
    return kept && Promise.resolve(kept);
  }
}

/** Thrown past the writing of a response, when a function has answered through `host.res` itself. */
const ANSWERED: unique symbol = Symbol();

/** One Request for each message, so that a second bind finds the body that the first one read. */
const requests = new WeakMap<NodeRequest, Request>();

/** Runs `serve` on the message as a Request. Where it gives no response, nothing is written. */
function listen(
  req: FrameworkRequest,
  res: NodeResponse,
  serve: (request: Request) => Promise<Response>,
  recover: (error: unknown) => Response | undefined,
): Promise<void> {
  const listener = getRequestListener(
    (made) => {
      if (!requests.has(req)) requests.set(req, made);
      return serve(requests.get(req) as Request);
    },
    {
      overrideGlobalObjects: false,
      errorHandler: (error) => recover(error instanceof RequestError ? badHost() : error),
    },
  );
  // Under a mounted Express router, `url` has lost its prefix. The listener reads it at once.
  const { url } = req;
  req.url = req.originalUrl ?? url;
  const done = listener(req as never, res as never);
  req.url = url;
  return done;
}

/**
 * A `(req, res)` listener that calls `fn` with bound values, and turns what it returns into a response.
 *
 * @example
 * createServer(handler({ name: "query[name] default[world]" }, ({ name }) => `Hello, ${name}`)).listen(3000);
 */
export const handler: HandlerFactory<{ req: NodeRequest; res: NodeResponse }, NodeListener> = (
  descriptor,
  fn,
  options,
) => {
  const answer: typeof fn = async (input, context) => {
    const value = await fn(input, context);
    const { res } = context.host;
    if (value === res || res.writableEnded || (value === undefined && res.headersSent)) throw ANSWERED;
    return value;
  };
  const route = routeOf(descriptor as object, answer, options);
  return route.tag<NodeListener>((req, res, next) => {
    const host = new ServerHost(req, res);
    const serve = (request: Request): Promise<Response> =>
      route.answer(request, host, { req, res }).finally(() => host.release());
    return listen(req, res, serve, (error) => {
      if (error === ANSWERED) return undefined;
      if (error instanceof BindError) return error.toResponse();
      if (next) return void next(error);
      console.error(error);
      return new Response("Internal Server Error", { status: 500 });
    });
  });
};

/** Node does not link a request to its response in public, and temp files must go when that is sent. */
function responseOf(req: FrameworkRequest): NodeResponse | undefined {
  const current = req.res ?? (req.socket as { _httpMessage?: NodeResponse } | undefined)?._httpMessage;
  return current?.req === req ? current : undefined;
}

/**
 * Gives the values of an `IncomingMessage`, or throws a `BindError`. Temp files last until the response is sent.
 *
 * @example
 * const { page } = await bind(req, { page: "query[page] int default[1]" });
 */
export async function bind<const D extends Bindable>(
  req: NodeRequest,
  descriptor: Checked<D>,
  context: BindContext = {},
): Promise<Bound<D>> {
  const program = programOf(descriptor as object, defaultConfig());
  const res = responseOf(req);
  const host = new ServerHost(req, res);
  for (const [name, value] of Object.entries(context)) {
    if (value !== undefined) Object.defineProperty(host, name, { value, enumerable: true });
  }
  const request = await new Promise<Request>((resolve, reject) => {
    // The listener is only asked for its Request, and then stopped before it answers.
    const take = (made: Request): Promise<never> => {
      resolve(made);
      return Promise.reject();
    };
    listen(req, res ?? (new EventEmitter() as NodeResponse), take, (error) => void reject(error));
  });
  return bindProgram(program, request, host).finally(() => host.release()) as Promise<Bound<D>>;
}
