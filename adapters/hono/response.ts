import type { Context } from "hono";
import { mergeHeaders } from "../../src/extras/adapter/index.ts";

/** Gives a response the headers that middleware has set, beneath its own. */
export function withEarlierHeaders(c: Context, response: Response): Response {
  if (response.status === 101) return response;
  const ownNames = [...response.headers.keys()].filter((name) => name !== "content-type");
  const earlier = ownNames.length ? c.newResponse(null).headers : undefined;
  const shared = ownNames.filter((name) => earlier?.has(name));
  if (!shared.length) return c.newResponse(response.body, response);

  const headers = new Headers(earlier);
  mergeHeaders(headers, response.headers);
  // Once `c.res` has been read, as `cors()` does, Hono copies its headers over the response's.
  for (const name of shared) c.res.headers.delete(name);
  return new Response(response.body, { status: response.status, headers });
}
