import type { Context } from "hono";
import { wildcardOf } from "../../src/extras/adapter/index.ts";

/** For each handler that matched: the handler and its route, then its parameters. */
type MatchResult = [handlers: [[unknown, { path: string }], unknown][]];

/**
 * Hono 4 has `req.routePath`. Hono 5 keeps the routes under a symbol, for `hono/route`, which
 * cannot be imported here since Hono 4.6 does not have it.
 */
function routePathOf({ req }: Context): string | undefined {
  if ("routePath" in req) return req.routePath as string;
  const matched = Object.getOwnPropertySymbols(Object.getPrototypeOf(req))
    .map((key) => Reflect.get(req, key))
    .find(Array.isArray) as MatchResult | undefined;
  return matched?.[0][req.routeIndex]?.[0][1].path;
}

/** `param[*]`, which Hono matches but does not give. */
export function honoWildcard(c: Context): string | undefined {
  const routePath = routePathOf(c);
  return routePath && wildcardOf(routePath, c.req.path);
}
