import { BindError, refusalOf, toBindError } from "../base/bind-error.ts";
import { type Failure, problem } from "../base/problem.ts";
import { IS_WORKERD } from "../base/runtime.ts";
import type { Nothing } from "../model/context.ts";
import type { HostContext } from "../model/host.ts";
import type { Run } from "../read/run.ts";
import { toHeadResponse } from "../write/head.ts";
import { withHeaders } from "../write/headers.ts";
import { answerRange, wholeBlobOf } from "../write/ranges.ts";
import { makeAbortable } from "../write/streams/request-signal.ts";
import { LazyContext, type RouteContext } from "./context.ts";
import type { Matcher } from "./match.ts";
import type { Respond } from "./responder.ts";

/** Answers a refused request in place of the problem response; `undefined` keeps that response. */
export type OnError<Context> = (
  error: BindError,
  context: Context,
) => Response | Nothing | Promise<Response | Nothing>;

/** A handler that an adapter has yet to wrap in the signature that its host calls. */
export interface Route<Host> {
  /**
   * Whether a field reads the body. Only then can there be temp files to remove. For a lazy route,
   * it is true until the route is compiled.
   */
  readonly readsBody: boolean;
  /**
   * Binds, calls the function and makes the response. A `BindError` or a `Response` that the function throws is answered; any other error rejects.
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

/** The steps of answering a request, in their order. */
interface RouteSteps<Host, Binder> {
  readonly match: Matcher<Host> | undefined;
  readonly bind: (
    request: Request,
    context: HostContext,
    params: HostContext["params"],
    host: Host,
  ) => Run | Promise<Run>;
  readonly onError: OnError<RouteContext<Host, Binder>> | undefined;
  readonly fn: (input: never, context: RouteContext<Host, Binder>) => unknown;
  readonly respond: Respond;
}

/** Makes a route's `answer`. `binder` is what its function finds in `context.binder`. */
export function createAnswer<Host, Binder>(
  { match, bind, onError, fn, respond }: RouteSteps<Host, Binder>,
  binder: Binder,
): Route<Host>["answer"] {
  async function refuse(failure: Failure, context: RouteContext<Host, Binder>): Promise<Response> {
    const refusal = refusalOf(failure);
    if (refusal) return refusal.toResponse();
    const own =
      onError &&
      (await onError(failure instanceof BindError ? failure : toBindError(failure), context));
    return own || new Response(...problem(failure));
  }

  async function answer(request: Request, hostContext: HostContext, host: Host): Promise<Response> {
    if (hasBadHost(request)) return badHost();
    const isHead = request.method === "HEAD";
    if (IS_WORKERD || isHead) makeAbortable(request);
    const context = new LazyContext(request, hostContext, host, binder);
    let response: Response;
    let addDerivedHeaders: Run["addHeaders"];
    try {
      const matched = match?.(request, hostContext, host);
      if (matched instanceof Response) return matched;
      if (matched) context.params = { ...context.params, ...matched };
      const outcome = bind(request, hostContext, context.params, host);
      const run = outcome instanceof Promise ? await outcome : outcome;
      addDerivedHeaders = run.addHeaders;
      const call = (): unknown => fn(run.result as never, context);
      response = await (run.issues.length
        ? refuse(run, context)
        : respond(call, request, hostContext, context));
    } catch (error) {
      // Streamed parts and `convert` refuse input from inside the function.
      if (!(error instanceof BindError)) throw error;
      response = await refuse(error, context);
    }
    const blob = wholeBlobOf(response);
    const headers = LazyContext.usedHeaders(context);
    if (addDerivedHeaders) response = addDerivedHeaders(response);
    if (headers) {
      response = withHeaders(response, headers);
      hostContext.onFreshResponse?.(response);
    }
    if (blob) response = answerRange(response, blob, request, hostContext);
    return isHead ? toHeadResponse(response) : response;
  }

  return answer;
}
