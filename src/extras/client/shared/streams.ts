// Bodies that are not read whole: files, bytes and items.

import { attempt } from "../../../base/objects.ts";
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

/** The data of each event, whose lines are joined. */
async function* eventData(lines: AsyncIterable<string>): AsyncGenerator<string> {
  let data: string[] = [];
  for await (const line of lines) {
    const text = /^data: ?([^\r]*)/.exec(line)?.[1];
    if (text !== undefined) data.push(text);
    else if (data.length && !line.trim()) {
      yield data.join("\n");
      data = [];
    }
  }
  if (data.length) yield data.join("\n");
}

async function* readItems(
  convert: JsonConverter,
  isEvents: boolean,
  exchange: Exchange,
): AsyncGenerator<unknown> {
  const { body } = exchange.response;
  if (!body) return;
  for await (const text of isEvents ? eventData(linesOf(body)) : linesOf(body)) {
    if (!isEvents && !text.trim()) continue;
    let items: unknown[] | undefined;
    try {
      items = [convertJson(text, convert, exchange)];
    } catch (error) {
      // Raw text is held to no field. In an event it stands as it is, and in NDJSON as a string.
      const json = attempt(() => JSON.parse(text));
      if (isEvents) items = attempt(() => [convert(text, JSON.stringify(text))]);
      const isRawText = typeof json === "string" || (isEvents && json === undefined);
      if (!items && !isRawText) throw error;
    }
    yield* items ?? [];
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
