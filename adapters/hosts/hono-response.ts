import type { Context } from "hono";
import { mergeCookies } from "./cookies.ts";

/** Gives a response the headers that middleware has set. */
export function throughHono(c: Context, response: Response): Response {
  if (response.status === 101) return response;
  // Hono drops the body of a HEAD, and would leave its source open.
  const isHead = c.req.method === "HEAD";
  if (isHead) response.body?.cancel().catch(() => {});
  const body = isHead ? null : response.body;
  const own = response.headers.getSetCookie();
  if (!own.length) return c.newResponse(body, response);

  const earlier = c.newResponse(null).headers.getSetCookie();
  // Cookies that are left in the context would replace those of the response.
  c.header("set-cookie", undefined);
  const merged = c.newResponse(body, response);
  mergeCookies(merged.headers, earlier, own);
  return merged;
}
