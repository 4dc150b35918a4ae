// @hono/node-server gives a lightweight imitation of a `Request`. Binding uses that, but users' code
// gets a native one, since `new Request` and `fetch` refuse the imitation.
import type { NodeRequest } from "./host.ts";

/** One `Request` for each `req`, so that a second bind finds the body that the first one read. */
const requests = new WeakMap<NodeRequest, Request>();
const natives = new WeakSet<Request>();
const readThroughNative = new WeakSet<NodeRequest>();

/** Binding caches the body on the `Request` under registered symbols, so those are copied over. */
function replaceRequest(req: NodeRequest, next: Request): Request {
  const last = requests.get(req);
  for (const key of last ? Object.getOwnPropertySymbols(last) : []) {
    if (Symbol.keyFor(key)) Reflect.set(next, key, Reflect.get(last as Request, key));
  }
  requests.set(req, next);
  return next;
}

/**
 * The `Request` that `req` already has, or `made` if it has none or middleware has rewritten the
 * URL.
 */
export function adoptRequest(req: NodeRequest, made: Request): Request {
  const known = requests.get(req);
  return known?.url === made.url ? known : replaceRequest(req, made);
}

export function requestOf(req: NodeRequest): Request {
  return requests.get(req) as Request;
}

/** Whether the native `Request` has begun the body. It still has it if only a clone was read. */
export function isReadThroughNative(req: NodeRequest): boolean {
  return readThroughNative.has(req);
}

/** A stream that does not touch `req` until it is read, since a body parser may still want it. */
function lazyBody(req: NodeRequest, request: Request): ReadableStream<Uint8Array> {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    if (!req.readableDidRead && !req.readableEnded) readThroughNative.add(req);
    reader ??= request.body?.getReader();
    const chunk = (await reader?.read())?.value;
    if (chunk) controller.enqueue(chunk);
    else controller.close();
  }
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

/** `req` as a native `Request`. */
export function nativeRequest(req: NodeRequest): Request {
  const request = requestOf(req);
  const { url, method } = request;
  // `new Request` refuses the method TRACE.
  if (natives.has(request) || method === "TRACE") return request;
  const body = method === "GET" || method === "HEAD" ? null : lazyBody(req, request);
  const init = {
    method,
    headers: [...request.headers],
    signal: request.signal,
    body,
    duplex: "half",
  };
  const native = new Request(url, init);
  // A body that is gone must not read as an empty one.
  if (request.bodyUsed || (req.readableDidRead && !("rawBody" in req))) void body?.cancel();
  natives.add(native);
  return replaceRequest(req, native);
}

/**
 * The whole URL as it stands now. A mounted Express router moves its prefix from `url` to
 * `baseUrl`.
 */
export function currentUrl(req: NodeRequest & { baseUrl?: string; originalUrl?: string }): string {
  const { url = "", baseUrl, originalUrl = url } = req;
  if (baseUrl === undefined) return originalUrl;
  if (!baseUrl) return url;
  const [, origin = "", path = "", query = ""] = /^(\w+:\/\/[^/?]*)?([^?]*)(.*)/s.exec(url) ?? [];
  // Where nothing follows the prefix, the router sets `url` to "/", which the client did not send.
  const isAdded = path === "/" && !originalUrl.split("?")[0]?.endsWith("/");
  return origin + baseUrl + (isAdded ? "" : path) + query;
}
