import { IS_BUN } from "../../base/runtime.ts";

// Bun and SvelteKit cut the connection when a body fails, but tell nobody why.
const needsLogging = new WeakSet<Request>();

/** For a host that does not log the failure of a body itself. */
export function logLateFailures(request: Request): void {
  needsLogging.add(request);
}

/**
 * The error with which to fail a body that is being sent. It wraps the cause, since hosts take
 * some causes, such as a premature close, for a client that has left.
 */
export function lateFailure(message: string, cause: unknown, request?: Request): Error {
  const error = new Error(message, { cause });
  if (IS_BUN || (request && needsLogging.has(request))) console.error(error);
  return error;
}
