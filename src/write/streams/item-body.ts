import { IS_DENO, IS_WORKERD } from "../../base/runtime.ts";
import { toBytes } from "./bytes.ts";
import { lateFailure } from "./late-failure.ts";
import { abortRequest } from "./request-signal.ts";
import type { Source } from "./source.ts";
import { within } from "./within.ts";

/**
 * Bun drops a connection that is quiet for ten seconds. workerd learns that a client has left only
 * by writing.
 */
const KEEP_ALIVE_MS = IS_WORKERD ? 1000 : 5000;
/** A failure waits this long, since a host then drops what it has not sent, even the headers. */
const FLUSH_MS = 20;

type Controller = ReadableStreamDefaultController<Uint8Array>;

export interface ItemWriter {
  keepAlive(): string | undefined;
  write(item: unknown): Promise<Uint8Array>;
}

/** A response body that takes one item for each read, and closes its source however it ends. */
export class ItemBody {
  readonly #source: Source;
  readonly #writer: ItemWriter;
  readonly #request: Request;
  readonly #signal: AbortSignal | undefined;
  /** The first item, which is asked for before the body is read. */
  #first: Promise<Uint8Array | undefined> | undefined;
  #controller: Controller | undefined;
  #keepAlive: ReturnType<typeof setInterval> | undefined;
  #isOpen = true;
  #hasSentHeaders = false;

  constructor(source: Source, writer: ItemWriter, request: Request) {
    this.#source = source;
    this.#writer = writer;
    this.#request = request;
    // Deno logs a warning if `request.signal` is read, and cancels the body in any case.
    this.#signal = IS_DENO ? undefined : request.signal;
  }

  /**
   * Waits at most `ms` for the first item. If the source throws in that time, or returns a
   * `Response`, it rejects with that.
   */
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

    this.#first = this.#next();
    const isInTime = await within(
      ms,
      this.#first.then(() => true),
    );
    this.#hasSentHeaders = true;
    // Some hosts send the headers only with the first bytes.
    if (!isInTime) this.#sendKeepAlive();
    return body;
  }

  /** `undefined` at the end, and once nobody is left to read. */
  async #next(): Promise<Uint8Array | undefined> {
    try {
      const { done, value } = await this.#source.next();
      // Once the headers are out, a refusal can only be shown by failing the body.
      if (done && value instanceof Response && !(this.#hasSentHeaders && value.ok)) throw value;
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
      const bytes = await (first ?? (this.#isOpen ? this.#next() : undefined));
      if (!this.#isOpen) return;
      if (bytes) return controller.enqueue(bytes);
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
    const isQueueEmpty = this.#isOpen && this.#controller?.desiredSize === 0;
    const text = isQueueEmpty && this.#writer.keepAlive();
    if (text) this.#controller?.enqueue(toBytes(text));
  };

  /** Fails the body, so that whoever still reads it does not take the items for complete. */
  readonly #onAbort = (): void => {
    this.#close();
    this.#fail(this.#signal?.reason);
  };

  #fail(error: unknown): void {
    // On a busy machine, the host's own short timer may still be waiting. The second one lets it run.
    setTimeout(() => setTimeout(() => this.#controller?.error(error)), FLUSH_MS);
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
    return this.#source.close();
  }
}
