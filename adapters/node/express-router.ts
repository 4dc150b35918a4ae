import { METHODS } from "node:http";
import { addressOf } from "../../src/extras/adapter/index.ts";
import { DescriptorError } from "../../src/index.ts";

/** An app or a router of Express 4 or 5. */
export interface ExpressRouter {
  route(path: string | string[]): object;
}

type AddHandler = Record<string, (listener: object) => void>;

/** Express does not tell its version. Only 4 has these, on an app and on a router. */
function isExpress4(app: ExpressRouter): boolean {
  return "lazyrouter" in app || "process_params" in app;
}

/** Adds a handler at its own method and path. */
export function addRoute(app: ExpressRouter, listener: object): void {
  const { method, paths } = addressOf(listener, isExpress4(app) ? "Express 4" : "Express 5");
  if (method !== "ALL" && !METHODS.includes(method))
    throw new DescriptorError(`method: this version of Node does not take ${method}`);
  const route = app.route(paths.length === 1 ? (paths[0] as string) : paths) as AddHandler;
  route[method.toLowerCase()]?.(listener);
}
