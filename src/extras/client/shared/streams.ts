// Bodies that are not read whole: files, bytes and items.

import { linesOf } from "./lines.ts";
import {
  type BodyReader,
  contentTypeOf,
  convertJson,
  type Exchange,
  type JsonConverter,
  mediaTypeOf,
  responseError,
} from "./response.ts";

async function* readItems(
  convert: JsonConverter,
  isEvents: boolean,
  exchange: Exchange,
): AsyncGenerator<unknown> {
  const { body } = exchange.response;
  if (!body) return;
  for await (const line of linesOf(body)) {
    // An event's data is one line of JSON.
    const text = isEvents ? /^data:(.*)/s.exec(line)?.[1] : line;
    if (text?.trim()) yield convertJson(text, convert, exchange);
  }
}

export function itemsReader(convert: JsonConverter): BodyReader {
  return {
    read(exchange) {
      const mediaType = mediaTypeOf(exchange);
      const isEvents = mediaType === "text/event-stream";
      if (isEvents || mediaType === "application/x-ndjson")
        return readItems(convert, isEvents, exchange);
      throw responseError(exchange, "the body is neither NDJSON nor events");
    },
  };
}

export const BYTES_READER: BodyReader = {
  read: ({ response }) => response.body ?? new Blob([]).stream(),
};

/** `nameIn` finds the file's name in a Content-Disposition. */
export function fileReader(nameIn: (disposition: string) => string): BodyReader {
  return {
    async read(exchange) {
      const { response } = exchange;
      const name = nameIn(response.headers.get("content-disposition") ?? "");
      return new File([await response.blob()], name, { type: contentTypeOf(exchange) });
    },
  };
}
