import { splitHeader } from "../../wire/header-text.ts";
import { isJsonType, parseMediaType } from "../../wire/media-type.ts";
import { isBytes, toBytes } from "./bytes.ts";
import { rawTextOf, ServerEvent } from "./server-event.ts";

/** Gives one line of JSON for a value. */
export type ToJson = (value: unknown) => string | Promise<string>;

/** How a stream of items is written. */
export interface ItemFormat {
  readonly mediaType: string;
  /** Text that a client ignores, sent while no item comes. Not every format has any. */
  readonly keepAlive?: string;
  write(item: unknown, toJson: ToJson): Promise<Uint8Array>;
}

async function writeLine(item: unknown, toJson: ToJson): Promise<Uint8Array> {
  const text = rawTextOf(item);
  const json = text === undefined ? await toJson(ServerEvent.dataOf(item)) : JSON.stringify(text);
  return toBytes(`${json}\n`);
}

async function writeEvent(item: unknown, toJson: ToJson): Promise<Uint8Array> {
  // Each line of raw text is a `data` field of its own, and a client joins them with LF.
  const data =
    rawTextOf(item)?.replace(/\r\n?|\n/g, "\ndata: ") ?? (await toJson(ServerEvent.dataOf(item)));
  return toBytes(`${ServerEvent.linesOf(item)}data: ${data}\n\n`);
}

const LINES: ItemFormat = {
  mediaType: "application/x-ndjson",
  keepAlive: "\n",
  write: writeLine,
};

const EVENTS: ItemFormat = {
  mediaType: "text/event-stream",
  keepAlive: ":\n\n",
  write: writeEvent,
};

/** Text, bytes, a `Blob` and an `html` fragment go as they are; any other item as a line of JSON. */
async function writeRaw(item: unknown, toJson: ToJson): Promise<Uint8Array> {
  const data = rawTextOf(item) ?? ServerEvent.dataOf(item);
  if (typeof data === "string" || isBytes(data)) return toBytes(data);
  if (data instanceof Blob) return toBytes(await data.arrayBuffer());
  return writeLine(data, toJson);
}

/** Whether a Content-Type is none of JSON, NDJSON (also called JSON Lines) and events. */
export function isRawType(contentType: string | undefined): boolean {
  if (!contentType) return false;
  const { type } = parseMediaType(contentType);
  return !isJsonType(type) && !/ndjson|jsonl/.test(type) && type !== EVENTS.mediaType;
}

/** The format for a Content-Type that a handler has set. */
export function formatOfType(mediaType: string, mayBeRaw: boolean): ItemFormat {
  if (mayBeRaw && isRawType(mediaType)) return { mediaType, write: writeRaw };
  const isEvents = parseMediaType(mediaType).type === EVENTS.mediaType;
  return { ...(isEvents ? EVENTS : LINES), mediaType };
}

/** Events if Accept prefers them to NDJSON, or weighs both the same and names only events. */
export function acceptedFormat(accept: string | null): ItemFormat {
  const weights = new Map<string, number>();
  for (const range of splitHeader(accept ?? "", ",")) {
    const { type, parameters } = parseMediaType(range);
    weights.set(type, Number(parameters.q ?? 1));
  }
  const anything = weights.get("*/*") ?? 0;
  const events = weights.get(EVENTS.mediaType) ?? weights.get("text/*") ?? anything;
  const lines = weights.get(LINES.mediaType) ?? weights.get("application/*") ?? anything;
  if (events !== lines) return events > lines ? EVENTS : LINES;
  const namesOnlyEvents = weights.has(EVENTS.mediaType) && !weights.has(LINES.mediaType);
  return events > 0 && namesOnlyEvents ? EVENTS : LINES;
}
