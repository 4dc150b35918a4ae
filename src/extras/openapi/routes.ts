// From a list of routes and middleware to the bindings that each request goes through.

import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { defaultConfig } from "../../binder/config.ts";
import { type Described, OPTIONS } from "../../binder/described.ts";
import { PROGRAM, programOf } from "../../binder/program.ts";
import type { OperationDetails } from "../../binder/types.ts";
import type { Bindable, Plan } from "../../descriptor/infer/descriptor.ts";
import { paramNamesOf } from "../../route/path/check-params.ts";
import { parsePath } from "../../route/path/parse.ts";
import { type PathVariant, variantsOf } from "../../route/path/variants.ts";
import type { RouteBinding } from "./operation.ts";
import { middlewareMatcher, type ParamNames, segmentCount } from "./paths.ts";

/**
 * A plan that has a method and a path, a descriptor or a plan with its own details, or an item of a
 * Hono app's `routes`.
 */
export type ListedRoute =
  | Plan
  | (OperationDetails & { method: string; path: string; descriptor: Bindable })
  | (OperationDetails & { descriptor: Plan })
  | { method: string; path: string; handler: object };

/** One item of the list, whichever form it had. It has no `program` if it is not tagbind's. */
interface Layer extends Partial<RouteBinding> {
  readonly method: string;
  readonly path: string;
  readonly details: OperationDetails;
  /** It is a function of `(c, next)`. */
  readonly takesNext: boolean;
}

/** A method and one form of a path, with all that binds a request to them. */
export interface Endpoint {
  readonly method: string;
  readonly path: string;
  readonly variant: PathVariant;
  /** An optional part of the path is left out. */
  readonly isShortened: boolean;
  readonly bindings: readonly RouteBinding[];
  readonly paramNames: ParamNames;
  readonly details: OperationDetails;
}

const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

/** Hono wraps the handlers of a mounted app that has its own error handler. */
function unwrap(handler: object): Described {
  const inner = (handler as { __COMPOSED_HANDLER?: object }).__COMPOSED_HANDLER;
  return inner ? unwrap(inner) : handler;
}

function layerOf(route: ListedRoute, index: number): Layer {
  const listed = PROGRAM in route ? { handler: route } : route;
  const { method, path, descriptor, handler, ...details } = listed as Partial<Layer> &
    Record<string, object>;
  const described = unwrap(descriptor ?? handler ?? {});
  const { [PROGRAM]: own, [OPTIONS]: options } = described;
  const program = descriptor ? programOf(descriptor, defaultConfig()) : own;
  const missing = (what: string): never =>
    throwDescriptorError(
      `routes[${index}] has no ${what}; give one to compile, or list { method, path, descriptor }`,
    );
  return {
    method: (method ?? program?.method ?? missing("method")).toLowerCase(),
    path: path ?? program?.path ?? missing("path"),
    ...(program && { program }),
    details: descriptor ? details : (options?.openapi ?? {}),
    hasOnError: Boolean(options?.onError),
    takesNext: (described as { length?: number }).length === 2,
  };
}

/** A later binding's details win, but tags and responses add up. */
function detailsOf(bindings: readonly Layer[]): OperationDetails {
  const all = bindings.map(({ details }) => details);
  const tags = [...new Set(all.flatMap((details) => details.tags ?? []))];
  const responses = Object.assign({}, ...all.map((details) => details.responses));
  return { ...Object.assign({}, ...all), ...(tags.length && { tags }), responses };
}

interface ParsedLayer extends Layer {
  /** The longest comes first. */
  readonly variants: readonly PathVariant[];
  /** Whether it is the last of the layers that have its method and path. */
  readonly endsRoute: boolean;
  /** Set if requests go on from it to routes at other paths. */
  readonly runsFor: ReturnType<typeof middlewareMatcher> | undefined;
}

const isSameRoute = (first: Layer, second: Layer): boolean =>
  first.method === second.method && first.path === second.path;

function parseLayer(layer: Layer, _: number, all: readonly Layer[]): ParsedLayer {
  const { method, path } = layer;
  const read = all.flatMap((other) =>
    other.program && other.path === path ? [...paramNamesOf(other.program.group)] : [],
  );
  const variants = variantsOf(parsePath(/^\{?\//.test(path) ? path : `/${path}`, new Set(read)));
  const last = all.findLast((other) => isSameRoute(layer, other));
  const passesOn = method === "all" || path.endsWith("*") || last?.takesNext;
  const runsFor = passesOn ? middlewareMatcher(variants) : undefined;
  return { ...layer, variants, endsRoute: last === layer, runsFor };
}

/** `app.get("/cars/*", …)` before other routes under `/cars` is their middleware, and no route. */
function isOnlyMiddleware(
  { method, path, runsFor }: ParsedLayer,
  later: readonly ParsedLayer[],
): boolean {
  return (
    path.endsWith("*") &&
    later.some(
      (other) => other.method === method && other.variants.some((variant) => runsFor?.(variant)),
    )
  );
}

function endpointOf(
  route: ParsedLayer,
  variant: PathVariant,
  layers: readonly ParsedLayer[],
): Endpoint {
  const { method, path, variants } = route;
  const ownNames = variant.params.map(({ names }) => names);
  const running = layers.flatMap((layer) => {
    const { program } = layer;
    if (!program || (layer.method !== "all" && layer.method !== method)) return [];
    const names = layer.path === path ? ownNames : layer.runsFor?.(variant);
    return names ? [{ ...layer, program, names }] : [];
  });
  return {
    method,
    path,
    variant,
    isShortened: variant !== variants[0],
    bindings: running,
    paramNames: ownNames.map((_, index) => running.flatMap(({ names }) => names[index] ?? [])),
    details: detailsOf(running),
  };
}

/** OpenAPI has no optional parts in a path, so a route has an endpoint for each form of its path. */
export function endpointsOf(routes: readonly ListedRoute[]): Endpoint[] {
  const layers = routes.map(layerOf).map(parseLayer);
  return layers.flatMap((layer, index) => {
    const isRoute = METHODS.includes(layer.method) && layer.endsRoute;
    if (!isRoute || isOnlyMiddleware(layer, layers.slice(index + 1))) return [];
    return layer.variants
      .toSorted((first, second) => segmentCount(first) - segmentCount(second))
      .map((variant) => endpointOf(layer, variant, layers.slice(0, index + 1)))
      .filter(({ bindings }) => bindings.length);
  });
}
