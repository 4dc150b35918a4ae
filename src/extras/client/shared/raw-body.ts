import { toBase64 } from "../../../wire/binary.ts";
import { attachment } from "../../../wire/disposition.ts";
import { bodyText, throwCannotSend, withFieldName } from "./cannot-send.ts";
import { checkFileName } from "./multipart.ts";
import type { RawBody, RequestParts } from "./parts.ts";
import { pairsOf } from "./text-pairs.ts";
import type { WireItems, WireNode } from "./wire-value.ts";

/** What a field takes the raw body as. `parts` is the source `multipart`. */
export type RawKind = "file" | "bytes" | "text" | "parts";

function rawText(node: WireNode): string {
  const { separator } = node as WireItems;
  const pairs = pairsOf("body", node, true);
  const isOneText = pairs.length === 1 || separator !== undefined;
  if (!isOneText || pairs.some(([key]) => key !== "body"))
    throwCannotSend("a raw body must be a single text");
  return bodyText(pairs.map(([, text]) => text).join(separator));
}

/** `nodeOf` checks the value against its field. It is called only for text. */
export function rawContent(value: unknown, kind: RawKind, nodeOf: () => WireNode): BodyInit {
  const size = value instanceof Blob ? value.size : (value as Uint8Array | null)?.length;
  if (kind === "file" && size === 0) throwCannotSend("an empty body reads as no file");
  const isContent =
    value instanceof Blob || value instanceof ReadableStream || value instanceof ArrayBuffer;
  if (isContent || value instanceof FormData) return value;
  if (kind === "parts") throwCannotSend("it must be a FormData");
  if (kind === "text") return rawText(nodeOf());
  const isBytes = value instanceof Uint8Array || typeof value === "string";
  return isBytes ? (value as BodyInit) : throwCannotSend("it must be bytes, a Blob or a stream");
}

function isSameContent(a: BodyInit, b: BodyInit): boolean {
  if (a === b) return true;
  const [left, right] = [a, b].map((content) =>
    typeof content === "string" ? new TextEncoder().encode(content) : content,
  );
  return (
    left instanceof Uint8Array && right instanceof Uint8Array && toBase64(left) === toBase64(right)
  );
}

export function placeRaw(raw: RawBody, parts: RequestParts): void {
  if (parts.raw && !isSameContent(parts.raw.content, raw.content))
    throwCannotSend("another field gives the body another value");
  parts.raw = raw;
}

/** A body that is itself a file has its name in a header, unless the caller has set that. */
export function describeRawFile(headers: Headers, { raw }: RequestParts): void {
  if (!(raw?.content instanceof File) || headers.has("content-disposition")) return;
  const file = raw.content;
  withFieldName(raw.label, () => checkFileName(file));
  if (file.name) headers.set("content-disposition", attachment(file.name));
}

/** A stream can be sent only if the request says that it waits for no answer meanwhile. */
export function rawInit(content: BodyInit | undefined): { duplex?: "half" } {
  return content instanceof ReadableStream ? { duplex: "half" } : {};
}
