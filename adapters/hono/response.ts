import type { Context } from "hono";
import { mergeCookies } from "../shared/cookies.ts";

/** Gives a response the headers that middleware has set. */
export function throughHono(c: Context, response: Response): Response {
  if (response.status === 101) return response;
  const own = response.headers.getSetCookie();
  if (!own.length) return c.newResponse(response.body, response);

  const earlier = c.newResponse(null).headers.getSetCookie();
  // Cookies that are left in the context would replace those of the response.
  c.header("set-cookie", undefined);
  const merged = c.newResponse(response.body, response);
  mergeCookies(merged.headers, earlier, own);
  return merged;
}
