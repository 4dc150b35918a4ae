// Express's body parsers, and some hosting platforms, read the stream before any handler runs.

import { throwDescriptorError } from "../../src/base/descriptor-error.ts";
import { isObject } from "../../src/base/objects.ts";
import type { EarlierBody } from "../../src/model/host.ts";
import { isJsonType, parseMediaType } from "../../src/wire/media-type.ts";
import type { NodeRequest } from "./node-host.ts";
import { fromText, rebuilt } from "./rebuilt-body.ts";

function appendAll(form: URLSearchParams, key: string, value: unknown): URLSearchParams {
  if (!isObject(value)) form.append(key, String(value));
  else {
    const isRepeat = Array.isArray(value) && !value.some(isObject);
    for (const [name, item] of Object.entries(value))
      appendAll(form, isRepeat ? key : key ? `${key}[${name}]` : name, item);
  }
  return form;
}

/** What was kept of a body that has been read already; `undefined` if the stream is untouched. */
export function keptBody(incoming: NodeRequest): EarlierBody | undefined {
  const { rawBody, body, headers } = incoming as NodeRequest & { rawBody?: unknown; body?: unknown };
  if (rawBody instanceof Uint8Array) return { bytes: rawBody, inflated: true };
  if (!incoming.readableDidRead) return incoming.readableEnded ? { bytes: new Uint8Array() } : undefined;
  if (body instanceof Uint8Array) return { bytes: body, inflated: true };

  const contentType = headers["content-type"] ?? "";
  const text = typeof rawBody === "string" ? rawBody : body;
  if (typeof text === "string") return fromText(text, contentType, Number(headers["content-length"]));
  const { type } = parseMediaType(contentType);
  if (body !== undefined && isJsonType(type)) return rebuilt(JSON.stringify(body), type);
  if (isObject(body) && type === "application/x-www-form-urlencoded") {
    return rebuilt(String(appendAll(new URLSearchParams(), "", body)), type);
  }
  return throwDescriptorError(
    "the request's body was read before binding, and not kept; take the body parser off this route",
  );
}
