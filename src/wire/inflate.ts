import { malformed, Refusal, unsupported } from "../base/refusal.ts";
import { type ByteLimit, type Chunks, StreamChunks } from "./chunks.ts";

// A decompressor may inflate all that it is given before the limit is looked at, and a slice grows a thousandfold.
const SLICE = 4096;

/** Undoes a Content-Encoding. The limit counts the bytes that come out. */
export async function inflate(source: Chunks, header: string, limit: ByteLimit): Promise<Chunks> {
  const coding = header.toLowerCase().replace(/identity|[\s,]/g, "");
  if (!coding) return source;
  let waiting = await source.next();
  while (waiting?.length === 0) waiting = await source.next();
  if (!waiting) return source;
  if (!/^(?:(?:x-)?gzip|deflate)$/.test(coding)) {
    source.cancel();
    throw unsupported("must have the Content-Encoding gzip or deflate, or none");
  }
  // "deflate" means the zlib wrapping, which some clients leave off.
  const format = coding !== "deflate" ? "gzip" : ((waiting[0] as number) & 0x8f) === 8 ? "deflate" : "deflate-raw";

  let failure: unknown;
  const slices = new ReadableStream<BufferSource>({
    async pull(controller) {
      try {
        while (waiting?.length === 0) waiting = await source.next();
      } catch (error) {
        failure = error;
        throw error;
      }
      if (!waiting) return controller.close();
      controller.enqueue(waiting.slice(0, SLICE));
      waiting = waiting.subarray(SLICE);
    },
    cancel: () => source.cancel(),
  });
  const whenBroken = (): Refusal => (failure instanceof Refusal ? failure : malformed(`must be valid ${coding} data`));
  return new StreamChunks(slices.pipeThrough(new DecompressionStream(format)), limit, 0, whenBroken);
}
