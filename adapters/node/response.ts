import { mergeCookies } from "../shared/cookies.ts";
import type { NodeResponse } from "./host.ts";

/**
 * A response's headers replace those that middleware has set on `res`, but these two must add up.
 */
export function withEarlierHeaders(response: Response, res: NodeResponse): Response {
  const earlier = (name: string): string[] =>
    res.hasHeader(name) && response.headers.has(name)
      ? [res.getHeader(name)].flat().map(String)
      : [];
  const [cookies, vary] = [earlier("set-cookie"), earlier("vary")];
  if (!cookies.length && !vary.length) return response;
  const copy = new Response(response.body, response);
  mergeCookies(copy.headers, cookies, response.headers.getSetCookie());
  for (const names of vary) copy.headers.append("vary", names);
  return copy;
}
