import type { RequestContext } from "../../model/options.ts";
import type { Run } from "../../read/run.ts";

export function requestOf(run: Run): Request {
  return run.request as Request;
}

export function headerOf(run: Run, name: string): string | undefined {
  return requestOf(run).headers.get(name) ?? undefined;
}

export function paramsOf(run: Run): RequestContext["params"] {
  run.params ??= run.context.params ?? {};
  return run.params;
}

/** The context that users' code is given. */
export function requestContext(run: Run): RequestContext {
  const { context } = run;
  const request = context.nativeRequest?.() ?? requestOf(run);
  const { keys, locale, remoteAddr, protocol } = context;
  // What a caller added to a plain context is passed on; an adapter's own fields are private.
  return { ...context, request, url: new URL(request.url), params: paramsOf(run), keys, locale, remoteAddr, protocol };
}
