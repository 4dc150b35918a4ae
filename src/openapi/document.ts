import { defaultConfig } from "../config.ts";
import type { Program } from "../descriptor/model.ts";
import { PROGRAM, programOf } from "../descriptor/program.ts";
import { DETAILS, type Described } from "../respond/described.ts";
import type { OperationDetails } from "../types/binder.ts";
import type { Bindable } from "../types/descriptor.ts";
import { type Operation, operationOf, problemSchema, SECURITY_SCHEMES } from "./operation.ts";
import { covers, fitToPath, type Segment, segmentsOf, templateOf, variantsOf } from "./paths.ts";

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

export function documentOf({ info, routes, components, ...rest }: DocumentOptions): Document {
  const layers = routes.map(layerOf);
  const paths: Document["paths"] = {};
  const schemes = new Set<string>();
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

    const details: OperationDetails = Object.assign({}, ...bound.map((layer) => layer.details));
    const programs = bound.map(({ program }) => program as Program);
    const operation = operationOf(programs, details, () => ({ $ref: "#/components/schemas/Problem" }));
    for (const scheme of operation.security?.flatMap(Object.keys) ?? []) schemes.add(scheme);
    for (const variant of variantsOf(segments)) {
      const template = templateOf(variant);
      const fitted = fitToPath(
        operation,
        variant,
        bound.map((layer) => layer.segments),
      );
      // An id may stand only once in a document.
      if (fitted.operationId && variant.length < segments.length) fitted.operationId += `_${variant.length}`;
      paths[template] = { ...paths[template], [method]: fitted };
    }
  });
  const securitySchemes = Object.fromEntries(Object.entries(SECURITY_SCHEMES).filter(([name]) => schemes.has(name)));
  return {
    openapi: "3.1.0",
    info,
    ...rest,
    paths,
    components: {
      ...components,
      schemas: { Problem: problemSchema(), ...components?.schemas },
      securitySchemes: { ...securitySchemes, ...components?.securitySchemes },
    },
  };
}
