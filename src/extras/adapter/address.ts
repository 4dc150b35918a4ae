import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { Described } from "../../binder/described.ts";
import { PROGRAM } from "../../binder/program.ts";
import { paramNamesOf } from "../../route/path/check-params.ts";
import { type RouterName, spellPath } from "../../route/path/spell.ts";

/**
 * Where to mount a handler that `describe` has marked: its method in upper case, and its path in a
 * router's syntax. That may take several paths. It throws a `DescriptorError` if the handler has no
 * method or no path, or if the router cannot match the path.
 *
 * @example
 * const { method, paths } = addressOf(route, "Hono");
 * app.on(method, paths, route);
 */
export function addressOf(
  handler: object,
  router: RouterName,
): { method: string; paths: string[] } {
  const program = (handler as Described)[PROGRAM];
  if (!program?.method || !program.path) {
    const missing = program?.method ? "path" : "method";
    throwDescriptorError(`mount needs a ${missing}; give one to compile, or in mount's options`);
  }
  const { method, path, group } = program;
  if (!/^(?:\{?\/|\*)/.test(path)) throwDescriptorError(`path: "${path}" must start with /`);
  return { method, paths: spellPath(path, paramNamesOf(group), router) };
}
