// workerd's streams give 4 kB at a time, and each read is a trip out of JavaScript and back.

import { attempt } from "../base/objects.ts";

/** What is used of a stream's reader. There is no value at the end. */
export interface ChunkReader {
  read(): Promise<{ readonly value?: Uint8Array | undefined }>;
  cancel(): Promise<void>;
}

interface WorkerdReader extends Pick<ChunkReader, "cancel"> {
  /** Gives fewer than `least` bytes only at the end of the stream. */
  readAtLeast(least: number, buffer: Uint8Array): ReturnType<ChunkReader["read"]>;
}

/** Memory is taken before the bytes arrive, so a mere Content-Length must not take much. */
const MAX_READ = 256 * 1024;

/**
 * For workerd: reads a stream that claims a `length` in few calls, and never more than one byte past
 * `limit`. It gives `undefined` for a stream that cannot be read into a buffer.
 */
export function largeReads(
  stream: ReadableStream<Uint8Array>,
  length: number,
  limit: number,
): ChunkReader | undefined {
  const reader = attempt(() => stream.getReader({ mode: "byob" })) as WorkerdReader | undefined;
  let size = 0;
  let hasEnded = false;
  return (
    reader && {
      cancel: () => reader.cancel(),
      async read() {
        if (hasEnded) return {};
        // Asking for one more byte shows in the same call whether the length is true.
        const wanted = Math.min((size > length ? limit : length) + 1 - size, MAX_READ);
        const { value } = await reader.readAtLeast(wanted, new Uint8Array(wanted));
        const count = value?.length ?? 0;
        size += count;
        hasEnded = size === length && count < wanted;
        return count ? { value } : {};
      },
    }
  );
}
