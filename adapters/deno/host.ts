import type { RuntimeHost } from "../shared/host.ts";
import type { TempFiles } from "../shared/temp-files.ts";
import { denoDisk } from "./disk.ts";

/** The second argument of a `Deno.serve` handler. */
export interface DenoInfo {
  readonly remoteAddr: { readonly transport: string; readonly hostname?: string };
  readonly completed: Promise<void>;
}

/** Deno does not tell the HTTP version. */
export class DenoHost implements RuntimeHost {
  readonly framed = true;
  readonly #info: DenoInfo;
  #disk: TempFiles | undefined;

  constructor(info: DenoInfo) {
    this.#info = info;
  }

  get remoteAddr(): string | undefined {
    return this.#info.remoteAddr.hostname;
  }

  get disk(): TempFiles | undefined {
    this.#disk ??= denoDisk();
    return this.#disk;
  }

  onBodyLeft(stop: () => void): void {
    this.#info.completed.then(stop, stop);
  }

  release(): void {
    this.#disk?.removeAfter(() => this.#info.completed);
  }
}
