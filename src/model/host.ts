import type { BindContext } from "./context.ts";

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
  /**
   * Set when the bytes were rebuilt from a parsed body, and so are not what was sent: their
   * Content-Type.
   */
  rebuiltAs?: string;
  /** The host has undone the Content-Encoding. */
  inflated?: boolean;
}

/** What an adapter knows of one request, and can do for its body. Every member is optional. */
export interface HostContext extends BindContext {
  /** One path parameter, without decoding them all. It is also asked for one that `params` lacks, such as `*`. */
  param?(name: string): NonNullable<BindContext["params"]>[string];
  /**
   * The host's own object for the request, where one request may have several `Request`s. A derived
   * field runs once for it.
   */
  readonly identity?: object | undefined;
  /** The name in `keys` under which the adapter keeps what earlier bindings gave. */
  readonly resultKey?: string | undefined;
  /** Where large uploads go. Without it they stay in memory, under the lower limit. */
  readonly disk?: Disk | undefined;
  /**
   * A real HTTP parser ends the body at its Content-Length, so a small one is safe to read in one
   * call.
   */
  readonly framed?: boolean | undefined;
  /**
   * Receives a function that ends the stream which a handler was given as the body. The host calls
   * it once it has answered, if it will take no more of the body.
   */
  onBodyLeft?(stop: () => void): void;
  /** The body, if the host has read it already. */
  earlierBody?(): Promise<EarlierBody> | undefined;
  /**
   * Receives the bytes as sent, for hosts that let later code read the body again. Where binding
   * undoes a Content-Encoding in memory, it is called again with the result and `inflated`.
   */
  keepBody?(bytes: Uint8Array, inflated?: boolean): void;
  /** The `Request` that users' code is given, where the one being bound is a cheaper stand-in. */
  nativeRequest?(): Request;
  /**
   * The status and the headers that have been set through the host's own object, as by Hono's
   * `c.status` and `c.header`. A status of 200 counts as none.
   */
  pendingResponse?(): { readonly status: number; readonly headers: Pick<Headers, "get"> };
  /**
   * Called after the function of each derived field. A host throws here if that has answered the
   * request through the host's own object, so that nothing behind the field runs.
   */
  throwIfAnswered?(): void;
  /**
   * Receives the derived fields' headers once all have passed, for a host whose handlers may answer
   * without a `Response`.
   */
  presetHeaders?(headers: Headers): void;
  /** Receives a response that was made for this request alone, whose headers the host may change. */
  onFreshResponse?(response: Response): void;
}
