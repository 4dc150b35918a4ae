import { PROBLEM_TYPE } from "../base/problem.ts";

function membersOf(list: string | null): string[] {
  return list?.split(",").flatMap((member) => member.trim() || []) ?? [];
}

function hasMember(headers: Headers, name: string, member: string): boolean {
  return membersOf(headers.get(name)?.toLowerCase() ?? null).includes(member.toLowerCase());
}

/** Adds to a header that is a list with commas, unless the member is there already. */
export function addToList(headers: Headers, name: string, member: string): void {
  if (!hasMember(headers, name, member)) headers.append(name, member);
}

/**
 * Writes `later` over `headers`. Set-Cookie and Vary add up, each value once; other names replace.
 *
 * @example
 * const headers = new Headers(setByMiddleware);
 * mergeHeaders(headers, response.headers);
 */
export function mergeHeaders(headers: Headers, later: Iterable<[string, string]>): void {
  const cookies = headers.getSetCookie();
  const vary = membersOf(headers.get("vary"));
  for (const [name, value] of later) {
    if (name !== "set-cookie") headers.set(name, value);
    else if (!cookies.includes(value)) headers.append(name, value);
  }
  for (const member of vary) addToList(headers, "vary", member);
}

/** A copy of a response with more headers. The original may be immutable, or be returned again. */
export function withHeaders(response: Response, added: Iterable<[string, string]>): Response {
  const copy = response.status === 101 ? response : new Response(response.body, response);
  const { headers } = copy;
  const isProblem = headers.get("content-type") === PROBLEM_TYPE;
  const forbidsTransform = hasMember(headers, "cache-control", "no-transform");
  mergeHeaders(headers, added);
  // A Content-Type that a handler set before it refused was meant for its success.
  if (isProblem) headers.set("content-type", PROBLEM_TYPE);
  // Without it, compression holds back the items of a stream.
  if (forbidsTransform) addToList(headers, "cache-control", "no-transform");
  return copy;
}
