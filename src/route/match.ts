// Whether a request is for a plan's method and path, where no router has decided that.

import { BindError } from "../base/bind-error.ts";
import { throwDescriptorError } from "../base/descriptor-error.ts";
import { attempt } from "../base/objects.ts";
import { notFound, problem } from "../base/problem.ts";
import { Refusal } from "../base/refusal.ts";
import type { BindContext } from "../model/context.ts";
import type { Group } from "../model/entry.ts";
import type { HostContext } from "../model/host.ts";
import { percentDecode } from "../wire/urlencoded.ts";
import { paramNamesOf } from "./path/check-params.ts";
import { decodeUnreserved, type PathMatch, pathMatcher } from "./path/match.ts";
import { parsePath } from "./path/parse.ts";
import { type PathVariant, variantsOf } from "./path/variants.ts";

type Params = NonNullable<BindContext["params"]>;

/** Whether the host's own router chose the handler for this request. */
export type IsRouted<Host> = (host: Host) => boolean;

/** Gives the parameters in the path, if there is one, or else a 404 or a 405. */
export type Matcher<Host> = (
  request: Request,
  context: HostContext,
  host: Host,
) => Params | Response | undefined;

/** `given` is the parameters from a framework that has chosen the handler. */
type ParamsFinder = (pathname: string, given: Params | undefined) => Params | undefined;

function methodNotAllowed(allowed: readonly string[]): Response {
  const [body, init] = problem(
    { issues: [], status: 405 },
    `The method must be ${allowed.join(" or ")}`,
  );
  init.headers.allow = allowed.join(", ");
  return new Response(body, init);
}

function decodeParam(name: string, text: string): string {
  const value = percentDecode(text);
  if (!(value instanceof Refusal)) return value;
  throw new BindError([
    { path: [], source: "param", name, code: value.code, message: value.message },
  ]);
}

/** As in Express, `*rest` is a list of segments. `*` is always one text. */
function decodeParams(match: PathMatch): Params {
  const pairs: [string, Params[string]][] = [];
  for (const [{ names, kind }, text] of match) {
    for (const name of names) {
      const decode = (segment: string): string => decodeParam(name, segment);
      const isList = kind === "segments" && name !== "*";
      pairs.push([name, isList ? text.split("/").map(decode) : decode(text)]);
    }
  }
  return Object.fromEntries(pairs);
}

/**
 * A framework that gives exactly a path's parameters has routed the request to it, under a base
 * path or a rewrite. Having no parameters proves little, so then the URL must end in the path.
 */
function wasRoutedTo({ params, literals }: PathVariant, pathname: string, given: Params): boolean {
  const names = Object.keys(given).filter((name) => given[name] !== undefined);
  if (names.length !== params.length) return false;
  if (params.length)
    return params.every((param) => param.names.some((name) => names.includes(name)));
  const plain = (path: string): string => decodeUnreserved(path).replace(/\/$/, "");
  return plain(pathname).endsWith(plain(literals.join("")));
}

function paramsFinder(path: string, group: Group): ParamsFinder {
  const variants = variantsOf(parsePath(path.replace(/\*\/$/, "*"), paramNamesOf(group)));
  const refuse = (reason: string): never => throwDescriptorError(`path: "${path}" ${reason}`);
  if (!/^\{?\//.test(path)) refuse("must start with /");
  if (variants[0]?.literals.some((literal) => literal.includes("?")))
    refuse("may have a ? only after a parameter, as in /cars/:id?");
  const match = attempt(() => pathMatcher(variants)) ?? refuse("has an invalid regular expression");

  return (pathname, given) => {
    const found = match(pathname);
    if (found) return decodeParams(found);
    const routed = given && variants.find((variant) => wasRoutedTo(variant, pathname, given));
    if (!routed) return undefined;
    // `param[*]` also reads a last wildcard that the framework knows by its name.
    const [name, alias] = routed.params.find(({ names }) => names[1])?.names ?? [];
    return name && alias ? { [alias]: [given[name] ?? given[alias]].flat().join("/") } : {};
  };
}

interface RouteAddress {
  readonly group: Group;
  readonly method?: string | undefined;
  readonly path?: string | undefined;
}

/** `ownPath` is the `path` in the handler's own options, as against its plan's. */
export function matcherOf<Host>(
  { group, method, path }: RouteAddress,
  ownPath: string | undefined,
  isRouted: IsRouted<Host> | undefined,
): Matcher<Host> | undefined {
  if (method === undefined && path === undefined) return undefined;
  // A handler that is given only a path takes its parameters from it, behind a router too.
  const alwaysMatches = ownPath !== undefined && method === undefined;
  const allowed = method === "GET" ? [method, "HEAD"] : method && [method];
  // A router may take a path that is refused here, so its path is compiled only if it is needed.
  let findParams: ParamsFinder | undefined;
  if (path !== undefined && (alwaysMatches || !isRouted)) findParams = paramsFinder(path, group);

  return (request, context, host) => {
    const isBehindRouter = isRouted?.(host);
    if (isBehindRouter && !alwaysMatches) return undefined;
    if (path !== undefined) findParams ??= paramsFinder(path, group);
    const given = isBehindRouter ? undefined : context.params;
    const params = findParams?.(new URL(request.url).pathname, given);
    if (findParams && !params) return notFound();
    return allowed && !allowed.includes(request.method.toUpperCase())
      ? methodNotAllowed(allowed)
      : params;
  };
}
