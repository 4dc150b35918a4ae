import { mergeHeaders } from "../../write/headers.ts";

/** A response with more headers, beneath its own. It is copied if there are any to add. */
export function withHeadersBeneath(response: Response, earlier: Headers | undefined): Response {
  if (!earlier) return response;
  const added = [...earlier].filter(
    ([name]) => name === "set-cookie" || name === "vary" || !response.headers.has(name),
  );
  if (!added.length || response.status === 101) return response;
  const headers = new Headers(added);
  mergeHeaders(headers, response.headers);
  const { status, statusText } = response;
  return new Response(response.body, { status, statusText, headers });
}
