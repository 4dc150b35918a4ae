import { isByteSource } from "./bytes.ts";
import { itemFormatFor } from "./item-formats.ts";
import { ItemSource } from "./item-source.ts";
import { ServerEvent } from "./server-event.ts";

/** How long the headers wait for the first item, so that an early throw is an ordinary error. */
const FIRST_ITEM_MS = 1000;

const streams = new WeakSet<Response>();

/**
 * Whether a value goes out as items though nothing declares them. What is only iterable is data.
 */
export function isItemIterator(value: unknown): value is AsyncIterable<unknown> {
  if (typeof value !== "object" || value === null || !(Symbol.asyncIterator in value)) return false;
  const { next, toJSON, toResponse } = value as Record<string, unknown>;
  const hasOwnForm = typeof toJSON === "function" || typeof toResponse === "function";
  return typeof next === "function" && !hasOwnForm && !isByteSource(value);
}

function addToList(headers: Headers, name: string, member: string): void {
  const members = headers
    .get(name)
    ?.toLowerCase()
    .split(/\s*,\s*/);
  if (!members?.includes(member.toLowerCase())) headers.append(name, member);
}

/** Compression holds items back unless it is told `no-transform`. */
function markAsStream(response: Response): Response {
  addToList(response.headers, "vary", "Accept");
  addToList(response.headers, "cache-control", "no-transform");
  streams.add(response);
  return response;
}

/** Gives the copy of a response of items what it must keep, whichever headers were replaced. */
export function keepStreamHeaders(original: Response, copy: Response): Response {
  return streams.has(original) ? markAsStream(copy) : copy;
}

/**
 * Items as NDJSON, or as server-sent events where the request asks for them. `toJson` gives one
 * line of JSON for an item, or for the value of a `serverEvent`. It rejects if the first item
 * fails before the headers are due.
 */
export async function itemsResponse(
  items: AsyncIterable<unknown>,
  toJson: (item: unknown) => string | Promise<string>,
  request: Request,
  init?: ResponseInit,
): Promise<Response> {
  const { mediaType, keepAlive, frame } = itemFormatFor(request.headers.get("accept"));
  const headers = new Headers(init?.headers);
  headers.set("content-type", mediaType);
  headers.set("x-accel-buffering", "no");
  if (!headers.has("cache-control")) headers.set("cache-control", "no-cache");

  async function write(item: unknown): Promise<string> {
    return frame(await toJson(item instanceof ServerEvent ? item.value : item), item);
  }
  const body = await new ItemSource(items, { keepAlive, write }, request).begin(FIRST_ITEM_MS);
  return markAsStream(new Response(body, { ...init, headers }));
}
