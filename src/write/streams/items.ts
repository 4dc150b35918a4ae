import { isObject } from "../../base/objects.ts";
import { responseWith } from "../create-response.ts";
import { addToList } from "../headers.ts";
import { isByteSource } from "./bytes.ts";
import { ItemBody, type ItemWriter } from "./item-body.ts";
import { acceptedFormat, formatOfType, type ItemFormat, type ToJson } from "./item-formats.ts";
import { openSource } from "./source.ts";

/** How long the headers wait for the first item, so that an early throw is an ordinary error. */
const FIRST_ITEM_MS = 1000;

export type ItemIterable = AsyncIterable<unknown> | Iterable<unknown>;

/** How to send a stream of items. */
export interface ItemOptions {
  /** Writes an item, or the value of a `serverEvent`. */
  readonly toJson: ToJson;
  readonly init?: ResponseInit;
  /** The Content-Type that the handler has set. Without one, Accept chooses the format. */
  readonly contentType?: string | undefined;
  /** Under a Content-Type such as `text/csv`, text and bytes go out as they are. */
  readonly mayBeRaw?: boolean;
}

/** Whether a value goes out as items without `returns`. An array or a set is no iterator: it is data. */
export function isItemIterator(value: unknown): value is ItemIterable {
  if (!isObject(value) || !(Symbol.asyncIterator in value || Symbol.iterator in value))
    return false;
  const { next, toJSON, toResponse } = value as Record<string, unknown>;
  const hasOwnForm = typeof toJSON === "function" || typeof toResponse === "function";
  return typeof next === "function" && !hasOwnForm && !isByteSource(value);
}

function formatOf(
  { init, contentType, mayBeRaw = false }: ItemOptions,
  request: Request,
): ItemFormat {
  const type = contentType ?? new Headers(init?.headers).get("content-type");
  return type ? formatOfType(type, mayBeRaw) : acceptedFormat(request.headers.get("accept"));
}

/** These tell caches, proxies and compression not to hold items back. */
function streamHeaders(given: HeadersInit | undefined, mediaType: string): Headers {
  const headers = new Headers(given);
  headers.set("content-type", mediaType);
  headers.set("x-accel-buffering", "no");
  if (!headers.has("cache-control")) headers.set("cache-control", "no-cache");
  addToList(headers, "cache-control", "no-transform");
  addToList(headers, "vary", "Accept");
  return headers;
}

/**
 * A response of items. `readOptions` is called once, at the first item or when the headers are due,
 * since a generator may set headers until then. It rejects with what the source throws before that,
 * or with a `Response` that it returns.
 */
export async function itemsResponse(
  items: ItemIterable,
  request: Request,
  readOptions: () => ItemOptions,
): Promise<Response> {
  let known: (ItemOptions & { format: ItemFormat }) | undefined;
  function options(): NonNullable<typeof known> {
    if (known) return known;
    const read = readOptions();
    known = { ...read, format: formatOf(read, request) };
    return known;
  }
  const writer: ItemWriter = {
    keepAlive: () => options().format.keepAlive,
    write: (item) => options().format.write(item, options().toJson),
  };
  const body = await new ItemBody(openSource(items), writer, request).begin(FIRST_ITEM_MS);
  const { init, format } = options();
  return responseWith(body, { ...init, headers: streamHeaders(init?.headers, format.mediaType) });
}
