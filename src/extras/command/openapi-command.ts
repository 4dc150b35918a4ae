import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { isObject } from "../../base/objects.ts";
import { routedPlansIn } from "../client/create-client.ts";
import { type DocumentOptions, documentOf } from "../openapi/document.ts";
import type { DocumentRoutes, ListedRoute } from "../openapi/routes.ts";
import { CommandError } from "./command-error.ts";
import { loadModule, nearestFile } from "./load-module.ts";
import type { OutputFiles } from "./output.ts";

function infoFor(module: string): DocumentOptions["info"] {
  const folder = dirname(resolve(module));
  const path = nearestFile("package.json", folder);
  let manifest: Record<string, unknown> = {};
  try {
    if (path) manifest = JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, ""));
  } catch (error) {
    throw new CommandError(`cannot read ${path}: ${(error as Error).message}`);
  }
  const { name = "API", version = "0.0.0", description } = manifest;
  return { title: String(name), version: String(version), ...(description ? { description } : {}) };
}

/** A Hono app knows more than its plans do, such as the `needs` of its routes, so it comes first. */
function routesIn(exports: Record<string, unknown>, module: string): DocumentRoutes {
  const apps = new Map(
    Object.entries(exports).flatMap(([name, member]) =>
      isObject(member) && typeof member.fetch === "function" && Array.isArray(member.routes)
        ? [[name, member.routes as ListedRoute[]] as const]
        : [],
    ),
  );
  const main = apps.get("default") ?? apps.get("app");
  if (!main && new Set(apps.values()).size > 1)
    throw new CommandError(
      `${module} exports several apps (${[...apps.keys()].join(", ")}); export the whole one as app or as the default`,
    );
  const routes = main ?? [...apps.values()][0];
  if (routes) return routes;
  const plans = routedPlansIn(exports)
    .map(([name]) => name)
    .sort();
  if (!plans.length)
    throw new CommandError(
      `${module} exports no Hono app, and no plans that have a method and a path`,
    );
  return Object.fromEntries(plans.map((name) => [name, exports[name]]));
}

/** The OpenAPI document of the Hono app or the plans that a module exports. */
export async function openApiFiles(module: string, out: string): Promise<OutputFiles> {
  const routes = routesIn(await loadModule(module), module);
  const document = documentOf({ info: infoFor(module), routes });
  if (!Object.keys(document.paths).length)
    throw new CommandError(`${module} has no plans and no routes that tagbind binds`);
  return new Map([[out, `${JSON.stringify(document, null, 2)}\n`]]);
}
