import { createResponse, type StatusOrInit } from "../create-response.ts";

/**
 * A `text/plain` response.
 *
 * @example
 * return text("queued", 202);
 */
export function text(value: unknown, statusOrInit?: StatusOrInit): Response {
  return createResponse(String(value), "text/plain; charset=utf-8", statusOrInit);
}
