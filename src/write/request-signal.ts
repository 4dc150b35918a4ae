// workerd cancels the body of a response when its client leaves, but aborts the request's signal
// only under a compatibility flag.

const controllers = new WeakMap<Request, AbortController>();

/** Gives a request a signal that `abortRequest` can abort, and that still follows the host's. */
export function makeAbortable(request: Request): void {
  if (controllers.has(request)) return;
  const controller = new AbortController();
  controllers.set(request, controller);
  const value = AbortSignal.any([request.signal, controller.signal]);
  Object.defineProperty(request, "signal", { value, configurable: true });
}

export function abortRequest(request: Request): void {
  controllers.get(request)?.abort();
}
