import { attempt } from "../base/objects.ts";
import { malformed, type Refusal, unsupportedCoding } from "../base/refusal.ts";
import { type ByteLimit, type Chunks, firstChunk, StreamChunks } from "./chunks.ts";

// Input is fed in slices, since a decompressor may inflate all of it, up to 1,000 times its size,
// before the limit is checked.
const SLICE = 4096;

function ignore(): void {}

/**
 * Feeds a decompressor only while its output is waited for. `pipeThrough` will not do: on Node it
 * reads far ahead, and cancelling its output while data flows throws where nothing can catch it.
 */
function decompress(
  first: Uint8Array,
  source: Chunks,
  { readable, writable }: DecompressionStream,
): ReadableStream<Uint8Array> {
  const reader = readable.getReader();
  const writer = writable.getWriter();
  let waiting: Uint8Array | undefined = first;
  let isWanted = false;
  let isFeeding = false;
  let isAbandoned = false;

  async function feed(): Promise<void> {
    isFeeding = true;
    while (isWanted && waiting && !isAbandoned) {
      if (waiting.length) {
        const slice = new Uint8Array(waiting.subarray(0, SLICE));
        waiting = waiting.subarray(SLICE);
        await writer.write(slice);
      } else {
        waiting = await source.next();
        if (!waiting) await writer.close();
      }
    }
    isFeeding = false;
  }

  async function drain(): Promise<void> {
    while (!(await reader.read()).done);
  }

  function abandon(): void {
    if (isAbandoned) return;
    isAbandoned = true;
    source.cancel();
    writer.abort().catch(ignore);
    // The abort waits for a write in progress, which waits for its output to be read.
    drain().catch(ignore);
  }

  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const fail = (error: unknown): void => {
      controller.error(error);
      abandon();
    };
    isWanted = true;
    if (!isFeeding) feed().catch(fail);
    try {
      const { value } = await reader.read();
      if (!value) return controller.close();
      isWanted = false;
      controller.enqueue(value);
    } catch (error) {
      fail(error);
    }
  }

  return new ReadableStream({ pull, cancel: abandon }, { highWaterMark: 0 });
}

function formatOf(coding: string, firstByte: number): CompressionFormat | undefined {
  if (coding === "gzip" || coding === "x-gzip") return "gzip";
  if (coding !== "deflate") return undefined;
  // "deflate" means the zlib wrapping, which some clients leave off.
  return (firstByte & 0x8f) === 8 ? "deflate" : "deflate-raw";
}

/** Undoes a Content-Encoding. The limit counts the bytes that come out. */
export async function inflate(source: Chunks, header: string, limit: ByteLimit): Promise<Chunks> {
  const coding = header.toLowerCase().replace(/identity|[\s,]/g, "");
  if (!coding) return source;
  const first = await firstChunk(source);
  if (!first) return source;

  const format = formatOf(coding, first[0] as number);
  const decompressor = format && attempt(() => new DecompressionStream(format));
  if (!decompressor) {
    source.cancel();
    throw unsupportedCoding(
      attempt(() => new DecompressionStream("gzip")) ? ["gzip", "deflate"] : [],
    );
  }
  const whenBroken = (): Refusal => malformed(`must be valid ${coding} data`);
  const reader = decompress(first, source, decompressor).getReader();
  return new StreamChunks(reader, limit, 0, whenBroken);
}
