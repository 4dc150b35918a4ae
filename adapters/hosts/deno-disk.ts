import { TempFiles, type TempHandle } from "./temp-files.ts";

interface DenoFile {
  readSync(buffer: Uint8Array): number | null;
  write(chunk: Uint8Array): Promise<number>;
  seekSync(offset: number, whence: 0): number;
  close(): void;
}

/** The part of the `Deno` global that is used here. */
declare const Deno: {
  permissions: { querySync(permission: { name: string; path?: string | undefined }): { state: string } };
  makeTempFile(options: { dir?: string | undefined; prefix: string }): Promise<string>;
  open(path: string, options: { read: true; write: true }): Promise<DenoFile>;
  remove(path: string): Promise<void>;
};

/**
 * Makes an empty Blob stand for a range of a file. Deno has no Blob that reads from disk (its `openAsBlob` loads the
 * whole file), and a subclass would go out empty in a FormData, so the Blob's own content is filled in on first use.
 */
function backWith<Target extends Blob>(blob: Target, file: DenoFile, start: number, size: number): Target {
  const read = (from: number, length: number): Uint8Array<ArrayBuffer> => {
    const bytes = new Uint8Array(Math.min(length, size - from));
    file.seekSync(start + from, 0);
    for (let filled = 0; filled < bytes.length; ) filled += file.readSync(bytes.subarray(filled)) ?? bytes.length;
    return bytes;
  };
  const [parts, sizeKey] = ["Parts", "Size"].map((name) =>
    Object.getOwnPropertySymbols(blob).find((key) => key.description === name),
  );
  if (!parts || !sizeKey) return new File([read(0, size)], (blob as Blob as File).name, blob) as Blob as Target;

  const clamp = (given: number): number => {
    const index = Math.round(given) || 0;
    return Math.max(0, Math.min(size, index < 0 ? size + index : index));
  };
  let loaded: Blob | undefined;
  return Object.defineProperties(blob, {
    [sizeKey]: { value: size },
    [parts]: {
      get() {
        loaded ??= new Blob([read(0, size)]);
        return Reflect.get(loaded, parts);
      },
    },
    slice: {
      value: (from = 0, to = size, type = ""): Blob =>
        backWith(new Blob([], { type }), file, start + clamp(from), Math.max(0, clamp(to) - clamp(from))),
    },
    stream: {
      value(): ReadableStream<Uint8Array> {
        let position = 0;
        return new ReadableStream({
          pull(controller) {
            const chunk = read(position, 65_536);
            position += chunk.length;
            if (chunk.length) controller.enqueue(chunk);
            else controller.close();
          },
        });
      },
    },
  });
}

async function createTempFile(dir: string | undefined): Promise<TempHandle> {
  const path = await Deno.makeTempFile({ dir, prefix: "tagbind-" });
  const file = await Deno.open(path, { read: true, write: true });
  let size = 0;
  return {
    path,
    async write(chunk) {
      for (let written = 0; written < chunk.length; ) written += await file.write(chunk.subarray(written));
      size += chunk.length;
    },
    finish: async (name, type) => backWith(new File([], name, { type }), file, 0, size),
    discard() {
      file.close();
      return Deno.remove(path);
    },
  };
}

/** Temp files, if the program may read and write them without a prompt: anywhere, or in /tmp. */
export function denoDisk(): TempFiles | undefined {
  const mayUse = (path?: string): boolean =>
    ["read", "write"].every((name) => Deno.permissions.querySync({ name, path }).state === "granted");
  if (typeof Deno === "undefined" || !mayUse("/tmp")) return undefined;
  return new TempFiles(() => createTempFile(mayUse() ? undefined : "/tmp"));
}
