// multipasta finds the boundaries. Its own parser is not used: it fails a valid body when a chunk ends inside the
// closing "--", takes one that is cut short in a part's headers, and throws on a bad `filename*`.
import { make as splitOn } from "multipasta/Search";
import { malformed, overLimit, Refusal } from "../errors/refusal.ts";
import type { Limits } from "../options.ts";
import { encodingOf, UTF_8 } from "./charset.ts";
import type { Chunks } from "./chunks.ts";
import type { MediaType } from "./media-type.ts";
import { type PartHead, parsePartHead } from "./part-head.ts";

/** The start of a part, or some of its content. */
export type PartEvent = PartHead | Uint8Array;

const [TAB, LF, CR, SPACE, DASH] = [9, 10, 13, 32, 45];
const MAX_HEAD_BYTES = 16 * 1024;
const LEAD_BYTES = 1024;

/** The charset that a multipart body declares for names and text parts. */
export function formEncoding({ parameters }: MediaType): string {
  const encoding = encodingOf(parameters.charset);
  if (encoding instanceof Refusal) throw encoding;
  return encoding;
}

/** Parses a multipart body, and gives the events of each chunk together. It throws a `Refusal`. */
export async function* parseMultipart(chunks: Chunks, media: MediaType, limits: Limits): AsyncGenerator<PartEvent[]> {
  const events: PartEvent[] = [];
  const counts = { files: 0, keys: 0 };
  const head = new Uint8Array(MAX_HEAD_BYTES);
  let headSize = 0;
  let section = 0;
  let state = "preamble" as "preamble" | "head" | "content" | "epilogue";
  let headEncoding = UTF_8;

  const broken = (): Refusal => malformed("must be whole multipart data, with its boundary and CRLF line ends");

  function startPart(): void {
    // RFC 2046 allows spaces between a boundary and its line end.
    const start = head.findIndex((byte) => byte !== SPACE && byte !== TAB);
    if (head[start] !== CR || head[start + 1] !== LF) throw broken();
    const part = parsePartHead(head.subarray(start + 2, headSize - 4), headEncoding);
    const limit = part.filename === undefined ? "keys" : "files";
    if (++counts[limit] > limits[limit]) throw overLimit(limit, limits[limit]);
    events.push(part);
    state = "content";
  }

  function onBytes(index: number, bytes: Uint8Array): void {
    if (state === "epilogue") return;
    if (index !== section) {
      if (state === "head" || index > section + 1) throw broken();
      [section, state, headSize] = [index, "head", 0];
    }
    let at = 0;
    while (state === "head" && at < bytes.length) {
      if (headSize === MAX_HEAD_BYTES)
        throw malformed(`must have at most ${MAX_HEAD_BYTES} bytes of headers on a part`);
      const byte = bytes[at++] as number;
      head[headSize++] = byte;
      if (headSize === 2 && head[0] === DASH && byte === DASH) state = "epilogue";
      else if (byte === LF && head[headSize - 2] === CR && head[headSize - 3] === LF && head[headSize - 4] === CR)
        startPart();
    }
    if (state === "content" && at < bytes.length) events.push(at ? bytes.subarray(at) : bytes);
  }

  try {
    let chunk = await chunks.next();
    if (!chunk) return;
    const { boundary } = media.parameters;
    if (!boundary || boundary.length > 256) throw malformed("must have a boundary in its Content-Type");
    const encoding = formEncoding(media);
    if (!encoding.startsWith("utf-16")) headEncoding = encoding;
    const splitter = splitOn(`\r\n--${boundary}`, onBytes);
    // The first boundary has no line end before it.
    splitter.write(Uint8Array.of(CR, LF));
    for (; chunk; chunk = await chunks.next()) {
      // The splitter copies a chunk that follows a possible start of a boundary, so it gets a short one first.
      splitter.write(chunk.subarray(0, LEAD_BYTES));
      if (chunk.length > LEAD_BYTES) splitter.write(chunk.subarray(LEAD_BYTES));
      if (events.length) yield events.splice(0);
    }
    splitter.end();
    if (state !== "epilogue") throw broken();
    yield events;
  } finally {
    if (state !== "epilogue") chunks.cancel();
  }
}
