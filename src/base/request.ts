import type { RequestContext } from "../model/context.ts";
import type { RequestScope } from "../model/entry.ts";

export function headerOf({ request }: RequestScope, name: string): string | undefined {
  return request.headers.get(name) ?? undefined;
}

export function paramsOf(scope: RequestScope): RequestContext["params"] {
  scope.params ??= scope.host.params ?? {};
  return scope.params;
}

/** A socket that serves both kinds of address reports an IPv4 peer as `::ffff:1.2.3.4`. */
export function withoutIpv6Prefix(address: string): string {
  return address.replace(/^::ffff:(?=\d+\.)/i, "");
}

export function peerAddress({ host: { remoteAddr } }: RequestScope): string | undefined {
  return remoteAddr && withoutIpv6Prefix(remoteAddr);
}

/** The `Request` for users' code. That code may begin the body, so the bind goes on with it too. */
export function usersRequest(scope: RequestScope): Request {
  scope.request = scope.host.nativeRequest?.() ?? scope.request;
  return scope.request;
}

/** The context that users' code is given. */
export function requestContext(scope: RequestScope): RequestContext {
  if (scope.makeContext) return scope.makeContext();
  const { host } = scope;
  const request = usersRequest(scope);
  const { keys, locale, protocol } = host;
  const remoteAddr = peerAddress(scope);
  const url = new URL(request.url);
  // What a caller added to a plain context is passed on; an adapter's own fields are private.
  return { ...host, request, url, params: paramsOf(scope), keys, locale, remoteAddr, protocol };
}
