import { type FileContent, lazyFile } from "./lazy-file.ts";

/**
 * Reads a temp file into `bytes` from `position`, and gives the number of bytes read. Each call
 * opens and closes the file.
 */
export interface TempReader {
  read(bytes: Uint8Array, position: number): Promise<number>;
  readSync(bytes: Uint8Array, position: number): number;
}

/** Replaces the system's error, which would reveal the path. */
function unreadable(): never {
  throw new DOMException(
    "The upload's temp file is gone; read it before the response ends",
    "NotReadableError",
  );
}

function contentOf(reader: TempReader): FileContent {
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
      try {
        for (let filled = 0; filled < length; ) {
          filled += reader.readSync(bytes.subarray(filled), start + filled) || unreadable();
        }
      } catch {
        unreadable();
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
