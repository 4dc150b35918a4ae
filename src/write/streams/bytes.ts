import { IS_BUN, IS_WORKERD } from "../../base/runtime.ts";
import { lateFailure } from "./late-failure.ts";
import { isNodeReadable, type NodeReadable, openSource, type Source } from "./source.ts";

/** What goes out as its bytes. */
export type ByteSource = Blob | ReadableStream | NodeReadable;

export const OCTET_STREAM = "application/octet-stream";

const LARGE_BLOB_BYTES = 1_000_000;

export function isByteSource(value: unknown): value is ByteSource {
  return value instanceof Blob || value instanceof ReadableStream || isNodeReadable(value);
}

export function isBytes(value: unknown): value is ArrayBuffer | ArrayBufferView {
  return value instanceof ArrayBuffer || ArrayBuffer.isView(value);
}

export function toBytes(chunk: unknown): Uint8Array {
  if (typeof chunk === "string") return new TextEncoder().encode(chunk);
  if (chunk instanceof ArrayBuffer) return new Uint8Array(chunk);
  if (ArrayBuffer.isView(chunk))
    return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  throw new TypeError("a chunk is neither bytes nor text");
}

/** Reads only as fast as the client takes, and closes the source however the response ends. */
function byteStream(source: Source): ReadableStream<Uint8Array> {
  let isCancelled = false;
  function cancel(): Promise<void> {
    isCancelled = true;
    return source.close();
  }
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    try {
      const { done, value } = await source.next();
      if (done) controller.close();
      else controller.enqueue(toBytes(value));
    } catch (cause) {
      // Closing a source fails the read that was waiting, which is no error to report.
      if (isCancelled) return;
      source.close();
      throw lateFailure("the stream that a handler returned has failed", cause);
    }
  }
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}

/** `@hono/node-server` would load all of a Blob into memory, even a large file on disk. */
export function blobBody(blob: Blob): BodyInit {
  return blob.size > LARGE_BLOB_BYTES && !IS_BUN && !IS_WORKERD ? blob.stream() : blob;
}

export function bytesResponse(source: ByteSource): Response {
  if (source instanceof Blob) {
    const headers = {
      "content-type": source.type || OCTET_STREAM,
      "content-length": `${source.size}`,
    };
    return new Response(blobBody(source), { headers });
  }
  return new Response(byteStream(openSource(source)), {
    headers: { "content-type": OCTET_STREAM },
  });
}
