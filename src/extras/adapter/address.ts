import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { Program } from "../../binder/config.ts";
import type { Described } from "../../binder/described.ts";
import { LAZY } from "../../binder/lazy.ts";
import { PROGRAM } from "../../binder/program.ts";
import { paramNamesOf } from "../../route/path/check-params.ts";
import { type RouterName, spellPath } from "../../route/path/spell.ts";

/** Each segment is text or one parameter, so it reads the same whatever the descriptor names. */
const UNAMBIGUOUS_PATH = /^(?:\/(?:[\w.~@-]*|:\w+(?:\{\[[^/{}]*\})?\??|\{\w+\}))+$/;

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
  const described = handler as Described;
  const { method, path } = described[LAZY] ?? described[PROGRAM] ?? {};
  if (!method || !path) {
    const missing = method ? "path" : "method";
    throwDescriptorError(`mount needs a ${missing}; give one to compile, or in mount's options`);
  }
  if (!/^(?:\{?\/|\*)/.test(path)) throwDescriptorError(`path: "${path}" must start with /`);
  // Asking for the names compiles a lazy route.
  const names = UNAMBIGUOUS_PATH.test(path)
    ? new Set<string>()
    : paramNamesOf((described[PROGRAM] as Program).group);
  return { method, paths: spellPath(path, names, router) };
}
