// Node's modules are loaded at run time, so that `tagbind/hono` also loads where there are none.
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Http2ServerRequest, Http2ServerResponse } from "node:http2";
import { fileOnDisk, type TempReader } from "../files/file-on-disk.ts";
import type { RuntimeHost } from "../shared/host.ts";
import { TempFiles, type TempHandle } from "../shared/temp-files.ts";

export type NodeRequest = IncomingMessage | Http2ServerRequest;
export type NodeResponse = ServerResponse | Http2ServerResponse;

function readerOf(path: string): TempReader {
  const fs = process.getBuiltinModule("fs");
  // Node takes the length of a read as a 32-bit integer.
  const lengthOf = (bytes: Uint8Array): number => Math.min(bytes.length, 2 ** 30);
  return {
    async read(bytes, position) {
      const handle = await fs.promises.open(path);
      return (await handle.read(bytes, 0, lengthOf(bytes), position).finally(() => handle.close()))
        .bytesRead;
    },
    readSync(bytes, position) {
      const descriptor = fs.openSync(path, "r");
      try {
        return fs.readSync(descriptor, bytes, 0, lengthOf(bytes), position);
      } finally {
        fs.closeSync(descriptor);
      }
    },
  };
}

async function createTempFile(): Promise<TempHandle> {
  const { promises: fs } = process.getBuiltinModule("fs");
  const path = process
    .getBuiltinModule("path")
    .join(process.getBuiltinModule("os").tmpdir(), `tagbind-${crypto.randomUUID()}`);
  const handle = await fs.open(path, "wx", 0o600);
  return {
    path,
    write: (chunk) => handle.writeFile(chunk),
    async finish(name, type) {
      const { size } = await handle.stat();
      await handle.close();
      return fileOnDisk(name, type, size, readerOf(path));
    },
    discard: () => handle.close().finally(() => fs.rm(path, { force: true })),
  };
}

export class NodeHost implements RuntimeHost {
  readonly framed = true;
  readonly #incoming: NodeRequest;
  readonly #outgoing: NodeResponse | undefined;
  #disk: TempFiles | undefined;
  #stopStream: (() => void) | undefined;

  constructor(incoming: NodeRequest, outgoing: NodeResponse | undefined) {
    this.#incoming = incoming;
    this.#outgoing = outgoing;
  }

  get remoteAddr(): string | undefined {
    return this.#incoming.socket?.remoteAddress;
  }

  get protocol(): string {
    return `HTTP/${this.#incoming.httpVersion}`;
  }

  get disk(): TempFiles {
    this.#disk ??= new TempFiles(createTempFile);
    return this.#disk;
  }

  onBodyLeft(stop: () => void): void {
    this.#stopStream = stop;
  }

  /**
   * Detaches the stream of a body that was not read to its end. Left attached, it would keep
   * pausing the socket and hold up the next request. @hono/node-server then discards the rest, up
   * to 64 MiB and half a second.
   */
  #detachBody(): void {
    const incoming = this.#incoming;
    if (incoming.readableEnded || "stream" in incoming) return;
    const readers = incoming.listeners("data") as (() => void)[];
    const detach = (): void => {
      if (!incoming.readableEnded) this.#stopStream?.();
      for (const reader of readers) incoming.off("data", reader);
    };
    if (this.#outgoing?.writableEnded) detach();
    else (this.#outgoing as ServerResponse | undefined)?.once("finish", detach);
  }

  release(): void {
    this.#detachBody();
    this.#disk?.removeAfter(async () => {
      const incoming = this.#incoming;
      // A pipelined response that is still queued gets no `close` event, so watch the socket too.
      const ends =
        "stream" in incoming
          ? [incoming.stream]
          : [incoming.socket, this.#outgoing as ServerResponse | undefined];
      if (ends.some((end) => end?.destroyed)) return;
      await new Promise<void>((resolve) => {
        const onClose = (): void => {
          for (const end of ends) (end as NodeJS.EventEmitter | undefined)?.off("close", onClose);
          resolve();
        };
        for (const end of ends) (end as NodeJS.EventEmitter | undefined)?.on("close", onClose);
      });
    });
  }
}
