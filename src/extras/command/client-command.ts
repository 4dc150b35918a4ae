import { readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { routedPlansIn } from "../client/create-client.ts";
import { clientDeclarations } from "./client/declarations.ts";
import { clientScript } from "./client/script.ts";
import { CommandError } from "./command-error.ts";
import { loadModule } from "./load-module.ts";
import type { OutputFiles } from "./output.ts";

function specifierOf(module: string, from: string): string {
  const path = relative(dirname(resolve(from)), resolve(module)).replaceAll(sep, "/");
  return path.startsWith("../") ? path : `./${path}`;
}

/** The script and the declarations of a client for the plans that a module exports. */
export async function clientFiles(module: string, out: string): Promise<OutputFiles> {
  if (!/\.m?js$/.test(out))
    throw new CommandError(`--out must end in .js or .mjs, and ${out} does not`);
  // Loaders list exports in different orders.
  const plans = routedPlansIn(await loadModule(module)).sort(([a], [b]) => (a < b ? -1 : 1));
  if (!plans.length) {
    throw new CommandError(
      `${module} exports no plans that have a method and a path, as compile({}, { method: "GET", path: "/cars" }) gives`,
    );
  }
  const runTime = readFileSync(new URL(import.meta.resolve("#light-client")), "utf8");
  return new Map([
    [out, clientScript(plans, runTime)],
    [
      out.replace(/\.(m?)js$/, ".d.$1ts"),
      clientDeclarations(
        plans.map(([name]) => name),
        specifierOf(module, out),
      ),
    ],
  ]);
}
