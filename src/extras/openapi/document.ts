import { withErrorPrefix } from "../../base/descriptor-error.ts";
import { remembered } from "../../base/objects.ts";
import { toJsonForm } from "../../wire/json-form.ts";
import { claimName } from "./json-schema/components.ts";
import { Definitions } from "./json-schema/definitions.ts";
import { withReferences } from "./json-schema/references.ts";
import { operationOf } from "./operation.ts";
import { holeNames, segmentCount, templateOf, withPathParameters } from "./paths.ts";
import { problemSchema, type Shared } from "./responses.ts";
import { type DocumentRoutes, endpointsOf } from "./routes.ts";
import { SecuritySchemes } from "./security.ts";
import type { Operation } from "./types.ts";

/**
 * What `document` takes. Any other field of an OpenAPI document, such as `servers`, is passed on.
 */
export interface DocumentOptions {
  info: { title: string; version: string; [field: string]: unknown };
  routes: DocumentRoutes;
  components?: Record<string, object>;
  [field: string]: unknown;
}

/** An OpenAPI document: 3.1, or 3.2 if it has a QUERY route. */
export interface Document {
  openapi: string;
  info: DocumentOptions["info"];
  paths: Record<string, Record<string, Operation>>;
  components: Record<string, object>;
  [field: string]: unknown;
}

const SCHEMAS = "#/components/schemas/";

function pathsOf(routes: DocumentRoutes, shared: Shared): Document["paths"] {
  const paths: Document["paths"] = {};
  const ids = new Set<string>();
  // To OpenAPI, paths that differ only in their parameters' names are one. The first names win.
  const holesByForm = new Map<string, string[]>();
  for (const endpoint of endpointsOf(routes)) {
    const { method, path, variant } = endpoint;
    const holes = remembered(holesByForm, templateOf(variant), () => holeNames(variant));
    const template = templateOf(variant, holes);
    // As in a router, the first route for a path answers.
    if (paths[template]?.[method]) continue;
    const described = withErrorPrefix(`${method.toUpperCase()} ${path}: `, () =>
      operationOf(endpoint.bindings, endpoint.details, shared, method),
    );
    const operation = withPathParameters(described, variant, holes, endpoint.paramNames);
    if (operation.operationId) {
      // An id may stand only once in a document, though one route may give several operations.
      const suffix = endpoint.isShortened ? `_${segmentCount(variant)}` : "";
      operation.operationId = claimName(operation.operationId + suffix, ids);
    }
    paths[template] = { ...paths[template], [method]: operation };
  }
  return paths;
}

function securitySchemesOf(paths: Document["paths"], { schemes }: Shared): [string, object][] {
  const operations = Object.values(paths).flatMap((byMethod) => Object.values(byMethod));
  const used = new Set(operations.flatMap(({ security = [] }) => security.flatMap(Object.keys)));
  return [...schemes.byName].filter(([name]) => used.has(name));
}

export function documentOf({ routes, ...written }: DocumentOptions): Document {
  const { info, components, ...rest } = toJsonForm(written) as DocumentOptions;
  const given = { Problem: problemSchema(), ...components?.schemas };
  const taken = Object.keys(given);
  const shared = {
    definitions: new Definitions(taken),
    problem: { $ref: `${SCHEMAS}Problem` },
    schemes: new SecuritySchemes(),
  };
  const [paths, schemas] = withReferences(pathsOf(routes, shared), {
    prefix: SCHEMAS,
    keepsNames: true,
    taken,
  });
  const schemes = securitySchemesOf(paths, shared);
  return {
    // OpenAPI 3.1 has no place for the method QUERY.
    openapi: Object.values(paths).some(({ query }) => query) ? "3.2.0" : "3.1.0",
    info,
    // An operation that names no credentials needs none. Linters want that said.
    security: [],
    ...rest,
    paths,
    components: {
      ...components,
      schemas: { ...given, ...schemas },
      ...(schemes.length && {
        securitySchemes: { ...Object.fromEntries(schemes), ...components?.securitySchemes },
      }),
    },
  };
}
