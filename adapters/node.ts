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
  type EarlierBody,
  type HandlerFactory,
} from "../src/extras/adapter/index.ts";
import { type BindContext, BindError, type Bound } from "../src/index.ts";
import { keptBody } from "./node/body.ts";
import { NodeHost, type NodeRequest, type NodeResponse } from "./node/host.ts";
import { expressParam } from "./node/params.ts";
import { adoptRequest, currentUrl, nativeRequest, requestOf } from "./node/request.ts";
import { withEarlierHeaders } from "./node/response.ts";
import { noteSentForms } from "./node/sent-form.ts";

/**
 * A listener for `http.createServer` or Express. With `next`, what the handler throws goes there.
 */
export type NodeListener = (
  req: NodeRequest,
  res: NodeResponse,
  next?: (error: unknown) => void,
) => Promise<void>;

/** What Express adds to a request. */
type FrameworkRequest = NodeRequest & {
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

  param(name: string): ReturnType<typeof expressParam> {
    return expressParam(this.params, name);
  }

  earlierBody(): Promise<EarlierBody> | undefined {
    const kept = keptBody(this.#incoming, requestOf(this.#incoming).headers);
    return kept && Promise.resolve(kept);
  }

  nativeRequest(): Request {
    return nativeRequest(this.#incoming);
  }
}

/** The host of a handler, whose function may set a status and headers on `res`. */
class HandlerHost extends ServerHost {
  readonly #res: NodeResponse;
  /** Some frameworks start every response as a 404, so only a change counts. */
  readonly #statusAtStart: number;

  constructor(req: FrameworkRequest, res: NodeResponse) {
    super(req, res);
    this.#res = res;
    this.#statusAtStart = res.statusCode;
  }

  pendingResponse(): { status: number; headers: Pick<Headers, "get"> } {
    const res = this.#res;
    return {
      status: res.statusCode === this.#statusAtStart ? 200 : res.statusCode,
      headers: { get: (name) => res.getHeader(name)?.toString() ?? null },
    };
  }
}

/** Thrown to skip writing a response, when a function has answered through `host.res` itself. */
const ANSWERED: unique symbol = Symbol();

function badUrl(): BindError {
  const message = "must make a valid URL with the path";
  return new BindError([{ path: [], source: "header", name: "Host", code: "malformed", message }]);
}

/** Runs `serve` on the message as a Request. Where it gives no response, nothing is written. */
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
  // The listener reads the URL at once.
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
 * Node does not link a request to its response in public, and temp files must go when that is sent.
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
    // The listener is only asked for its Request, and then stopped before it answers.
    const take = (made: Request): Promise<never> => {
      resolve(made);
      return Promise.reject();
    };
    listen(req, res ?? (new EventEmitter() as NodeResponse), take, (error) => void reject(error));
  });
  try {
    const result = await binding.bind(request, host);
    if (!result.ok) throw result.toError();
    return result.value as Bound<D>;
  } finally {
    if (binding.readsBody) host.release();
  }
}
