import { mergeHeaders } from "../../src/extras/adapter/index.ts";
import type { NodeResponse } from "./host.ts";

/** A response's headers replace those that middleware has set on `res`, but these must add up. */
const ADDITIVE_HEADERS = ["set-cookie", "vary"];

/** A copy of some of the headers that have been set on `res`. */
export function headersOn(res: NodeResponse, names: Iterable<string>): Headers {
  const headers = new Headers();
  for (const name of names)
    for (const value of [res.getHeader(name) ?? []].flat()) headers.append(name, String(value));
  return headers;
}

export function withEarlierHeaders(response: Response, res: NodeResponse): Response {
  const shared = ADDITIVE_HEADERS.filter(
    (name) => res.hasHeader(name) && response.headers.has(name),
  );
  if (!shared.length) return response;
  const headers = headersOn(res, shared);
  mergeHeaders(headers, response.headers);
  const { status, statusText } = response;
  return new Response(response.body, { status, statusText, headers });
}
