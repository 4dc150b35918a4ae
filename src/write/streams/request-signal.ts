// A generator that waits can only be stopped through `request.signal`. Hosts do not abort it after a
// HEAD, and workerd does so for a client that has left only under a compatibility flag.
import { IS_DENO } from "../../base/runtime.ts";

const controllers = new WeakMap<Request, AbortController>();

/** Gives a request a signal that `abortRequest` can abort, and that still follows the host's. */
export function makeAbortable(request: Request): void {
  if (controllers.has(request)) return;
  const controller = new AbortController();
  controllers.set(request, controller);
  // Deno logs a warning if its signal is read, so that waits until the handler asks for it.
  const hostSignal = IS_DENO ? undefined : request.signal;
  let signal: AbortSignal | undefined;
  function get(): AbortSignal {
    signal ??= AbortSignal.any([
      hostSignal ?? Reflect.get(Object.getPrototypeOf(request), "signal", request),
      controller.signal,
    ]);
    return signal;
  }
  Object.defineProperty(request, "signal", { get, configurable: true });
}

export function abortRequest(request: Request): void {
  controllers.get(request)?.abort();
}
