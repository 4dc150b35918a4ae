import { isObject } from "../base/objects.ts";
import { notFound, PROBLEM_TYPE } from "../base/problem.ts";
import type { Paging } from "../model/values.ts";
import { stringify } from "../wire/json-form.ts";
import { bytesResponse, isByteSource } from "./bytes.ts";
import { helperJson } from "./helper-json.ts";
import { keepStreamHeaders } from "./items.ts";
import { madeFrom, noteMade } from "./made-from.ts";
import type { Rendered, Reply, Sent, StatusOf } from "./reply.ts";

const JSON_TYPE = "application/json";

/** A status, or the options of a `Response`. */
export type StatusOrInit = number | ResponseInit;

/** Makes a response of a media type, unless the caller's headers name another. */
export function respond(
  body: BodyInit,
  contentType: string,
  statusOrInit: StatusOrInit = {},
): Response {
  const init = typeof statusOrInit === "number" ? { status: statusOrInit } : statusOrInit;
  if ([204, 205, 304].includes(init.status as number)) return new Response(null, init);
  if (!init.headers)
    return new Response(body, { ...init, headers: { "content-type": contentType } });
  const headers = new Headers(init.headers);
  if (!headers.has("content-type")) headers.set("content-type", contentType);
  return new Response(body, { ...init, headers });
}

/**
 * A JSON response. A `bigint` goes out as a string, bytes as base64, and `Set` and `Map` as array
 * and object.
 *
 * @example
 * return json({ id: 7n }, 201);
 */
export function json<
  const Value,
  const Init extends StatusOrInit | undefined = undefined,
  InHandler = unknown,
>(value: Value, statusOrInit?: Init): Reply<Sent<Value, StatusOf<Init>>, InHandler>;
export function json(value: unknown, statusOrInit?: StatusOrInit): Response {
  const init = typeof statusOrInit === "number" ? { status: statusOrInit } : statusOrInit;
  const [body, failure] = helperJson(value);
  const from = { value, status: init?.status, ownType: JSON_TYPE, failure };
  return noteMade(respond(body, JSON_TYPE, init), from);
}

/**
 * A `text/plain` response.
 *
 * @example
 * return text("queued", 202);
 */
export function text(value: unknown, statusOrInit?: StatusOrInit): Response {
  return respond(String(value), "text/plain; charset=utf-8", statusOrInit);
}

/** A class instance that says how it reads as text, and not how it reads as JSON. */
function isTextual(value: Record<string, unknown>): boolean {
  const isData =
    Array.isArray(value) || ArrayBuffer.isView(value) || typeof value.toJSON === "function";
  const isInstance = Object.getPrototypeOf(value) !== Object.prototype;
  return (
    !isData &&
    isInstance &&
    typeof value.toString === "function" &&
    value.toString !== Object.prototype.toString
  );
}

function plainJson(value: unknown): Response {
  return respond(stringify(value), JSON_TYPE);
}

/** The response for what a handler returned. */
export function toResponse(
  value: unknown,
  toJson: (value: unknown) => Response = plainJson,
): Response {
  if (value === undefined) return new Response(null, { status: 204 });
  if (typeof value === "string") return text(value);
  if (!isObject(value)) return toJson(value);
  if (value instanceof Response) return value;
  if (typeof value.toResponse === "function") return value.toResponse();
  if (isByteSource(value)) return bytesResponse(value);
  return isTextual(value) ? text(value) : toJson(value);
}

/** As `toResponse`, for a value that a helper was given. */
function rendered(value: unknown): Response {
  const response = toResponse(value, json);
  const isOwnResponse =
    value instanceof Response || (isObject(value) && typeof value.toResponse === "function");
  if (isOwnResponse || madeFrom(response)) return response;
  return noteMade(response, { value, ownType: response.headers.get("content-type") });
}

/**
 * Adds headers to a response, which may be one whose own cannot change. Cookies add up; other names
 * replace.
 */
export function withHeaders(response: Response, headers: Iterable<[string, string]>): Response {
  const copy = response.status === 101 ? response : new Response(response.body, response);
  // The response may have been made with these very headers.
  const cookies = copy.headers.getSetCookie();
  for (const [name, value] of headers) {
    if (name !== "set-cookie") copy.headers.set(name, value);
    else if (!cookies.includes(value)) copy.headers.append(name, value);
  }
  return keepStreamHeaders(response, copy);
}

function bytesOrJson(value: unknown): Response {
  return isByteSource(value) ? rendered(value) : json(value);
}

/**
 * A 404 problem for `null` or `undefined`; any other value goes to `render`, or else out as JSON,
 * or as its bytes if it is a `Blob` or a stream.
 *
 * @example
 * return orNotFound(users.get(id));
 */
export function orNotFound<Value, const Result = never, InHandler = unknown>(
  value: Value,
  render?: (value: NonNullable<Value>) => Result | ([Result] extends [never] ? unknown : never),
): Reply<Rendered<[Result] extends [never] ? NonNullable<Value> : Result> | "notFound", InHandler>;
export function orNotFound<Value>(
  value: Value,
  render: (value: NonNullable<Value>) => unknown = bytesOrJson,
): Response {
  if (value !== null && value !== undefined) return rendered(render(value));
  return noteMade(notFound(), {
    value,
    status: 404,
    ownType: PROBLEM_TYPE,
    isNotFound: true,
  });
}

/**
 * One page of results, with the headers `page-size`, `page-pos`, `total-count` and `page-more`.
 * `body` is anything that a handler may return.
 *
 * @example
 * return paged(rows.slice(page.offset, page.offset + page.size), page, rows.length);
 */
export function paged<const Body, InHandler = unknown>(
  body: Body,
  paging: Pick<Paging, "size" | "position">,
  totalCount: number | bigint,
): Reply<Rendered<Body>, InHandler>;
export function paged(
  body: unknown,
  { size, position }: Pick<Paging, "size" | "position">,
  totalCount: number | bigint,
): Response {
  const response = rendered(body);
  const page = withHeaders(response, [
    ["page-size", `${size}`],
    ["page-pos", `${position}`],
    ["total-count", `${totalCount}`],
    ["page-more", `${size * position < totalCount}`],
  ]);
  return noteMade(page, madeFrom(response));
}
