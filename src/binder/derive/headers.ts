import type { HostContext } from "../../model/host.ts";
import { mergeHeaders } from "../../write/headers.ts";

/** Whether a later value of a header is added to an earlier one, and does not replace it. */
function isCumulative(name: string): boolean {
  return name === "set-cookie" || name === "vary";
}

/**
 * To be called once the derived fields have passed. It gives a function for their headers, with the
 * values that later code has set through the host instead, as by Hono's `c.header`.
 */
export function watchOverrides(headers: Headers, host: HostContext): () => Headers {
  const earlier = host.pendingResponse?.().headers;
  const names = earlier ? [...headers.keys()].filter((name) => !isCumulative(name)) : [];
  const before = names.map((name) => earlier?.get(name));
  return () => {
    if (!names.length) return headers;
    const pending = host.pendingResponse?.().headers;
    const latest = new Headers(headers);
    names.forEach((name, index) => {
      const value = pending?.get(name);
      if (value && value !== before[index]) latest.set(name, value);
    });
    return latest;
  };
}

/** Adds the `earlier` headers that a response does not set itself. It is copied if there are any. */
export function withDefaultHeaders(response: Response, earlier: Headers | undefined): Response {
  if (!earlier) return response;
  const added = [...earlier].filter(([name]) => isCumulative(name) || !response.headers.has(name));
  if (!added.length || response.status === 101) return response;
  const headers = new Headers(added);
  mergeHeaders(headers, response.headers);
  const { status, statusText } = response;
  return new Response(response.body, { status, statusText, headers });
}
