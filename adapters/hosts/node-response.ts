import { setImmediate as nextTurn } from "node:timers/promises";
import { mergeCookies } from "./cookies.ts";
import type { NodeResponse } from "./node-host.ts";

/** A response's headers replace those that middleware has set on `res`, but these two must add up. */
export function withEarlierHeaders(response: Response, res: NodeResponse): Response {
  const earlier = (name: string): string[] =>
    res.hasHeader(name) && response.headers.has(name) ? [res.getHeader(name)].flat().map(String) : [];
  const [cookies, vary] = [earlier("set-cookie"), earlier("vary")];
  if (!cookies.length && !vary.length) return response;
  const copy = new Response(response.body, response);
  mergeCookies(copy.headers, cookies, response.headers.getSetCookie());
  for (const names of vary) copy.headers.append("vary", names);
  return copy;
}

async function sizeIfOneChunk(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<number | undefined> {
  const { value } = await reader.read();
  return (await reader.read()).done ? (value?.byteLength ?? 0) : undefined;
}

/** The answer to a HEAD. A body that is already in memory gives its length; none is waited for. */
export async function withoutBody(response: Response): Promise<Response> {
  if (!response.body) return response;
  const head = new Response(null, response);
  const reader = response.body.getReader();
  if (!head.headers.has("content-length") && !head.headers.has("transfer-encoding")) {
    const size = await Promise.race([sizeIfOneChunk(reader), nextTurn(undefined)]);
    if (size !== undefined) head.headers.set("content-length", `${size}`);
  }
  reader.cancel().catch(() => {});
  return head;
}
