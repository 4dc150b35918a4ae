import { markupOf } from "../helpers/html.ts";

/** The fields of a server-sent event beside its data. */
export interface EventFields {
  /** A browser that reconnects sends the last one back, as Last-Event-ID. */
  id?: string | number | bigint | undefined;
  /** What `addEventListener` listens for, in place of `message`. */
  name?: string | undefined;
  /** The milliseconds that a browser waits before it reconnects. */
  retry?: number | undefined;
}

/** An item of a stream, with the fields of its event. */
export class ServerEvent<Value = unknown> {
  readonly value: Value;
  readonly isRaw: boolean;
  readonly #lines: string;

  constructor(value: Value, lines: string, isRaw: boolean) {
    this.value = value;
    this.isRaw = isRaw;
    this.#lines = lines;
  }

  /** The value of an event, or any other item itself. */
  static dataOf(item: unknown): unknown {
    return item instanceof ServerEvent ? item.value : item;
  }

  /** The lines that go before an item's data. */
  static linesOf(item: unknown): string {
    return item instanceof ServerEvent ? item.#lines : "";
  }
}

/** A `serverEvent` of raw text, which a stream of any items may hold. */
export type RawEvent = ServerEvent<string> & { readonly isRaw: true };

/** The text of an `html` fragment or of a raw event; `undefined` for an item that goes as JSON. */
export function rawTextOf(item: unknown): string | undefined {
  if (!(item instanceof ServerEvent)) return markupOf(item);
  return item.isRaw ? item.value : markupOf(item.value);
}

/** The format has no escapes: a line break would start another field, and a NUL voids an id. */
function line(field: string, value: EventFields["id"]): string {
  if (value === undefined || value === null) return "";
  return `${field}: ${String(value).replace(/[\r\n\0]/g, encodeURIComponent)}\n`;
}

/**
 * An event whose data is the text itself, without JSON's quotes. It is held to no field.
 *
 * @example
 * yield serverEvent("[DONE]", { raw: true });
 */
export function serverEvent(text: string | Response, fields: EventFields & { raw: true }): RawEvent;
/**
 * An item with an `id`, a `name` or a `retry`, for a client that asks for server-sent events.
 * Any other client gets the value alone.
 *
 * @example
 * yield serverEvent(order, { id: order.id, name: "paid" });
 */
export function serverEvent<const Value>(
  value: Value,
  fields?: EventFields & { raw?: (Value extends string | Response ? boolean : false) | undefined },
): ServerEvent<Value>;
export function serverEvent(
  value: unknown,
  fields: EventFields & { raw?: boolean | undefined } = {},
): ServerEvent {
  const { id, name, retry, raw = false } = fields;
  const data = raw ? (markupOf(value) ?? value) : value;
  if (raw && typeof data !== "string")
    throw new TypeError("serverEvent: a raw event takes a string or an html fragment");
  if (retry !== undefined && !(Number.isSafeInteger(retry) && retry >= 0)) {
    throw new TypeError("serverEvent: retry must be a whole number of milliseconds");
  }
  return new ServerEvent(data, line("event", name) + line("id", id) + line("retry", retry), raw);
}
