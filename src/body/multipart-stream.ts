import { throwDescriptorError } from "../base/descriptor-error.ts";
import { caughtRefusal, Refusal } from "../base/refusal.ts";
import type { Limits } from "../model/limits.ts";
import type { StreamedPart } from "../model/values.ts";
import { decodeDocument } from "../wire/charset.ts";
import { type Chunks, readAll } from "../wire/chunks.ts";
import type { MediaType } from "../wire/media-type.ts";
import { type PartEvent, parseMultipart } from "../wire/multipart-parser.ts";
import type { PartHead } from "../wire/part-head.ts";

/** Makes the `BindError` for a failure while a handler streams the body. `name` is the part's. */
export type StreamErrorFactory = (refusal: Refusal, name?: string) => Error;

/**
 * The value of the `multipart` source. A broken body or a limit throws a `BindError` where it is
 * met.
 */
export async function* streamParts(
  chunks: Chunks,
  media: MediaType,
  limits: Limits,
  toError: StreamErrorFactory,
): AsyncGenerator<StreamedPart> {
  const batches = parseMultipart(chunks, media, limits);
  let events: PartEvent[] = [];
  let current: PartHead | undefined;
  let failure: unknown;

  function refuse(refusal: Refusal, name?: string): never {
    throw toError(refusal, name);
  }

  /** The next event stays last in `events` until it is taken. */
  async function peek(): Promise<PartEvent | undefined> {
    while (!events.length) {
      // Keep failing after a failure, or a handler that caught it would see a normal end of the
      // body.
      const batch = await (failure ? Promise.reject(failure) : batches.next()).catch(
        (error: unknown) => {
          failure = error;
          return refuse(caughtRefusal(error));
        },
      );
      if (batch.done) return undefined;
      events = batch.value.reverse();
    }
    return events.at(-1);
  }

  function toPart(head: PartHead): StreamedPart {
    async function next(): Promise<Uint8Array | undefined> {
      if (head !== current)
        throwDescriptorError(
          "the content of a part must be read before the next part is asked for",
        );
      if (head.refusal) refuse(head.refusal, head.name);
      return (await peek()) instanceof Uint8Array ? (events.pop() as Uint8Array) : undefined;
    }
    const bytes = async (): Promise<Uint8Array> =>
      new Uint8Array(await readAll({ next, cancel() {} }));
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      const chunk = await next();
      if (chunk) controller.enqueue(chunk);
      else controller.close();
    };
    return {
      name: head.name,
      filename: head.filename,
      type: head.media.type,
      headers: head.headers,
      bytes,
      stream: () => new ReadableStream({ pull }, { highWaterMark: 0 }),
      async text() {
        const text = decodeDocument(
          await bytes(),
          head.media.parameters.charset ?? media.parameters.charset,
        );
        return text instanceof Refusal ? refuse(text, head.name) : text;
      },
      async *[Symbol.asyncIterator]() {
        for (let chunk = await next(); chunk; chunk = await next()) yield chunk;
      },
    };
  }

  try {
    while (await peek()) {
      const event = events.pop() as PartEvent;
      if (event instanceof Uint8Array) continue;
      current = event;
      yield toPart(event);
    }
  } finally {
    current = undefined;
    await batches.return(undefined);
  }
}
