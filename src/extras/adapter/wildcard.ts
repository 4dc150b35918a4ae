import { remembered } from "../../base/objects.ts";
import { pathMatcher } from "../../route/path/match.ts";
import { parsePath } from "../../route/path/parse.ts";
import { variantsOf } from "../../route/path/variants.ts";
import { percentDecode } from "../../wire/urlencoded.ts";

const matchers = new Map<string, ReturnType<typeof pathMatcher>>();

/**
 * The text under the last `*` of a route's path, for `param[*]` behind a router that does not give
 * it. Bytes that are not UTF-8 stay escaped.
 *
 * @example
 * wildcardOf("/files/*", "/files/a/b.txt"); // "a/b.txt"
 */
export function wildcardOf(routePath: string, pathname: string): string | undefined {
  const match = remembered(matchers, routePath, () =>
    pathMatcher(variantsOf(parsePath(routePath, new Set(["*"])))),
  );
  const text = match(pathname)?.find(([{ names }]) => names.includes("*"))?.[1];
  const decoded = text && percentDecode(text);
  return typeof decoded === "string" ? decoded : text;
}
