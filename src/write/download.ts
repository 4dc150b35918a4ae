import type { Scalar } from "../model/field.ts";
import { attachment } from "../wire/disposition.ts";
import { downloadType } from "./download-type.ts";
import {
  type ByteSource,
  blobBody,
  bytesResponse,
  isByteSource,
  isBytes,
  OCTET_STREAM,
} from "./streams/bytes.ts";

/** `undefined` for a value that is neither a `Blob`, bytes nor a stream. */
export function asByteSource(value: unknown): ByteSource | undefined {
  if (isBytes(value)) return new Blob([value as BlobPart]);
  return isByteSource(value) ? value : undefined;
}

/** The file's own type, unless a rule of the field chooses another. */
function mediaTypeOf(source: ByteSource, name: string, { rules }: Scalar): string {
  const file = { name, type: source instanceof Blob ? source.type : "" };
  const rule = rules.find(({ row }) => row.listsFileTypes);
  return (rule ? downloadType(file, rule.operand as string[]) : file.type) || OCTET_STREAM;
}

/** The response for a declared `File` or `stream`. */
export function downloadResponse(source: ByteSource, type: Scalar, init: ResponseInit): Response {
  const headers = new Headers(init.headers);
  const name = (source instanceof File && source.name?.replace(/^.*[/\\]/s, "")) || "";
  const defaults = {
    "content-type": mediaTypeOf(source, name, type),
    "content-disposition": name && attachment(name),
    "content-length": source instanceof Blob && `${source.size}`,
    "x-content-type-options": "nosniff",
  };
  for (const [header, text] of Object.entries(defaults))
    if (text && !headers.has(header)) headers.set(header, text);
  return new Response(source instanceof Blob ? blobBody(source) : bytesResponse(source).body, {
    ...init,
    headers,
  });
}
