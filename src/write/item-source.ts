import { IS_WORKERD } from "../base/runtime.ts";
import { lateFailure } from "./late-failure.ts";
import { abortRequest } from "./request-signal.ts";

/**
 * Bun drops a connection that is quiet for ten seconds. workerd learns that a client has left only
 * by writing.
 */
const KEEP_ALIVE_MS = IS_WORKERD ? 1000 : 5000;
/** Hosts drop what they have not yet written when a body fails, the headers included. */
const FLUSH_MS = 20;

const encoder = new TextEncoder();

type Controller = ReadableStreamDefaultController<Uint8Array>;

export interface ItemWriter {
  readonly keepAlive: string;
  write(item: unknown): Promise<string>;
}

/**
 * The source of a body that takes one item for each read, and closes the iterator however it ends.
 */
export class ItemSource {
  readonly #iterator: AsyncIterator<unknown>;
  readonly #writer: ItemWriter;
  readonly #request: Request;
  readonly #signal: AbortSignal | undefined;
  /** The text that was asked for before the body was read. */
  #first: Promise<string | undefined> | undefined;
  #controller: Controller | undefined;
  #keepAlive: ReturnType<typeof setInterval> | undefined;
  #isOpen = true;

  constructor(items: AsyncIterable<unknown>, writer: ItemWriter, request: Request) {
    this.#iterator = items[Symbol.asyncIterator]();
    this.#writer = writer;
    this.#request = request;
    // Deno logs a warning for a signal that was looked at, and cancels the body in any case.
    this.#signal = "Deno" in globalThis ? undefined : request.signal;
  }

  /** Waits for the first item, but no longer than `ms`. It rejects if that item fails in time. */
  async begin(ms: number): Promise<ReadableStream<Uint8Array>> {
    const body = new ReadableStream<Uint8Array>(
      {
        start: (controller) => {
          this.#controller = controller;
        },
        pull: (controller) => this.#pull(controller),
        cancel: () => {
          const closed = this.#close();
          abortRequest(this.#request);
          // workerd stops a request's code, `finally` blocks too, once this has settled.
          return IS_WORKERD ? closed : undefined;
        },
      },
      { highWaterMark: 0 },
    );
    if (this.#signal?.aborted) {
      this.#onAbort();
      return body;
    }
    this.#signal?.addEventListener("abort", this.#onAbort);

    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<true>((resolve) => {
      timer = setTimeout(resolve, ms, true);
    });
    this.#first = this.#next();
    const first = await Promise.race([this.#first, late]).finally(() => clearTimeout(timer));
    // Some hosts send the headers only with the first bytes.
    if (first === true) this.#sendKeepAlive();
    return body;
  }

  /** `undefined` at the end, and once nobody is left to read. */
  async #next(): Promise<string | undefined> {
    try {
      const { done, value } = await this.#iterator.next();
      return done || !this.#isOpen ? undefined : await this.#writer.write(value);
    } catch (error) {
      // What an iterator throws once its client has left is most often the abort itself.
      if (!this.#isOpen) return undefined;
      this.#close();
      throw error;
    }
  }

  async #pull(controller: Controller): Promise<void> {
    const first = this.#first;
    this.#first = undefined;
    if (this.#isOpen) this.#keepAlive = setInterval(this.#sendKeepAlive, KEEP_ALIVE_MS);
    try {
      const text = await (first ?? (this.#isOpen ? this.#next() : undefined));
      if (!this.#isOpen) return;
      if (text !== undefined) return controller.enqueue(encoder.encode(text));
      this.#stop();
      controller.close();
    } catch (cause) {
      this.#fail(
        lateFailure("the items that a handler returned have failed", cause, this.#request),
      );
    } finally {
      clearInterval(this.#keepAlive);
    }
  }

  readonly #sendKeepAlive = (): void => {
    const isTaken = this.#isOpen && this.#controller?.desiredSize === 0;
    if (isTaken) this.#controller?.enqueue(encoder.encode(this.#writer.keepAlive));
  };

  /**
   * A host whose client has left cancels the body in time. Any other reader must not see a clean
   * end.
   */
  readonly #onAbort = (): void => {
    this.#close();
    this.#fail(this.#signal?.reason);
  };

  #fail(error: unknown): void {
    setTimeout(() => this.#controller?.error(error), FLUSH_MS);
  }

  #stop(): void {
    this.#isOpen = false;
    clearInterval(this.#keepAlive);
    this.#signal?.removeEventListener("abort", this.#onAbort);
  }

  /** It may never settle: a generator ends only after what it is waiting for. */
  #close(): Promise<void> | undefined {
    if (!this.#isOpen) return;
    this.#stop();
    const end = async (): Promise<unknown> => this.#iterator.return?.();
    return end().then(
      () => {},
      () => {},
    );
  }
}
