import { attempt } from "../../base/objects.ts";
import { type Content, lazyFile } from "../../wire/lazy-file.ts";

/**
 * One read from a place in a temp file, which tells how many bytes it gave. The file is open only
 * that long.
 */
export interface TempReader {
  read(bytes: Uint8Array, position: number): Promise<number>;
  readSync(bytes: Uint8Array, position: number): number;
}

/** In place of the system's own error, which names the path. */
function unreadable(): never {
  throw new DOMException(
    "The upload's temp file is gone; read it before the response ends",
    "NotReadableError",
  );
}

function contentOf(reader: TempReader): Content {
  return {
    async read(start, length) {
      const bytes = new Uint8Array(length);
      for (let filled = 0; filled < length; ) {
        filled +=
          (await reader.read(bytes.subarray(filled), start + filled).catch(() => 0)) ||
          unreadable();
      }
      return bytes;
    },
    readSync(start, length) {
      const bytes = new Uint8Array(length);
      for (let filled = 0; filled < length; ) {
        filled +=
          attempt(() => reader.readSync(bytes.subarray(filled), start + filled)) || unreadable();
      }
      return bytes;
    },
  };
}

/**
 * A `File` that reads a temp file. `openAsBlob` will not do: Deno's loads the whole file, and
 * Node's ends the process when a slice of it, or a Blob made from it, is read in a worker thread.
 */
export async function fileOnDisk(
  name: string,
  type: string,
  size: number,
  reader: TempReader,
): Promise<File> {
  const content = contentOf(reader);
  return (
    lazyFile(name, type, size, content) ?? new File([await content.read(0, size)], name, { type })
  );
}
