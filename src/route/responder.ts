import type { HostContext } from "../model/host.ts";
import type { Settings } from "../model/limits.ts";
import type { Returns } from "../model/returns.ts";
import type { Tables } from "../model/tables.ts";
import { declaredResponder } from "../write/declared.ts";
import type { HandlerCall, ResponseChoices } from "../write/handler-call.ts";
import { hasOwnResponse } from "../write/to-response.ts";
import { respondUndeclared } from "../write/undeclared.ts";
import { LazyContext } from "./context.ts";

type Context = LazyContext<unknown, unknown>;

/** Calls a handler's function, and makes the response for what it returns. */
export type Respond = (
  fn: () => unknown,
  request: Request,
  host: HostContext,
  context: Context,
) => Promise<Response>;

/** The headers for which a response has defaults, which would replace those set on the host. */
const DEFAULTED_HEADERS = ["content-type", "content-disposition", "cache-control"];

/**
 * To be called just before the function, so as to tell what it sets on the host from what
 * middleware did. Such a header counts as one of `context.headers`.
 */
function watchChoices(host: HostContext, context: Context): () => ResponseChoices {
  const earlier = host.pendingResponse?.().headers;
  const before = earlier && DEFAULTED_HEADERS.map((name) => earlier.get(name));
  return () => {
    const pending = host.pendingResponse?.();
    before?.forEach((valueBefore, index) => {
      const name = DEFAULTED_HEADERS[index] as string;
      const value = pending?.headers.get(name);
      if (value && value !== valueBefore && !context.headers.has(name))
        context.headers.set(name, value);
    });
    return {
      status: pending?.status === 200 ? undefined : pending?.status,
      contentType: LazyContext.usedHeaders(context)?.get("content-type") ?? undefined,
    };
  };
}

/** The parts of a plan that decide how its responses are written. */
interface ResponseOptions {
  readonly returns: Returns | undefined;
  readonly tables: Tables;
  readonly settings: Settings;
  readonly mayGenerate: boolean;
}

export function respondFor({ returns, tables, settings, mayGenerate }: ResponseOptions): Respond {
  const responder = returns
    ? declaredResponder(returns, { tables, mayGenerate })
    : respondUndeclared;

  async function respond(fn: () => unknown, call: HandlerCall): Promise<Response> {
    try {
      const value = await fn();
      const made = responder(value, call);
      const response = made instanceof Promise ? await made : made;
      if (!hasOwnResponse(value)) call.host.onFreshResponse?.(response);
      return response;
    } catch (thrown) {
      // A `Response` that a generator returns before its first item arrives here too.
      if (thrown instanceof Response) return responder(thrown, call);
      throw thrown;
    }
  }

  return (fn, request, host, context) =>
    respond(fn, {
      settings,
      host,
      request,
      heapBytesLeft: Number.POSITIVE_INFINITY,
      choices: watchChoices(host, context),
    });
}
