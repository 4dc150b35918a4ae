import type { BindContext } from "./options.ts";

/** A private temp file that an upload is being written to. */
export interface SpoolFile {
  readonly path: string;
  write(chunk: Uint8Array): Promise<void>;
  /** Ends the writing, and gives the content as a `File` that reads from disk. */
  finish(name: string, type: string): Promise<File>;
}

/** A request's temp files. The adapter that supplies it removes them. */
export interface Disk {
  open(): Promise<SpoolFile>;
}

/** A body that the host had read before binding began. */
export interface EarlierBody {
  bytes: Uint8Array;
  /** Set when the bytes were rebuilt from a parsed body, and so are not what was sent: their Content-Type. */
  rebuiltAs?: string;
  /** The host has undone the Content-Encoding. */
  inflated?: boolean;
}

/** The seam between the engine and an adapter: a context, and what the host can do for a body. */
export interface HostContext extends BindContext {
  /** One of `params`, from a host that would otherwise decode them all. */
  param?(name: string): string | undefined;
  readonly disk?: Disk | undefined;
  /** A real HTTP parser ends the body at its Content-Length, so a small one is safe to read in one call. */
  readonly framed?: boolean | undefined;
  earlierBody?(): Promise<EarlierBody> | undefined;
  /** Receives the bytes as sent, for hosts that let later code read the body again. */
  keepBody?(bytes: Uint8Array): void;
}
