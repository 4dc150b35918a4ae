// Our own parser. multipasta's fails a valid body when a chunk ends inside the closing "--",
// accepts one that is cut short in a part's headers, and throws on a bad `filename*`.

import { malformed, overLimit, Refusal } from "../base/refusal.ts";
import type { Limits } from "../model/limits.ts";
import { toBinaryString } from "./binary.ts";
import { splitOnBoundary } from "./boundary.ts";
import { encodingOf, sniffEncoding, UTF_8 } from "./charset.ts";
import { type Chunks, concat } from "./chunks.ts";
import type { MediaType } from "./media-type.ts";
import { type PartHead, parsePartHead } from "./part-head.ts";

/** The start of a part, or some of its content. */
export type PartEvent = PartHead | Uint8Array;

const [TAB, LF, CR, SPACE, DASH] = [9, 10, 13, 32, 45];
const MAX_HEAD_BYTES = 16 * 1024;
/** The average that is allowed for the headers of a part: several times what clients write. */
const HEAD_BYTES_PER_PART = 512;

/** The charset that a multipart body declares for names and text parts. */
function formEncoding({ parameters }: MediaType): string {
  const encoding = encodingOf(parameters.charset);
  if (encoding instanceof Refusal) throw encoding;
  return encoding;
}

/**
 * The first bytes of a body, without the UTF-8 byte-order mark that an editor may have saved it
 * with.
 */
async function firstBytesWithoutBom(chunks: Chunks): Promise<Uint8Array | undefined> {
  let start: Uint8Array | undefined;
  for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) {
    start = start ? concat([start, chunk]) : chunk;
    if (start.length > 2) return start[0] === 0xef ? sniffEncoding(start, undefined)[1] : start;
  }
  return start?.length ? start : undefined;
}

/** Parses a multipart body, and gives the events of each chunk together. It throws a `Refusal`. */
export async function* parseMultipart(
  chunks: Chunks,
  media: MediaType,
  limits: Limits,
): AsyncGenerator<PartEvent[]> {
  const { boundary } = media.parameters;
  const events: PartEvent[] = [];
  const counts = { files: 0, keys: 0 };
  const head = new Uint8Array(MAX_HEAD_BYTES);
  let headSize = 0;
  // Headers stay on the heap as text, so their total has a lower limit than files have.
  const maxHeadTotal = Math.max(
    limits.body,
    MAX_HEAD_BYTES + HEAD_BYTES_PER_PART * (limits.keys + limits.files),
  );
  let headTotal = 0;
  let state = "preamble" as "preamble" | "head" | "content" | "epilogue";
  let headEncoding = UTF_8;

  const broken = (): Refusal =>
    malformed("must be whole multipart data, with its boundary and CRLF line ends");
  const lineEndsAt = (end: number): boolean => head[end - 1] === LF && head[end - 2] === CR;

  function startPart(headEnd: number): void {
    // RFC 2046 allows spaces between a boundary and its line end.
    const start = head.findIndex((byte) => byte !== SPACE && byte !== TAB) + 2;
    if (!lineEndsAt(start)) throw broken();
    headTotal += headEnd;
    if (headTotal > maxHeadTotal) {
      throw new Refusal(
        "limit",
        `must have at most ${maxHeadTotal} bytes of headers on all its parts`,
        413,
      );
    }
    const part = parsePartHead(head.subarray(start, headEnd), headEncoding);
    const limit = part.filename === undefined ? "keys" : "files";
    if (++counts[limit] > limits[limit]) throw overLimit(limit, limits[limit]);
    events.push(part);
    state = "content";
  }

  function onDelimiter(): void {
    if (state === "epilogue") return;
    // A part without content needs no blank line.
    if (state === "head" && lineEndsAt(headSize)) startPart(headSize - 2);
    // An indented boundary is no boundary, so its part would be lost in silence as the preamble.
    const preamble = state === "preamble" ? toBinaryString(head.subarray(0, headSize)) : "";
    const hidesPart = preamble.split("\n").some((line) => line.trim() === `--${boundary}`);
    if (state === "head" || hidesPart) throw broken();
    state = "head";
    headSize = 0;
  }

  function onBytes(bytes: Uint8Array): void {
    let at = 0;
    while (state === "preamble" && at < bytes.length && headSize < MAX_HEAD_BYTES)
      head[headSize++] = bytes[at++] as number;
    while (state === "head" && at < bytes.length) {
      if (headSize === MAX_HEAD_BYTES) {
        throw malformed(`must have at most ${MAX_HEAD_BYTES} bytes of headers on a part`);
      }
      head[headSize++] = bytes[at++] as number;
      if (headSize === 2 && head[0] === DASH && head[1] === DASH) state = "epilogue";
      else if (headSize > 3 && lineEndsAt(headSize) && lineEndsAt(headSize - 2))
        startPart(headSize - 4);
    }
    if (state === "content" && at < bytes.length) events.push(at ? bytes.subarray(at) : bytes);
  }

  try {
    let chunk = await firstBytesWithoutBom(chunks);
    if (!chunk) return;
    if (!boundary || boundary.length > 256)
      throw malformed("must have a boundary in its Content-Type");
    const encoding = formEncoding(media);
    if (!encoding.startsWith("utf-16")) headEncoding = encoding;
    const splitter = splitOnBoundary(boundary, onBytes, onDelimiter);
    for (; chunk; chunk = await chunks.next()) {
      splitter.write(chunk);
      if (events.length) yield events.splice(0);
    }
    splitter.end();
    if (state !== "epilogue") throw broken();
    yield events;
  } finally {
    if (state !== "epilogue") chunks.cancel();
  }
}
