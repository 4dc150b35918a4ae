// From a list of routes and middleware to the bindings that each request goes through.

import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { isObject } from "../../base/objects.ts";
import { defaultConfig } from "../../binder/config.ts";
import { type Described, OPTIONS } from "../../binder/described.ts";
import type { OperationDetails } from "../../binder/options.ts";
import { PROGRAM, programOf } from "../../binder/program.ts";
import type { Bindable, Plan } from "../../descriptor/infer/descriptor.ts";
import { paramNamesOf } from "../../route/path/check-params.ts";
import { parsePath } from "../../route/path/parse.ts";
import { type PathVariant, variantsOf } from "../../route/path/variants.ts";
import { mergeDetails } from "./details.ts";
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

/** A list, or an object such as a module, whose plans are the routes. */
export type DocumentRoutes = readonly ListedRoute[] | Readonly<Record<string, unknown>>;

/** One item of the list, whichever form it had. It has no `program` if it is not tagbind's. */
interface Layer extends Partial<RouteBinding> {
  readonly method: string;
  readonly path: string;
  readonly details: readonly (OperationDetails | false)[];
  /** It is a function of `(c, next)`. */
  readonly takesNext: boolean;
  /** A plan by itself is a route, whatever its path, and no other route's middleware. */
  readonly isPlan: boolean;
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

function isPlan(value: unknown): value is Plan {
  return isObject(value) && PROGRAM in value && "safeBind" in value;
}

function layerOf(route: ListedRoute, place: string): Layer {
  const listed = PROGRAM in route ? { handler: route } : route;
  const { method, path, descriptor, handler, ...details } = listed as Partial<Layer> &
    Record<string, object>;
  const described = unwrap(descriptor ?? handler ?? {});
  const { [PROGRAM]: own, [OPTIONS]: options } = described;
  const program = descriptor ? programOf(descriptor, defaultConfig()) : own;
  const missing = (what: string): never =>
    throwDescriptorError(
      `${place} has no ${what}; give one to compile, or list { method, path, descriptor }`,
    );
  return {
    method: (method ?? program?.method ?? missing("method")).toLowerCase(),
    path: path ?? program?.path ?? missing("path"),
    ...(program && { program }),
    details: [...(program?.openapi ?? []), descriptor ? details : {}],
    hasOnError: Boolean(options?.onError),
    takesNext: (described as { length?: number }).length === 2,
    isPlan: isPlan(route),
  };
}

/** The plans of a module that say where they live, each with its name as its `operationId`. */
function layersOfModule(module: Readonly<Record<string, unknown>>): Layer[] {
  if (typeof module.fetch === "function" && Array.isArray(module.routes))
    throwDescriptorError("routes is an app; give app.routes");
  const names = new Map<Plan, string>();
  for (const [name, member] of Object.entries(module)) {
    const isRoute = isPlan(member) && (member.method ?? member.path) !== undefined;
    if (isRoute && (names.get(member) ?? "default") === "default") names.set(member, name);
  }
  return Array.from(names, ([plan, name]) => {
    const layer = layerOf(plan, `routes.${name}`);
    const named = name === "default" ? {} : { operationId: name };
    return { ...layer, details: [named, ...layer.details] };
  });
}

function layersOf(routes: DocumentRoutes): Layer[] {
  return Array.isArray(routes)
    ? routes.map((route, index) => layerOf(route, `routes[${index}]`))
    : layersOfModule(routes as Record<string, unknown>);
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
  const passesOn = method === "all" || (path.endsWith("*") && !layer.isPlan) || last?.takesNext;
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

/** `undefined` for a route that binds nothing, or that says `openapi: false`. */
function endpointOf(
  route: ParsedLayer,
  variant: PathVariant,
  layers: readonly ParsedLayer[],
): Endpoint | undefined {
  const { method, path, variants } = route;
  const ownNames = variant.params.map(({ names }) => names);
  const running = layers.flatMap((layer) => {
    const { program } = layer;
    if (!program || (layer.method !== "all" && layer.method !== method)) return [];
    const names = layer.path === path ? ownNames : layer.runsFor?.(variant);
    return names ? [{ ...layer, program, names }] : [];
  });
  const details = running.flatMap((layer) => layer.details);
  if (!running.length || details.includes(false)) return undefined;
  return {
    method,
    path,
    variant,
    isShortened: variant !== variants[0],
    bindings: running,
    paramNames: ownNames.map((_, index) => running.flatMap(({ names }) => names[index] ?? [])),
    details: mergeDetails(details),
  };
}

/** OpenAPI has no optional parts in a path, so a route has an endpoint for each form of its path. */
export function endpointsOf(routes: DocumentRoutes): Endpoint[] {
  const layers = layersOf(routes).map(parseLayer);
  return layers.flatMap((layer, index) => {
    const isRoute = METHODS.includes(layer.method) && layer.endsRoute;
    if (!isRoute || isOnlyMiddleware(layer, layers.slice(index + 1))) return [];
    return layer.variants
      .toSorted((first, second) => segmentCount(first) - segmentCount(second))
      .flatMap((variant) => endpointOf(layer, variant, layers.slice(0, index + 1)) ?? []);
  });
}
