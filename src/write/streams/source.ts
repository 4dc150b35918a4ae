import { isPromise } from "../../base/objects.ts";

/** The part of a Node `Readable` that is used here. */
export interface NodeReadable extends AsyncIterable<unknown> {
  on(event: "error", listener: () => void): unknown;
  destroy?(): unknown;
}

/** A stream or an iterable that a handler returned, of chunks or of items. */
export interface Source {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  /** Never rejects. It may never settle, since a generator ends only after what it waits for. */
  close(): Promise<void>;
}

type AnyIterable = AsyncIterable<unknown> | Iterable<unknown>;

export function isNodeReadable(value: unknown): value is NodeReadable {
  const { pipe, on } = Object(value);
  return (
    typeof pipe === "function" && typeof on === "function" && Symbol.asyncIterator in Object(value)
  );
}

/** Starts every step at once, and ignores their errors: nobody is left to tell. */
async function quietly(...steps: (() => unknown)[]): Promise<void> {
  await Promise.allSettled(steps.map(async (step) => step()));
}

/** Locks the stream only once it is read, since a handler with `returns` may open it again. */
function openWebStream(stream: ReadableStream): Source {
  if (stream.locked)
    throw new TypeError("the stream that a handler returned is being read elsewhere");
  let reader: ReadableStreamDefaultReader | undefined;
  return {
    next() {
      reader ??= stream.getReader();
      return reader.read();
    },
    close: () => quietly(() => (reader ?? stream).cancel()),
  };
}

function openNodeStream(stream: NodeReadable): Source {
  // An error that nothing listens for ends the process. The first read still gets it.
  stream.on("error", () => {});
  const chunks = stream[Symbol.asyncIterator]();
  return { next: () => chunks.next(), close: () => quietly(() => stream.destroy?.()) };
}

/**
 * A cursor has a `next` or a `read` of its own, so it serves one reader. Any other iterable may be
 * a channel that other requests read too, and must stay open.
 */
function closeCursor(iterable: AnyIterable): unknown {
  const cursor = Object(iterable);
  if (typeof (cursor.next ?? cursor.read) !== "function") return;
  return (cursor.close ?? cursor[Symbol.asyncDispose] ?? cursor[Symbol.dispose])?.call(cursor);
}

function openIterable(iterable: AnyIterable): Source {
  const isAsync = Symbol.asyncIterator in iterable;
  const iterator = isAsync ? iterable[Symbol.asyncIterator]() : iterable[Symbol.iterator]();
  const isGenerator = /Generator$/.test(Object(iterator)[Symbol.toStringTag]);
  const closesItself = Object.is(iterator, iterable) && iterator.return;
  let isStarted = false;
  return {
    async next() {
      isStarted = true;
      const step = await iterator.next();
      // As in `for await`, the promises in an array are waited for.
      return !isAsync && isPromise(step.value) ? { ...step, value: await step.value } : step;
    },
    close: () =>
      quietly(
        // A generator that is ended before it has started skips its `finally` blocks.
        () => isGenerator && !isStarted && iterator.next(),
        () => iterator.return?.(),
        () => closesItself || closeCursor(iterable),
      ),
  };
}

/**
 * An iterator's `return` waits behind a `next` that is pending, for ever if the source is quiet. So
 * a stream or a cursor is closed directly.
 */
export function openSource(source: AnyIterable | ReadableStream): Source {
  if (source instanceof ReadableStream) return openWebStream(source);
  return isNodeReadable(source) ? openNodeStream(source) : openIterable(source);
}
