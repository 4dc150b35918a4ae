import { throwDescriptorError } from "../base/descriptor-error.ts";
import { malformed, overLimit, type Refusal } from "../base/refusal.ts";
import { IS_WORKERD } from "../base/runtime.ts";
import type { EarlierBody, HostContext } from "../model/host.ts";
import {
  append,
  type ByteLimit,
  type Chunks,
  copyRange,
  StreamChunks,
  streamRefusal,
} from "../wire/chunks.ts";
import { largeReads } from "../wire/large-reads.ts";
import type { Part } from "../wire/part.ts";
import type { PartHead } from "../wire/part-head.ts";
import type { PartStorage } from "./part-storage.ts";

export interface FormEntry {
  readonly head: PartHead;
  readonly storage: PartStorage;
  readonly value: string | Part | Refusal;
}

/** The form or the file that a bind parsed from a streamed body. */
export interface ParsedUpload {
  readonly form?: readonly FormEntry[];
  readonly file?: Part | undefined;
}

/**
 * What is kept of a body once it has been read. A stream can be read only once, but a request may
 * be bound again.
 */
export interface KeptBody extends Omit<EarlierBody, "bytes">, ParsedUpload {
  /** `undefined` for an upload that was too large to keep. */
  readonly bytes: Uint8Array | undefined;
}

// Stored as a property of the request, which measured faster than a WeakMap.
const RECORD: unique symbol = Symbol.for("tagbind.body");
type Recorded = Request & { [RECORD]?: Promise<KeptBody> };

/** The body, if an earlier bind or the host has read it. */
export function earlierBody(request: Request, context: HostContext): Promise<KeptBody> | undefined {
  return (request as Recorded)[RECORD] ?? context.earlierBody?.();
}

/** The Content-Length; NaN if there is none. */
export function declaredLength(request: Request): number {
  return Number(request.headers.get("content-length") ?? Number.NaN);
}

export function keptBytes({ bytes }: KeptBody, limit: ByteLimit): Uint8Array {
  if (!bytes || bytes.length > limit.bytes) throw overLimit(limit.name, limit.bytes);
  return bytes;
}

export function checkReadable(request: Request, length: number, limit: ByteLimit): void {
  if (request.bodyUsed)
    throwDescriptorError(
      "the request's body was read before binding, and not kept; bind first, or clone it",
    );
  // Node and Deno drop such a body in silence, so it is refused on every host.
  const { method } = request;
  if (
    (method === "GET" || method === "HEAD") &&
    (length > 0 || request.headers.has("transfer-encoding"))
  ) {
    throw malformed(`must not be sent with ${method}`);
  }
  if (length > limit.bytes) throw overLimit(limit.name, limit.bytes);
}

function openBody(
  request: Request,
  context: HostContext,
  limit: ByteLimit,
  length: number = declaredLength(request),
  isReadWhole = false,
): StreamChunks {
  checkReadable(request, length, limit);
  const { body } = request;
  const inFewReads =
    IS_WORKERD && isReadWhole && body && length > 0 && largeReads(body, length, limit.bytes);
  const reader = inFewReads || (body ?? new Blob().stream()).getReader();
  const chunks = new StreamChunks(reader, limit, body ? length : 0);
  // A real server ends the stream when its client leaves; a hand-made request may only say so
  // through its signal.
  if (!context.framed) {
    const { signal } = request;
    if (signal.aborted) chunks.cancel();
    else signal.addEventListener("abort", () => chunks.cancel());
  }
  return chunks;
}

function remember(request: Request, reading: Promise<KeptBody>): Promise<KeptBody> {
  (request as Recorded)[RECORD] = reading;
  return reading;
}

/** Opens the body for a handler, which leaves nothing for a later bind. */
export function handOverBody(request: Request, context: HostContext, limit: ByteLimit): Chunks {
  const chunks = openBody(request, context, limit);
  const refuse = async (): Promise<never> =>
    throwDescriptorError(
      "the request's body was read before binding, and not kept: an earlier bind streams it",
    );
  remember(request, refuse()).catch(() => {});
  return chunks;
}

function offerToHost(bytes: Uint8Array, context: HostContext): Uint8Array {
  context.keepBody?.(bytes);
  return bytes;
}

/** Reads the whole body into memory. */
export function readBody(
  request: Request,
  context: HostContext,
  limit: ByteLimit,
): Promise<KeptBody> {
  const length = declaredLength(request);
  const toRecord = (bytes: Uint8Array): KeptBody => ({ bytes: offerToHost(bytes, context) });
  if (!context.framed || Number.isNaN(length)) {
    return remember(request, openBody(request, context, limit, length, true).readInto(toRecord));
  }
  checkReadable(request, length, limit);
  const reading = request.arrayBuffer().then(
    (buffer) => toRecord(new Uint8Array(buffer)),
    (error: unknown) => Promise.reject(streamRefusal(error)),
  );
  return remember(request, reading);
}

/**
 * Streams the body through `collect`, and keeps its bytes too if there are no more than `keepUpTo`.
 */
export function streamBody(
  request: Request,
  context: HostContext,
  limit: ByteLimit,
  keepUpTo: number,
  collect: (chunks: Chunks) => Promise<ParsedUpload>,
): Promise<KeptBody> {
  const source = openBody(request, context, limit);
  let seen: Uint8Array[] | undefined = declaredLength(request) > keepUpTo ? undefined : [];
  let size = 0;
  const next = async (): Promise<Uint8Array | undefined> => {
    const chunk = await source.next();
    size += chunk?.length ?? 0;
    if (size > keepUpTo) seen = undefined;
    if (chunk && seen) append(seen, chunk);
    return chunk;
  };
  const reading = collect({ next, cancel: () => source.cancel() }).then((collected) => ({
    ...collected,
    bytes: seen && offerToHost(copyRange(seen, 0, size), context),
  }));
  return remember(request, reading);
}
