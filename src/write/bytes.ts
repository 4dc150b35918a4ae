import { lateFailure } from "./late-failure.ts";

/** The part of a Node `Readable` that is used here. */
interface NodeReadable extends AsyncIterable<unknown> {
  on(event: "error", listener: () => void): unknown;
  destroy?(): unknown;
}

/** What goes out as its bytes. */
export type ByteSource = Blob | ReadableStream | NodeReadable;

export const OCTETS = "application/octet-stream";

export function isByteSource(value: unknown): value is ByteSource {
  if (value instanceof Blob || value instanceof ReadableStream) return true;
  const { pipe, on } = Object(value);
  return (
    typeof pipe === "function" && typeof on === "function" && Symbol.asyncIterator in Object(value)
  );
}

function toBytes(chunk: unknown): Uint8Array {
  if (typeof chunk === "string") return new TextEncoder().encode(chunk);
  if (chunk instanceof ArrayBuffer) return new Uint8Array(chunk);
  if (ArrayBuffer.isView(chunk))
    return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  throw new TypeError("a chunk is neither bytes nor text");
}

interface ChunkReader {
  read(): Promise<{ done?: boolean; value?: unknown }>;
  cancel(): Promise<unknown>;
}

/** It locks the stream only once it is read, since a declared handler may send it another way. */
function lazyReader(stream: ReadableStream): ChunkReader {
  if (stream.locked)
    throw new TypeError("the stream that a handler returned is being read elsewhere");
  let reader: ReadableStreamDefaultReader | undefined;
  function read(): ReturnType<ChunkReader["read"]> {
    reader ??= stream.getReader();
    return reader.read();
  }
  return { read, cancel: () => (reader ?? stream).cancel() };
}

function readerOf(stream: ReadableStream | NodeReadable): ChunkReader {
  if (stream instanceof ReadableStream) return lazyReader(stream);
  // An error that nothing listens for ends the process. The first read still gets it.
  stream.on("error", () => {});
  const chunks = stream[Symbol.asyncIterator]();
  return { read: () => chunks.next(), cancel: async () => stream.destroy?.() };
}

/** Reads only as fast as the client takes, and closes the source however the response ends. */
function byteStream(reader: ChunkReader): ReadableStream<Uint8Array> {
  const cancel = (): void => void reader.cancel().catch(() => {});
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    try {
      const { done, value } = await reader.read();
      if (done) controller.close();
      else controller.enqueue(toBytes(value));
    } catch (cause) {
      cancel();
      throw lateFailure("the stream that a handler returned has failed", cause);
    }
  }
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}

export function bytesResponse(source: ByteSource): Response {
  if (source instanceof Blob) {
    const headers = { "content-type": source.type || OCTETS, "content-length": `${source.size}` };
    return new Response(source, { headers });
  }
  return new Response(byteStream(readerOf(source)), { headers: { "content-type": OCTETS } });
}
