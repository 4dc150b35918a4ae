// Body parsers, and some hosting platforms, read the stream before any handler runs.
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { isObject } from "../../base/objects.ts";
import { malformed, Refusal } from "../../base/refusal.ts";
import type { EarlierBody } from "../../model/host.ts";
import { isJsonType, parseMediaType } from "../../wire/media-type.ts";

function rebuilt(text: string, mediaType: string): EarlierBody {
  const bytes = new TextEncoder().encode(text);
  return { bytes, rebuiltAs: `${mediaType}; charset=utf-8`, inflated: true };
}

/**
 * Rebuilds a body that the host kept only as text, for `HostContext.earlierBody`. The headers show
 * whether the result is the bytes that were sent. Do not catch what it throws: binding reports that.
 *
 * @example
 * const context = { earlierBody: async () => bodyFromText(event.text, request.headers) };
 */
export function bodyFromText(text: string, headers: Headers): EarlierBody {
  const { type, parameters } = parseMediaType(headers.get("content-type") ?? "");
  // The length of a compressed body says nothing of its text.
  const length = Number(
    headers.has("content-encoding") ? NaN : (headers.get("content-length") ?? NaN),
  );
  const body = rebuilt(text, type);
  const { bytes } = body;
  // Three missing bytes are a byte-order mark that the host has dropped.
  if (bytes.length + 3 === length) return { bytes: rebuilt(`\ufeff${text}`, type).bytes };
  if (bytes.length === length) return { bytes };
  if (text.includes("\ufffd")) throw malformed("must be valid UTF-8");
  const isUtf8 = /^utf-?8$/i.test(parameters.charset ?? "utf-8");
  return Number.isNaN(length) && isUtf8 ? { bytes, inflated: true } : body;
}

/** `JSON.parse` reads 1e999 as Infinity, which `JSON.stringify` would write as `null`. */
function jsonText(value: unknown): string {
  let mark: string | undefined;
  const text = JSON.stringify(value, (_, item) => {
    if (item !== Infinity && item !== -Infinity) return item;
    mark ??= crypto.randomUUID();
    return `${mark}${item < 0 ? "-" : ""}1e999`;
  });
  return mark ? text.replace(new RegExp(`"${mark}(-?1e999)"`, "g"), "$1") : text;
}

function appendAll(form: URLSearchParams, key: string, value: unknown): URLSearchParams {
  if (!isObject(value)) form.append(key, String(value));
  else if (Array.isArray(value) && !value.some(isObject)) {
    // A list of one item needs `[]`, or it would read as a scalar.
    for (const item of value) form.append(value.length > 1 ? key : `${key}[]`, String(item));
  } else {
    for (const [name, item] of Object.entries(value))
      appendAll(form, key ? `${key}[${name}]` : name, item);
  }
  return form;
}

/**
 * Rebuilds a JSON or urlencoded body that the host kept only as a parsed value, for
 * `HostContext.earlierBody`. Do not catch what it throws: binding reports that.
 *
 * @example
 * const context = { earlierBody: async () => bodyFromParsed(event.body, request.headers) };
 */
export function bodyFromParsed(value: unknown, headers: Headers): EarlierBody {
  const { type } = parseMediaType(headers.get("content-type") ?? "");
  try {
    if (value !== undefined && isJsonType(type)) return rebuilt(jsonText(value), type);
    if (isObject(value) && type === "application/x-www-form-urlencoded") {
      return rebuilt(String(appendAll(new URLSearchParams(), "", value)), type);
    }
  } catch (error) {
    // A parser may accept deeper nesting than can be written again without a stack overflow.
    if (!(error instanceof RangeError)) throw error;
    throw new Refusal("limit", "must have fewer levels (limits.depth)");
  }
  return throwDescriptorError(
    "the request's body was read before binding, and not kept; take the body parser off this route",
  );
}
