import type { BindContext } from "../model/context.ts";
import type { HostContext } from "../model/host.ts";

/** The second argument of a handler's function. A route only passes `Host` and `Binder` along. */
export interface RouteContext<Host, Binder> {
  request: Request;
  url: URL;
  params: NonNullable<BindContext["params"]>;
  /** These go out with the response. */
  headers: Headers;
  binder: Binder;
  /** The adapter's own object. */
  host: Host;
}

/** Most handlers never look at the URL or set a header, so those are made on demand. */
export class LazyContext<Host, Binder> implements RouteContext<Host, Binder> {
  declare readonly request: Request;
  readonly host: Host;
  readonly binder: Binder;
  params: RouteContext<Host, Binder>["params"];
  readonly #href: string;
  #url: URL | undefined;
  #headers: Headers | undefined;

  constructor(request: Request, hostContext: HostContext, host: Host, binder: Binder) {
    if (hostContext.nativeRequest) {
      Object.defineProperty(this, "request", {
        enumerable: true,
        get: () => hostContext.nativeRequest?.(),
      });
    } else this.request = request;
    this.#href = request.url;
    this.params = hostContext.params ?? {};
    this.host = host;
    this.binder = binder;
  }

  get url(): URL {
    this.#url ??= new URL(this.#href);
    return this.#url;
  }

  get headers(): Headers {
    this.#headers ??= new Headers();
    return this.#headers;
  }

  /** The headers, without making them where the function has not asked for them. */
  static usedHeaders(context: LazyContext<unknown, unknown>): Headers | undefined {
    return context.#headers;
  }
}
