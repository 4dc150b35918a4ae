import type { RequestContext } from "../model/context.ts";
import type { RequestScope } from "../model/entry.ts";

export function headerOf({ request }: RequestScope, name: string): string | undefined {
  return request.headers.get(name) ?? undefined;
}

export function paramsOf(scope: RequestScope): RequestContext["params"] {
  scope.params ??= scope.host.params ?? {};
  return scope.params;
}

/** The context that users' code is given. */
export function requestContext(scope: RequestScope): RequestContext {
  const { host } = scope;
  const request = host.nativeRequest?.() ?? scope.request;
  const { keys, locale, remoteAddr, protocol } = host;
  const url = new URL(request.url);
  // What a caller added to a plain context is passed on; an adapter's own fields are private.
  return { ...host, request, url, params: paramsOf(scope), keys, locale, remoteAddr, protocol };
}
