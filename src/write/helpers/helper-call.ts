// `json`, `problem`, `paged` and `orNotFound` give a plain Response, and cannot know whether their
// caller has `returns`. So each records its arguments on the response, and a handler with `returns`
// writes the value again, as it is declared.

/** What a helper was given. */
export interface HelperCall {
  readonly value: unknown;
  /** Unset unless the caller named one. */
  readonly status?: number | undefined;
  readonly statusText?: string | undefined;
  /** The Content-Type that the helper chose, to tell it from one that the caller set. */
  readonly ownType?: string | null;
  /** The value went out by its kind, as a returned one does: a `Blob` as its bytes. */
  readonly isRendered?: boolean;
  /** `orNotFound` found nothing. */
  readonly isNotFound?: boolean;
  /** `problem` made it, and `value` holds its members. */
  readonly isProblem?: boolean;
  /** Why the whole value cannot be written as JSON, though its declared keys perhaps can. */
  readonly failure?: { readonly error: unknown } | undefined;
}

/**
 * A registered symbol, so that `returns` also filters a response from another copy of the package.
 * For the same reason, the names in `HelperCall` must not change.
 */
const HELPER_CALL: unique symbol = Symbol.for("tagbind.made");

export function helperCallOf(response: Response): HelperCall | undefined {
  return (response as { [HELPER_CALL]?: HelperCall })[HELPER_CALL];
}

export function recordHelperCall(response: Response, call: HelperCall | undefined): Response {
  return call
    ? Object.defineProperty(response, HELPER_CALL, { value: call, configurable: true })
    : response;
}

/** The status and the headers that the caller gave a helper's response, or set on it later. */
export function initOf(
  response: Response,
  { status, statusText, ownType }: HelperCall,
): ResponseInit {
  const headers = new Headers(response.headers);
  headers.delete("content-length");
  if (headers.get("content-type") === ownType) headers.delete("content-type");
  return { status, statusText, headers };
}
