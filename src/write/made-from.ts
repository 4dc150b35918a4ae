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
  readonly failure?: { readonly error: unknown };
}

/** Shared, since a helper from a second copy of the package would otherwise send everything. */
const MADE: unique symbol = Symbol.for("tagbind.made");

let declaredCalls = 0;

export function madeFrom(response: Response): Made | undefined {
  return (response as { [MADE]?: Made })[MADE];
}

export function noteMade(response: Response, from: Made | undefined): Response {
  return from
    ? Object.defineProperty(response, MADE, { value: from, configurable: true })
    : response;
}

/** Calls the function of a handler that has `returns`. */
export async function whileDeclared(call: () => unknown): Promise<unknown> {
  declaredCalls++;
  try {
    return await call();
  } finally {
    declaredCalls--;
  }
}

/**
 * A row that points back at its parent has no JSON, but its declared keys do. So while a declared
 * handler may be the caller, the error waits for whoever reads the whole.
 */
export function withFailure(error: unknown, from: Made, init?: ResponseInit): Response {
  if (!declaredCalls) throw error;
  const body = new ReadableStream(
    { pull: (controller) => controller.error(error) },
    { highWaterMark: 0 },
  );
  return noteMade(new Response(body, init), { ...from, failure: { error } });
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
