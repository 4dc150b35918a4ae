import { bodyFromParsed, bodyFromText, type EarlierBody } from "../../src/extras/adapter/index.ts";
import type { NodeRequest } from "./host.ts";
import { repairedForm } from "./repair-form.ts";
import { isReadThroughNative } from "./request.ts";
import { sentForm } from "./sent-form.ts";

/**
 * Whether a parser took this string out of its quotes, as `express.json({ strict: false })` does.
 */
function wasQuoted(text: string, headers: Headers): boolean {
  const isJson = /[/+]json\s*(?:;|$)/i.test(headers.get("content-type") ?? "");
  return (
    isJson && Buffer.byteLength(JSON.stringify(text)) === Number(headers.get("content-length"))
  );
}

/** What was kept of a body that has been read already; `undefined` if the stream is untouched. */
export function keptBody(incoming: NodeRequest, headers: Headers): EarlierBody | undefined {
  const { rawBody, body } = incoming as NodeRequest & { rawBody?: unknown; body?: unknown };
  if (rawBody instanceof Uint8Array) return { bytes: rawBody, inflated: true };
  if (isReadThroughNative(incoming)) return undefined;
  if (!incoming.readableDidRead)
    return incoming.readableEnded ? { bytes: new Uint8Array() } : undefined;
  if (body instanceof Uint8Array) return { bytes: body, inflated: true };
  if (typeof rawBody === "string") return bodyFromText(rawBody, headers);
  const isText = typeof body === "string" && !wasQuoted(body, headers);
  if (isText) return bodyFromText(body, headers);
  const sent = sentForm(incoming);
  const isParsedForm = sent && typeof body === "object" && body;
  return (isParsedForm && repairedForm(sent, body, headers)) || bodyFromParsed(body, headers);
}
