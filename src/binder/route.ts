import { BindError, toBindError } from "../base/bind-error.ts";
import { type Failure, problem } from "../base/problem.ts";
import { IS_WORKERD } from "../base/runtime.ts";
import type { HostContext } from "../model/host.ts";
import { forHead } from "../write/head.ts";
import { makeAbortable } from "../write/request-signal.ts";
import { withHeaders } from "../write/responses.ts";
import type { Program } from "./config.ts";
import { describe } from "./described.ts";
import { execute } from "./execute.ts";
import { type IsRouted, matcherOf } from "./match.ts";
import { respondFor } from "./responder.ts";
import type { Binder, HandlerContext, HandlerOptions } from "./types.ts";

export type RouteFunction<Host> = (input: never, context: HandlerContext<Host>) => unknown;

/** A handler before it has its host's form. */
export interface Route<Host> {
  /** Whether a field reads the body. Only then can there be temp files to remove. */
  readonly readsBody: boolean;
  /**
   * Binds, calls the function and makes the response. It rejects with any error but a `BindError`.
   */
  answer(request: Request, context: HostContext, host: Host): Promise<Response>;
  /**
   * Marks the function that the host will call, so that `tagbind/openapi` can read it, and returns
   * it.
   */
  describe<Handler extends object>(handler: Handler): Handler;
}

/**
 * Deno and workerd paste the Host header into the URL, where `h/?admin=1` would replace the query.
 */
function hasBadHost({ url, headers }: Request): boolean {
  // Bun leaves out a host that it cannot use.
  return url[0] === "/" || /[/\\?#@\s]/.test(headers.get("host") ?? "");
}

function badHost(): Response {
  const message = "must make a valid URL with the path";
  return new BindError([
    { path: [], source: "header", name: "Host", code: "malformed", message },
  ]).toResponse();
}

/** Most handlers never look at the URL or set a header, so those are made on demand. */
class LazyContext<Host> implements HandlerContext<Host> {
  declare readonly request: Request;
  readonly host: Host;
  readonly binder: Binder;
  params: HandlerContext["params"];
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

  static finish<Host>(context: LazyContext<Host>, response: Response): Response {
    return context.#headers ? withHeaders(response, context.#headers) : response;
  }
}

export function createRoute<Host>(
  program: Program,
  binder: Binder,
  fn: RouteFunction<Host>,
  options: HandlerOptions<never, Host> | undefined,
  isRouted?: IsRouted<Host>,
): Route<Host> {
  const match = matcherOf(program, options?.path, isRouted);
  const respond = respondFor(program);
  const onError = options?.onError ?? program.config.options.onError;

  async function refuse(failure: Failure, context: HandlerContext<Host>): Promise<Response> {
    const own =
      onError &&
      (await onError(failure instanceof BindError ? failure : toBindError(failure), context));
    return own || new Response(...problem(failure));
  }

  async function answer(request: Request, hostContext: HostContext, host: Host): Promise<Response> {
    if (hasBadHost(request)) return badHost();
    if (IS_WORKERD) makeAbortable(request);
    const context = new LazyContext(request, hostContext, host, binder);
    let response: Response;
    try {
      const matched = match?.(request, host);
      if (matched instanceof Response) return matched;
      if (matched) context.params = { ...context.params, ...matched };
      const outcome = execute(program, request, hostContext, context.params);
      const run = outcome instanceof Promise ? await outcome : outcome;
      const call = (): unknown => fn(run.result as never, context);
      response = await (run.issues.length
        ? refuse(run, context)
        : respond(call, request, hostContext));
    } catch (error) {
      // Streamed parts and `convert` refuse input from inside the function.
      if (!(error instanceof BindError)) throw error;
      response = await refuse(error, context);
    }
    response = LazyContext.finish(context, response);
    return request.method === "HEAD" ? forHead(response) : response;
  }

  return {
    readsBody: Boolean(program.body),
    answer,
    describe: (handler) => describe(handler, program, options),
  };
}
