/** A status, or the options of a `Response`. */
export type StatusOrInit = number | ResponseInit;

export const JSON_TYPE = "application/json";

const STATUSES_WITHOUT_BODY: readonly unknown[] = [204, 205, 304];

export function toInit(statusOrInit: StatusOrInit = {}): ResponseInit {
  return typeof statusOrInit === "number" ? { status: statusOrInit } : statusOrInit;
}

/** As `new Response`, but under a status that allows no body, it drops the body and does not throw. */
export function responseWith(body: BodyInit | null, init: ResponseInit): Response {
  if (!STATUSES_WITHOUT_BODY.includes(init.status)) return new Response(body, init);
  if (body instanceof ReadableStream) body.cancel().catch(() => {});
  const headers = new Headers(init.headers);
  headers.delete("content-length");
  return new Response(null, { ...init, headers });
}

/** Makes a response of a media type, unless the caller's headers name another. */
export function createResponse(
  body: BodyInit,
  contentType: string,
  statusOrInit?: StatusOrInit,
): Response {
  const init = toInit(statusOrInit);
  if (STATUSES_WITHOUT_BODY.includes(init.status)) return responseWith(body, init);
  if (!init.headers)
    return new Response(body, { ...init, headers: { "content-type": contentType } });
  const headers = new Headers(init.headers);
  if (!headers.has("content-type")) headers.set("content-type", contentType);
  return new Response(body, { ...init, headers });
}
