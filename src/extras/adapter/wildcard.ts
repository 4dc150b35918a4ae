import { literalPattern } from "../../base/literal-pattern.ts";
import { remembered } from "../../base/objects.ts";
import { percentDecode } from "../../wire/urlencoded.ts";

/** A parameter, with its pattern and its `?`; a `*`, with its slash if it ends the path; or text. */
const PIECE = /(\/:[^/{?]+)(?:\{\^?(.*?)\$?\})?(\?)?(?=\/|$)|\/?\*$|./gs;
const STAR = "[^/]+";

const expressions = new Map<string, RegExp>();

// The router has matched, so this needs no more than to find one piece. `route/path/`, which reads
// every syntax, would add 1.7 kB to the bundle of a middleware.
function expressionOf(routePath: string): RegExp {
  const pieces = Array.from(routePath.matchAll(PIECE), (found) => {
    const [text, param, pattern = "[^/]+?", optional = ""] = found;
    if (param) return `(?:/(?:${pattern}))${optional}`;
    if (!text.endsWith("*")) return literalPattern(text);
    if (found.index + text.length < routePath.length) return STAR;
    return text === "*" ? "(?<rest>.*?)" : "(?:/(?<rest>.*?))?";
  });
  if (!routePath.endsWith("*")) pieces[pieces.lastIndexOf(STAR)] = `(?<rest>${STAR})`;
  return new RegExp(`^${pieces.join("")}/?$`, "s");
}

/**
 * The text under the last `*` of a route's path, in Hono's syntax, for `param[*]` behind a router
 * that does not give it. Bytes that are not UTF-8 stay escaped.
 *
 * @example
 * wildcardOf("/files/*", "/files/a/b.txt"); // "a/b.txt"
 */
export function wildcardOf(routePath: string, pathname: string): string | undefined {
  const expression = remembered(expressions, routePath, () => expressionOf(routePath));
  const groups = expression.exec(pathname)?.groups;
  const text = groups && (groups.rest ?? "");
  const decoded = text && percentDecode(text);
  return typeof decoded === "string" ? decoded : text;
}
