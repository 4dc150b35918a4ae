import { malformed, overLimit, Refusal } from "../base/refusal.ts";
import type { ChunkReader } from "./large-reads.ts";

/** Bytes as they arrive. `next` gives `undefined` at the end, and throws a `Refusal`. */
export interface Chunks {
  next(): Promise<Uint8Array | undefined>;
  cancel(): void;
}

export interface ByteLimit {
  readonly name: "body" | "upload";
  readonly bytes: number;
}

function cutShort(): Refusal {
  return malformed("must arrive whole, but the body was cut short");
}

/**
 * Why a body's stream failed. A host with a limit of its own, as SvelteKit has, says so with a
 * status.
 */
export function streamRefusal(error: unknown, otherwise: () => Refusal = cutShort): Refusal {
  if (error instanceof Refusal) return error;
  if ((error as { status?: unknown } | null | undefined)?.status !== 413) return otherwise();
  return new Refusal("limit", "must be within the server's own limit on the size of a body", 413);
}

/** A copy of a range of the bytes in some chunks. */
export function copyRange(
  chunks: readonly Uint8Array[],
  start: number,
  length: number,
): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  let offset = -start;
  for (const chunk of chunks) {
    if (offset >= length) break;
    if (offset + chunk.length > 0)
      bytes.set(chunk.subarray(Math.max(0, -offset), length - offset), Math.max(0, offset));
    offset += chunk.length;
  }
  return bytes;
}

export function concat(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0] as Uint8Array;
  const size = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  return copyRange(chunks, 0, size);
}

/**
 * Adds a chunk, and joins small ones: a client may send a byte at a time, and each chunk takes
 * hundreds of bytes of memory.
 */
export function append(chunks: Uint8Array[], chunk: Uint8Array): void {
  const last = chunks.at(-1);
  if (last && last.length + chunk.length <= 512) chunks[chunks.length - 1] = concat([last, chunk]);
  else chunks.push(chunk);
}

export function chunksOf(bytes: Uint8Array): Chunks {
  const waiting = bytes.length ? [bytes] : [];
  return { next: async () => waiting.pop(), cancel() {} };
}

/** Reads a stream, counts what really arrives, and stops at the limit. */
export class StreamChunks implements Chunks {
  readonly #reader: ChunkReader;
  readonly #limit: ByteLimit;
  readonly #whenBroken: () => Refusal;
  /** Fewer bytes than this mean that the stream was cut short. */
  #expected: number;
  #size = 0;

  constructor(
    reader: ChunkReader,
    limit: ByteLimit,
    expected = 0,
    whenBroken: () => Refusal = cutShort,
  ) {
    this.#reader = reader;
    this.#limit = limit;
    this.#expected = expected;
    this.#whenBroken = whenBroken;
  }

  next(): Promise<Uint8Array | undefined> {
    return this.#reader.read().then(
      ({ value }) => this.#counted(value),
      (error: unknown) => this.#fail(error),
    );
  }

  /** Does `readAll(…).then(finish)` with three fewer promises, which saves 5% on a small body. */
  async readInto<Result>(finish: (bytes: Uint8Array) => Result): Promise<Result> {
    const all: Uint8Array[] = [];
    try {
      for (;;) {
        const chunk = this.#counted((await this.#reader.read()).value);
        if (!chunk) break;
        append(all, chunk);
      }
    } catch (error) {
      this.#fail(error);
    }
    return finish(concat(all));
  }

  #counted(chunk: Uint8Array | undefined): Uint8Array | undefined {
    if (!chunk) {
      if (this.#size < this.#expected) throw cutShort();
      return undefined;
    }
    this.#size += chunk.length;
    if (this.#size <= this.#limit.bytes) return chunk;
    this.cancel();
    throw overLimit(this.#limit.name, this.#limit.bytes);
  }

  #fail(error: unknown): never {
    throw streamRefusal(error, this.#whenBroken);
  }

  /** Ends a waiting `next` too, as a body cut short. */
  cancel(): void {
    this.#expected = Number.POSITIVE_INFINITY;
    this.#reader.cancel().catch(() => {});
  }
}

/** The next chunk that has any bytes. */
export async function firstChunk(chunks: Chunks): Promise<Uint8Array | undefined> {
  let chunk = await chunks.next();
  while (chunk?.length === 0) chunk = await chunks.next();
  return chunk;
}

export async function readAll(chunks: Chunks): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) append(all, chunk);
  return concat(all);
}
