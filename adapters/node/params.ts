import type { BindContext } from "../../src/index.ts";

type Params = NonNullable<BindContext["params"]>;

/** Express 5 gives each wildcard as a list of segments, and Express 4 as a text under a number. */
function lastWildcard(params: Params): string | undefined {
  const found = Object.entries(params).findLast(
    ([name, value]) => Array.isArray(value) || /^\d+$/.test(name),
  );
  return found && [found[1]].flat().join("/").replace(/\/$/, "");
}

/** What Express knows of the route that it has chosen. */
export interface RoutedRequest {
  route?: { path?: unknown };
}

/** `mount` writes a last `*` so for Express 5, which gives no parameter where it is empty. */
function emptyWildcard({ route }: RoutedRequest): string | undefined {
  return String(route?.path).includes("{*wildcard}") ? "" : undefined;
}

/** One of Express's `req.params`, where `*` stands for the last wildcard. */
export function expressParam(
  params: Params | undefined,
  name: string,
  req: RoutedRequest,
): Params[string] {
  if (!params) return undefined;
  if (Object.hasOwn(params, name)) return params[name];
  return name === "*" ? (lastWildcard(params) ?? emptyWildcard(req)) : undefined;
}
