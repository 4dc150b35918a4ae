import type { Program } from "../../binder/config.ts";
import { defaultConfig } from "../../binder/config.ts";
import { DETAILS, type Described } from "../../binder/described.ts";
import { PROGRAM, programOf } from "../../binder/program.ts";
import type { OperationDetails } from "../../binder/types.ts";
import type { Bindable } from "../../descriptor/types/descriptor.ts";
import { type Operation, operationOf, problemSchema, SECURITY_SCHEMES } from "./operation.ts";
import { covers, fitToPath, type Segment, segmentsOf, templateOf, variantsOf, withKnownNames } from "./paths.ts";

/** A route with its descriptor and its own details, or an item of a Hono app's `routes`. */
export type Route =
  | (OperationDetails & { method: string; path: string; descriptor: Bindable })
  | { method: string; path: string; handler: object };

/** What `document` takes. Any other field of an OpenAPI document, such as `servers`, is passed on. */
export interface DocumentOptions {
  info: { title: string; version: string; [field: string]: unknown };
  routes: readonly Route[];
  components?: Record<string, object>;
  [field: string]: unknown;
}

/** An OpenAPI 3.1 document. */
export interface Document {
  openapi: string;
  info: DocumentOptions["info"];
  paths: Record<string, Record<string, Operation>>;
  components: Record<string, object>;
  [field: string]: unknown;
}

interface Layer {
  readonly method: string;
  readonly path: string;
  readonly segments: Segment[];
  readonly program: Program | undefined;
  readonly details: OperationDetails | undefined;
}

const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

/** Hono wraps the handlers of a mounted app that has its own error handler. */
function unwrap(handler: object): Described {
  const inner = (handler as { __COMPOSED_HANDLER?: object }).__COMPOSED_HANDLER;
  return inner ? unwrap(inner) : handler;
}

function layerOf(route: Route): Layer {
  const { method, path, descriptor, handler, ...details } = route as Route & { descriptor?: object; handler?: object };
  const place = { method: method.toLowerCase(), path, segments: segmentsOf(path) };
  if (descriptor) return { ...place, program: programOf(descriptor, defaultConfig()), details };
  const described = unwrap(handler ?? {});
  return { ...place, program: described[PROGRAM], details: described[DETAILS] };
}

/** A later binding's details win, but tags and responses add up. */
function detailsOf(bound: readonly Layer[]): OperationDetails {
  const all = bound.map(({ details }): OperationDetails => details ?? {});
  const tags = [...new Set(all.flatMap((details) => details.tags ?? []))];
  const responses = Object.assign({}, ...all.map((details) => details.responses));
  return { ...Object.assign({}, ...all), ...(tags.length && { tags }), responses };
}

/** An id may stand only once in a document, though one route may give several operations. */
function claimId(id: string, taken: Set<string>): string {
  let free = id;
  for (let count = 2; taken.has(free); count++) free = `${id}_${count}`;
  taken.add(free);
  return free;
}

export function documentOf({ info, routes, components, ...rest }: DocumentOptions): Document {
  const layers = routes.map(layerOf);
  const paths: Document["paths"] = {};
  const schemes = new Set<string>();
  const ids = new Set<string>();
  const outlines = new Map<string, readonly Segment[]>();
  layers.forEach(({ method, path, segments }, index) => {
    const isSameRoute = (other: Layer): boolean => other.method === method && other.path === path;
    if (!METHODS.includes(method) || layers.findLastIndex(isSameRoute) !== index) return;
    const isMiddleware = (other: Layer): boolean =>
      (other.method === "all" || (other.method === method && other.path.endsWith("*"))) &&
      covers(other.segments, segments);
    const bound = layers
      .slice(0, index + 1)
      .filter((other) => other.program && (isSameRoute(other) || isMiddleware(other)));
    if (
      !bound.length ||
      (path.endsWith("*") &&
        layers.slice(index + 1).some((later) => later.method === method && covers(segments, later.segments)))
    )
      return;

    const programs = bound.map(({ program }) => program as Program);
    const operation = operationOf(programs, detailsOf(bound), () => ({ $ref: "#/components/schemas/Problem" }));
    for (const scheme of operation.security?.flatMap(Object.keys) ?? []) schemes.add(scheme);
    for (const variant of variantsOf(segments).map((found) => withKnownNames(found, outlines))) {
      const template = templateOf(variant);
      // As in a router, the first route for a path answers.
      if (paths[template]?.[method]) continue;
      const fitted = fitToPath(
        operation,
        variant,
        bound.map((layer) => layer.segments),
      );
      if (fitted.operationId && variant.length < segments.length) fitted.operationId += `_${variant.length}`;
      if (fitted.operationId) fitted.operationId = claimId(fitted.operationId, ids);
      paths[template] = { ...paths[template], [method]: fitted };
    }
  });
  const used = Object.entries(SECURITY_SCHEMES).filter(([name]) => schemes.has(name));
  return {
    openapi: "3.1.0",
    info,
    ...rest,
    paths,
    components: {
      ...components,
      schemas: { Problem: problemSchema(), ...components?.schemas },
      ...(used.length && { securitySchemes: { ...Object.fromEntries(used), ...components?.securitySchemes } }),
    },
  };
}
