import { wantsText } from "../../../model/walk.ts";
import { toBase64 } from "../../../wire/binary.ts";
import { attachment } from "../../../wire/disposition.ts";
import { bodyText, cannotCarry } from "./cannot-carry.ts";
import { type Draft, type GivenField, type RawBody, valueTreeOf } from "./draft.ts";
import { checkFileName } from "./multipart.ts";
import { pairsOf, textOf } from "./text-pairs.ts";
import type { ValueNode } from "./value-tree.ts";

function rawContent(given: GivenField, draft: Draft): BodyInit {
  const { value, entry, use } = given;
  const { type } = entry.field;
  const kind = type.form === "scalar" ? type.row.kind : undefined;
  const size = value instanceof Blob ? value.size : (value as Uint8Array | null)?.length;
  if (kind === "file" && size === 0) cannotCarry("an empty body reads as no file");
  const isContent =
    value instanceof Blob || value instanceof ReadableStream || value instanceof ArrayBuffer;
  if (isContent || value instanceof FormData) return value;
  if (use.word === "multipart") cannotCarry("it must be a FormData");
  if (!wantsText(entry.field) || kind === "file") {
    const isBytes = value instanceof Uint8Array || typeof value === "string";
    return isBytes ? (value as BodyInit) : cannotCarry("it must be bytes, a Blob or a stream");
  }
  const node = valueTreeOf(given, draft) as ValueNode;
  if (node.form === "scalar" && !node.asJson) return bodyText(textOf(node, draft.scope));
  const pairs = pairsOf("body", node, { scope: draft.scope, isFlat: true });
  const isOneText = pairs.length === 1 || entry.field.separator !== undefined;
  if (!isOneText || pairs.some(([key]) => key !== "body"))
    cannotCarry("a raw body must be a single text");
  return bodyText(pairs.map(([, text]) => text).join(entry.field.separator));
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

export function writeRaw(given: GivenField, draft: Draft): void {
  if (given.value === undefined) return;
  const content = rawContent(given, draft);
  if (draft.raw && !isSameContent(draft.raw.content, content))
    cannotCarry("another field gives the body another value");
  draft.raw = { label: given.label, content };
}

/** A body that is itself a file has its name in a header, unless the caller has set that. */
export function describeRawFile({ content }: RawBody, headers: Headers): void {
  if (!(content instanceof File) || headers.has("content-disposition")) return;
  checkFileName(content);
  if (content.name) headers.set("content-disposition", attachment(content.name));
}
