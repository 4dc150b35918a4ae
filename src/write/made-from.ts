// `json`, `paged` and `orNotFound` give a plain Response, and cannot know whether the handler that
// calls them has `returns`. So each notes what its response was made from, for the route to use.

/** What a helper was given. */
export interface Made {
  readonly value: unknown;
  /** Unset unless the caller named one. */
  readonly status?: number | undefined;
  /** The Content-Type that the helper chose itself. */
  readonly ownType?: string | null;
  readonly isNotFound?: boolean;
  /** Why the whole value has no JSON, though its declared keys may have. */
  readonly failure?: { readonly error: unknown } | undefined;
}

/** Shared, since a helper from a second copy of the package would otherwise send everything. */
const MADE: unique symbol = Symbol.for("tagbind.made");

export function madeFrom(response: Response): Made | undefined {
  return (response as { [MADE]?: Made })[MADE];
}

export function noteMade(response: Response, from: Made | undefined): Response {
  return from
    ? Object.defineProperty(response, MADE, { value: from, configurable: true })
    : response;
}

/** The status and the headers that the caller gave a helper's response, or set on it later. */
export function initOf(
  response: Response,
  { status, ownType }: Made,
): ResponseInit & { headers: Headers } {
  const headers = new Headers(response.headers);
  headers.delete("content-length");
  if (headers.get("content-type") === ownType) headers.delete("content-type");
  return { status, statusText: response.statusText, headers };
}
