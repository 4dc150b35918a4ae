// A client's options, and the course of one call.

import { type Exchange, type ExpectedBody, readBody } from "./response.ts";

/** What `fetch` takes, but for what a plan and its values decide. */
export type CallInit = Omit<RequestInit, "method" | "body">;

/** The options of `createClient`. */
export interface ClientOptions {
  /** Plans' paths go after its own. In a browser it may be relative. */
  baseUrl: string | URL;
  /** Sends a request. By default the global `fetch`. */
  fetch?: (request: Request, init?: RequestInit) => Response | Promise<Response>;
  /** Sent with every request. A function is called for each, so it can give the latest token. */
  headers?: HeadersInit | (() => HeadersInit | undefined | PromiseLike<HeadersInit | undefined>);
  /** Defaults for `fetch`, such as `credentials`. A call's own second argument wins. */
  init?: CallInit;
}

/** Where a call goes: the base URL with no slash at its end, and that URL's query. */
export interface CallTarget {
  readonly base: string;
  readonly search: string;
  readonly headers: Headers;
}

/** What the two clients do differently for a plan. */
export interface Callable {
  build(values: object, target: CallTarget): [URL, RequestInit];
  expect(exchange: Exchange): ExpectedBody;
  readonly decode: Exchange["decode"];
}

export type ClientMethod = (values?: object, init?: CallInit) => Promise<object>;

/** Of the `layers` of headers, the later win. */
function targetOf(baseUrl: string | URL, layers: readonly (HeadersInit | undefined)[]): CallTarget {
  const page = globalThis.location?.href;
  if (!URL.canParse(baseUrl, page))
    throw new TypeError("baseUrl must be absolute, except in a browser");
  const { href, search } = new URL(baseUrl, page);
  // A browser would add its languages only after `locale[auto]` had been written in another.
  const headers = new Headers(
    "document" in globalThis ? { "accept-language": navigator.languages.join(",") } : {},
  );
  for (const layer of layers)
    for (const [name, value] of new Headers(layer)) headers.set(name, value);
  return { base: href.replace(/\/?(?:[?#].*)?$/s, ""), search, headers };
}

export function clientMethod(name: string, plan: Callable, options: ClientOptions): ClientMethod {
  return async (values = {}, ownInit = {}) => {
    const init = { ...options.init, ...ownInit };
    const { signal } = init;
    const common =
      typeof options.headers === "function" ? await options.headers() : options.headers;
    const target = targetOf(options.baseUrl, [options.init?.headers, common, ownInit.headers]);
    const [url, built] = plan.build(values, target);
    const request = new Request(url, { ...init, ...built });
    signal?.throwIfAborted();
    const send = options.fetch ?? fetch;
    // Node forgets a signal that only a `Request` follows, once that has been collected.
    const response = await (signal ? send(request, { signal }) : send(request));
    const { status, ok, headers } = response;
    const exchange = { name, request, response, decode: plan.decode };
    return { status, ok, body: await readBody(exchange, plan.expect(exchange)), headers };
  };
}
