import { splitHeader } from "../wire/header-text.ts";
import { parseMediaType } from "../wire/media-type.ts";
import { ServerEvent } from "./server-event.ts";

/** How a stream of items is written. */
export interface ItemFormat {
  readonly mediaType: string;
  /** Text that a client passes over. */
  readonly keepAlive: string;
  frame(json: string, item: unknown): string;
}

const LINES: ItemFormat = {
  mediaType: "application/x-ndjson",
  keepAlive: "\n",
  frame: (json) => `${json}\n`,
};

const EVENTS: ItemFormat = {
  mediaType: "text/event-stream",
  keepAlive: ":\n\n",
  frame: (json, item) => `${ServerEvent.linesOf(item)}data: ${json}\n\n`,
};

/** Events where Accept wants them more than NDJSON, or as much and names only them. */
export function itemFormatFor(accept: string | null): ItemFormat {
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
