// A `File` whose content is not copied until it is read. No Web API makes one, so this rests on how
// Node and Deno store a Blob, and checks that before it is used.

type Bytes = Uint8Array<ArrayBuffer>;

/** A file's content, in memory or on disk. Both functions give a copy of a range. */
export interface FileContent {
  read(start: number, length: number): Bytes | Promise<Bytes>;
  /** The runtime itself asks for the content synchronously, as in `new Blob([file])`. */
  readSync(start: number, length: number): Bytes;
}

/** Where Node and Deno keep a Blob's content and its size. Neither documents it. */
type Slots = readonly [content: symbol, size: symbol];

const STREAM_CHUNK = 256 * 1024;
let knownSlots: Slots | false | undefined;

function streamOf(content: FileContent, start: number, end: number): ReadableStream<Uint8Array> {
  let position = start;
  return new ReadableStream({
    type: "bytes",
    async pull(controller) {
      if (position < end) {
        controller.enqueue(await content.read(position, Math.min(STREAM_CHUNK, end - position)));
        position += STREAM_CHUNK;
      } else {
        controller.close();
        controller.byobRequest?.respond(0);
      }
    },
  });
}

/**
 * Makes an empty Blob stand for a range of content. A subclass would go out empty in a FormData, a
 * clone or another Blob, so the runtime's own slot is filled, from an ordinary Blob, when the
 * runtime first looks there.
 */
function attachContent<Target extends Blob>(
  blob: Target,
  slots: Slots,
  content: FileContent,
  offset: number,
  size: number,
): Target {
  const clamp = (given: number): number => {
    const index = Math.round(given) || 0;
    return Math.max(0, Math.min(size, index < 0 ? size + index : index));
  };
  const bytes = async (): Promise<Bytes> => content.read(offset, size);
  const own = {
    size,
    type: blob.type,
    bytes,
    arrayBuffer: async (): Promise<ArrayBuffer> => (await bytes()).buffer,
    text: async (): Promise<string> => new Blob([await bytes()]).text(),
    stream: (): ReadableStream<Uint8Array> => streamOf(content, offset, offset + size),
    slice(start = 0, end = size, type = ""): Blob {
      const length = Math.max(0, clamp(end) - clamp(start));
      return attachContent(new Blob([], { type }), slots, content, offset + clamp(start), length);
    },
  };
  for (const [name, value] of Object.entries(own)) {
    Object.defineProperty(blob, name, { value, writable: true, configurable: true });
  }
  const [contentSlot, sizeSlot] = slots;
  let loaded: Blob | undefined;
  const load = (): unknown => {
    loaded ??= new Blob([content.readSync(offset, size)]);
    return Reflect.get(loaded, contentSlot);
  };
  return Object.defineProperties(blob, {
    [sizeSlot]: { value: size },
    [contentSlot]: { get: load },
  });
}

/** The slots, if a test shows that this runtime takes a Blob's content from them. */
function findSlots(): Slots | false {
  const sample = new File([], "");
  const symbols = Object.getOwnPropertySymbols(sample);
  const named = (name: RegExp): symbol | undefined =>
    symbols.find((key) => name.test(key.description ?? ""));
  const [content, size] = [named(/^(?:kHandle|Parts)$/), named(/^(?:kLength|Size)$/)];
  if (!content || !size) return false;
  let wasRead = false;
  const read = (): Bytes => {
    wasRead = true;
    return new Uint8Array(1);
  };
  try {
    attachContent(sample, [content, size], { read, readSync: read }, 0, 1);
    const copy = new Blob([sample, Blob.prototype.slice.call(sample)]);
    return wasRead && copy.size === 2 && [content, size];
  } catch {
    return false;
  }
}

/** A `File` that copies its content only when it is read; `undefined` if the runtime has none. */
export function lazyFile(
  name: string,
  type: string,
  size: number,
  content: FileContent,
): File | undefined {
  knownSlots ??= findSlots();
  return knownSlots
    ? attachContent(new File([], name, { type }), knownSlots, content, 0, size)
    : undefined;
}
