import { fileOnDisk, type TempReader } from "../files/file-on-disk.ts";
import { TempFiles, type TempHandle } from "../shared/temp-files.ts";

interface DenoFile {
  read(buffer: Uint8Array): Promise<number | null>;
  readSync(buffer: Uint8Array): number | null;
  write(chunk: Uint8Array): Promise<number>;
  seekSync(offset: number, whence: 0): number;
  close(): void;
}

/** The part of the `Deno` global that is used here. */
declare const Deno: {
  permissions: {
    querySync(permission: { name: string; path?: string | undefined }): { state: string };
  };
  makeTempFile(options: { dir?: string | undefined; prefix: string }): Promise<string>;
  open(path: string, options?: { write: true }): Promise<DenoFile>;
  openSync(path: string): DenoFile;
  remove(path: string): Promise<void>;
};

function readerOf(path: string): TempReader {
  return {
    async read(bytes, position) {
      const file = await Deno.open(path);
      try {
        file.seekSync(position, 0);
        return (await file.read(bytes)) ?? 0;
      } finally {
        file.close();
      }
    },
    readSync(bytes, position) {
      const file = Deno.openSync(path);
      try {
        file.seekSync(position, 0);
        return file.readSync(bytes) ?? 0;
      } finally {
        file.close();
      }
    },
  };
}

async function createTempFile(dir: string | undefined): Promise<TempHandle> {
  const path = await Deno.makeTempFile({ dir, prefix: "tagbind-" });
  const file = await Deno.open(path, { write: true }).catch(async (error: unknown) => {
    await Deno.remove(path);
    throw error;
  });
  let size = 0;
  let isOpen = true;
  const close = (): void => {
    if (isOpen) file.close();
    isOpen = false;
  };
  return {
    path,
    async write(chunk) {
      for (let written = 0; written < chunk.length; )
        written += await file.write(chunk.subarray(written));
      size += chunk.length;
    },
    finish(name, type) {
      close();
      return fileOnDisk(name, type, size, readerOf(path));
    },
    discard() {
      close();
      return Deno.remove(path);
    },
  };
}

/** Temp files, if the program may read and write them without a prompt: anywhere, or in /tmp. */
export function denoDisk(): TempFiles | undefined {
  const mayUse = (path?: string): boolean =>
    ["read", "write"].every(
      (name) => Deno.permissions.querySync({ name, path }).state === "granted",
    );
  if (typeof Deno === "undefined" || !mayUse("/tmp")) return undefined;
  return new TempFiles(() => createTempFile(mayUse() ? undefined : "/tmp"));
}
