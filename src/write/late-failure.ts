// Bun and SvelteKit cut the connection when a body fails, but tell nobody why.
const unreported = new WeakSet<Request>();

export function logLateFailures(request: Request): void {
  unreported.add(request);
}

/**
 * The error with which to fail a body that is being sent. It wraps the cause, since hosts take
 * some causes, such as a premature close, for a client that has left.
 */
export function lateFailure(message: string, cause: unknown, request?: Request): Error {
  const error = new Error(message, { cause });
  if ("Bun" in globalThis || (request && unreported.has(request))) console.error(error);
  return error;
}
