import { notFound, problem } from "../base/problem.ts";
import { type PathMatcher, pathMatcher } from "./path/match.ts";

/** Whether the host's own router chose the handler for this request. */
export type IsRouted<Host> = (host: Host) => boolean;

/** Gives the parameters in the path, or the refusal of a request that belongs elsewhere. */
export type Matcher<Host> = (
  request: Request,
  host: Host,
) => Record<string, string> | Response | undefined;

function notAllowed(allowed: readonly string[]): Response {
  const [body, init] = problem(
    { issues: [], status: 405 },
    `The method must be ${allowed.join(" or ")}`,
  );
  init.headers.allow = allowed.join(", ");
  return new Response(body, init);
}

/**
 * Holds requests to a plan's method and path. `ownPath` is the one in the handler's own options.
 */
export function matcherOf<Host>(
  { method, path }: { readonly method?: string | undefined; readonly path?: string | undefined },
  ownPath: string | undefined,
  isRouted: IsRouted<Host> | undefined,
): Matcher<Host> | undefined {
  if (method === undefined && path === undefined) return undefined;
  // A handler that is given only a path takes its parameters from it, behind a router too.
  const leavesToRouter = ownPath !== undefined && method === undefined ? undefined : isRouted;
  const allowed = method === "GET" ? [method, "HEAD"] : method && [method];
  // A router may have a syntax of its own, so its path is compiled only if it is ever needed.
  let matchPath: PathMatcher | undefined;
  if (path !== undefined && !leavesToRouter) matchPath = pathMatcher(path);

  return (request, host) => {
    if (leavesToRouter?.(host)) return undefined;
    if (path !== undefined) matchPath ??= pathMatcher(path);
    const params = matchPath?.(new URL(request.url).pathname);
    if (matchPath && !params) return notFound();
    return allowed && !allowed.includes(request.method.toUpperCase())
      ? notAllowed(allowed)
      : params;
  };
}
