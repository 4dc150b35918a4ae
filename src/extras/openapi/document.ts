import { withErrorPrefix } from "../../base/descriptor-error.ts";
import { toJsonForm } from "../../wire/json-form.ts";
import { Definitions } from "./json-schema/definitions.ts";
import { claimName, withReferences } from "./json-schema/references.ts";
import { operationOf, SECURITY_SCHEMES } from "./operation.ts";
import { fitToPath, type Segment, templateOf, variantsOf, withKnownNames } from "./paths.ts";
import { problemSchema, type Shared } from "./responses.ts";
import { endpointsOf, type Route } from "./routes.ts";
import type { Operation } from "./types.ts";

/**
 * What `document` takes. Any other field of an OpenAPI document, such as `servers`, is passed on.
 */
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

const SCHEMAS = "#/components/schemas/";

function pathsOf(routes: readonly Route[], shared: Shared): Document["paths"] {
  const paths: Document["paths"] = {};
  const ids = new Set<string>();
  const byForm = new Map<string, readonly Segment[]>();
  for (const { method, path, segments, bindings, details } of endpointsOf(routes)) {
    const operation = withErrorPrefix(`${method.toUpperCase()} ${path}: `, () =>
      operationOf(bindings, details, shared),
    );
    const aliases = bindings.map((binding) => binding.segments);
    for (const variant of variantsOf(segments).map((found) => withKnownNames(found, byForm))) {
      const template = templateOf(variant);
      // As in a router, the first route for a path answers.
      if (paths[template]?.[method]) continue;
      const fitted = fitToPath(operation, variant, aliases);
      // An id may stand only once in a document, though one route may give several operations.
      if (fitted.operationId && variant.length < segments.length)
        fitted.operationId += `_${variant.length}`;
      if (fitted.operationId) fitted.operationId = claimName(fitted.operationId, ids);
      paths[template] = { ...paths[template], [method]: fitted };
    }
  }
  return paths;
}

function securitySchemesOf(paths: Document["paths"]): [string, object][] {
  const operations = Object.values(paths).flatMap((byMethod) => Object.values(byMethod));
  const used = new Set(operations.flatMap(({ security = [] }) => security.flatMap(Object.keys)));
  return Object.entries(SECURITY_SCHEMES).filter(([name]) => used.has(name));
}

export function documentOf({ routes, ...written }: DocumentOptions): Document {
  const { info, components, ...rest } = toJsonForm(written) as DocumentOptions;
  const given = { Problem: problemSchema(), ...components?.schemas };
  const taken = Object.keys(given);
  const shared = { definitions: new Definitions(taken), problem: { $ref: `${SCHEMAS}Problem` } };
  const [paths, schemas] = withReferences(pathsOf(routes, shared), {
    prefix: SCHEMAS,
    keepsNames: true,
    taken,
  });
  const schemes = securitySchemesOf(paths);
  return {
    openapi: "3.1.0",
    info,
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
