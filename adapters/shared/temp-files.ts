import type { Disk, SpoolFile } from "../../src/extras/adapter/index.ts";

/** A temp file as a runtime makes it. `discard` closes it, if it is still open, and removes it. */
export interface TempHandle extends SpoolFile {
  discard(): Promise<void>;
}

/** The temp files of one request. */
export class TempFiles implements Disk {
  readonly #create: () => Promise<TempHandle>;
  readonly #files: Promise<TempHandle>[] = [];

  constructor(create: () => Promise<TempHandle>) {
    this.#create = create;
  }

  open(): Promise<SpoolFile> {
    const file = this.#create();
    this.#files.push(file);
    return file;
  }

  /** Removes the files once `sent` settles: a response may still be streaming one of them. */
  removeAfter(sent: () => Promise<unknown>): void {
    const files = this.#files.splice(0);
    if (!files.length) return;
    const remove = (): Promise<unknown> =>
      Promise.allSettled(files.map(async (file) => (await file).discard()));
    sent().then(remove, remove);
  }
}
