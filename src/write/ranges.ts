// Range requests, by RFC 9110, section 14. A responder records which responses hold a whole `Blob`,
// and the route cuts one down when all of its headers are known.
import { IS_BUN, IS_WORKERD } from "../base/runtime.ts";
import type { HostContext } from "../model/host.ts";
import { type ByteRange, parseRange } from "../wire/range.ts";
import { addToList } from "./headers.ts";
import { problem } from "./helpers/problem.ts";
import { blobBody, bytesResponse } from "./streams/bytes.ts";

const wholeBlobs = new WeakMap<Response, Blob>();

/** These speak of the bytes that were to go out, so they are wrong for any others. */
const DIGEST_HEADERS = ["content-digest", "content-md5"];
/** These would have a browser save a 416 as the file, or a cache keep it in the file's place. */
const FILE_HEADERS = ["content-disposition", "content-encoding", "etag", "last-modified"];

/** Records that a response's body is `value`, if that is a `Blob` and the status is 200. */
export function allowRanges(response: Response, value: unknown): Response {
  if (value instanceof Blob && response.status === 200) wholeBlobs.set(response, value);
  return response;
}

export function wholeBlobOf(response: Response): Blob | undefined {
  return wholeBlobs.get(response);
}

/** `If-Range` must be the strong ETag. A date is too coarse to show that the file is the same. */
function isSameVersion(ifRange: string | null, etag: string | null): boolean {
  return ifRange === null || (ifRange === etag && etag.startsWith('"'));
}

function notSatisfiable(headers: Headers, size: number): Response {
  const refusal = problem(416, `The range is outside the ${size} bytes of the content`);
  for (const name of [...FILE_HEADERS, "content-length"]) headers.delete(name);
  headers.set("content-type", refusal.headers.get("content-type") as string);
  headers.set("content-range", `bytes */${size}`);
  headers.set("cache-control", "no-store");
  return new Response(refusal.body, { status: 416, headers });
}

function partialContent(headers: Headers, blob: Blob, { first, last }: ByteRange): Response {
  headers.set("content-range", `bytes ${first}-${last}/${blob.size}`);
  headers.set("content-length", `${last - first + 1}`);
  // Express's compression would compress the part, which Content-Range then no longer describes.
  addToList(headers, "cache-control", "no-transform");
  // So would Miniflare, which heeds only this.
  if (IS_WORKERD) headers.set("content-encoding", "identity");
  return new Response(blobBody(blob.slice(first, last + 1)), { status: 206, headers });
}

/** Bun answers a Range for one of its own files by itself, unless it sees only a stream. */
function keptWhole(whole: Response): Response {
  return IS_BUN && whole.body ? new Response(bytesResponse(whole.body).body, whole) : whole;
}

/** The part of `blob` that the request asks for, or else `whole`, which says that it has ranges. */
export function answerRange(
  whole: Response,
  blob: Blob,
  request: Request,
  host: HostContext,
): Response {
  const setOnHost = host.pendingResponse?.().headers;
  const header = (name: string): string | null =>
    whole.headers.get(name) ?? setOnHost?.get(name) ?? null;
  // workerd takes a Content-Encoding as an order to compress, so the bytes are not yet known.
  if (IS_WORKERD && (header("content-encoding") ?? "identity") !== "identity") return whole;
  const units = header("accept-ranges") ?? "bytes";
  whole.headers.set("accept-ranges", units);

  const asked = request.headers.get("range");
  if (!asked) return whole;
  const range =
    request.method === "GET" &&
    /\bbytes\b/i.test(units) &&
    isSameVersion(request.headers.get("if-range"), header("etag")) &&
    parseRange(asked, blob.size);
  if (!range) return keptWhole(whole);

  const headers = new Headers(whole.headers);
  for (const name of DIGEST_HEADERS) headers.delete(name);
  const cacheControl = header("cache-control");
  if (cacheControl) headers.set("cache-control", cacheControl);
  whole.body?.cancel().catch(() => {});
  return range === "unsatisfiable"
    ? notSatisfiable(headers, blob.size)
    : partialContent(headers, blob, range);
}
