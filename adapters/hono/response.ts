import type { Context } from "hono";
import { mergeHeaders } from "../../src/extras/adapter/index.ts";

/**
 * Gives a response the headers that middleware has set, beneath its own. Unless it is fresh, it is
 * copied: it may be immutable, or be returned for other requests too.
 */
export function withEarlierHeaders(c: Context, response: Response, isFresh = false): Response {
  if (response.status === 101) return response;
  const earlier = [...c.newResponse(null).headers];
  const shared = earlier.filter(([name]) => response.headers.has(name));
  if (!shared.length) {
    if (!isFresh) return c.newResponse(response.body, response);
    for (const [name, value] of earlier) response.headers.append(name, value);
    return response;
  }
  const headers = new Headers(earlier);
  mergeHeaders(headers, response.headers);
  // Once `c.res` has been read, as `cors()` does, Hono copies its headers over the response's.
  for (const [name] of shared) c.res.headers.delete(name);
  return new Response(response.body, { status: response.status, headers });
}

export function replaceResponse(c: Context, response: Response): void {
  if (response === c.res) return;
  // Otherwise Hono would copy the headers of the old response over the new one's.
  c.res = undefined;
  c.res = response;
}

/** Sets headers on the context, except those whose values add up. */
export function overrideHeaders(c: Context, headers: Headers): void {
  for (const [name, value] of headers)
    if (name !== "set-cookie" && name !== "vary") c.header(name, value);
}
