/**
 * The error with which to fail a body that is being sent. It wraps the cause, since hosts take
 * some causes, such as a premature close, for a client that has left.
 */
export function lateFailure(message: string, cause: unknown): Error {
  const error = new Error(message, { cause });
  // Bun cuts the connection, but tells nobody why.
  if ("Bun" in globalThis) console.error(error);
  return error;
}
