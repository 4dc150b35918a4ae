import { attempt } from "../../../base/objects.ts";
import { type BodyReader, type JsonConverter, jsonReader } from "../shared/response.ts";
import { fileReader, itemsReader } from "../shared/streams.ts";
import { type LightField, readValue } from "./field.ts";

function converterFor(field: LightField): JsonConverter {
  return (json, text) => readValue(field, json, { path: [], shared: { text } });
}

export function jsonBodyOf(field: LightField): BodyReader {
  return jsonReader(converterFor(field));
}

export function itemsBodyOf(item: LightField): BodyReader {
  return itemsReader(converterFor(item));
}

/** Decodes declared JSON. A label that the runtime does not know is taken for UTF-8. */
export function decodeByLabel(bytes: Uint8Array, contentType: string): string {
  const label = /charset="?([\w-]+)/i.exec(contentType)?.[1];
  const decoder = attempt(() => new TextDecoder(label)) ?? new TextDecoder();
  // In one call, some releases of Node read windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The two forms of RFC 6266, without any directory. */
function downloadName(disposition: string): string {
  const [, isUtf8, extended] =
    /;\s*filename\*=(?:(utf-8)|iso-8859-1)'[^']*'([^\s;]*)/i.exec(disposition) ?? [];
  const [, quoted, token = ""] =
    /;\s*filename=(?:"((?:\\.|[^"])*)"|([^;]*))/i.exec(disposition) ?? [];
  const name =
    extended === undefined
      ? (quoted?.replace(/\\(["\\])/g, "$1") ?? token.trim()).replace(/%(?:22|0A|0D)/g, unescape)
      : attempt(() => (isUtf8 ? decodeURIComponent : unescape)(extended));
  return name?.replace(/.*[/\\]/s, "").replace(/^\.\.?$/, "") ?? "";
}

export const FILE_BODY: BodyReader = fileReader(downloadName);
