import { throwDescriptorError } from "../base/descriptor-error.ts";
import { overLimit, Refusal, unsupported } from "../base/refusal.ts";
import { headerOf } from "../base/request.ts";
import type { BodyFormat, LoadedBody, RequestScope } from "../model/entry.ts";
import type { Table } from "../model/rows.ts";
import { decodeDocument } from "../wire/charset.ts";
import { type ByteLimit, type Chunks, chunksOf, readAll } from "../wire/chunks.ts";
import { inflate } from "../wire/inflate.ts";
import type { KeyTree } from "../wire/key-tree.ts";
import { type MediaType, parseMediaType } from "../wire/media-type.ts";
import { type DecoderRow, decoderFor } from "./decoders.ts";
import { collectForm, reusedForm } from "./multipart-form.ts";
import type { LateError } from "./multipart-stream.ts";
import { streamParts } from "./multipart-stream.ts";
import type { BodyNeeds } from "./needs.ts";
import { type BodyRecord, declaredLength, earlierBody, openBody, readBody, streamBody } from "./request-body.ts";

type Decoders = Table<DecoderRow | null>;

function wrongType(needs: BodyNeeds, decoders: Decoders): Refusal {
  const taken = Object.keys(decoders).filter((type) => needs.formats.includes(decoders[type]?.format as BodyFormat));
  return unsupported(`must have the Content-Type ${taken.join(" or ")}`);
}

function keptBytes({ bytes }: BodyRecord, limit: ByteLimit): Uint8Array {
  if (!bytes || bytes.length > limit.bytes) throw overLimit(limit.name, limit.bytes);
  return bytes;
}

/** A multipart body is parsed as it arrives, or again from what an earlier reading kept. */
async function loadMultipart(
  scope: RequestScope,
  needs: BodyNeeds,
  media: MediaType,
  record: BodyRecord | undefined,
  toError: LateError,
): Promise<unknown> {
  const { host, request, settings } = scope;
  const limit: ByteLimit = { name: "upload", bytes: host.disk ? settings.uploadToDisk : settings.limits.upload };
  const coding = !record?.inflated && headerOf(scope, "content-encoding");
  const decoded = async (chunks: Chunks): Promise<Chunks> => (coding ? inflate(chunks, coding, limit) : chunks);
  const collect = async (chunks: Chunks): Promise<KeyTree> => collectForm(await decoded(chunks), media, needs, scope);

  if (record && !record.bytes) {
    if (needs.streamsParts) throwDescriptorError("multipart cannot stream a body that an earlier bind has read");
    return reusedForm(record.form as KeyTree, needs, settings.limits);
  }
  // A copy, since a large `File` goes on reading from it, and the kept bytes are handed out too.
  const replay = record && chunksOf(new Uint8Array(keptBytes(record, limit)));
  if (needs.streamsParts)
    return streamParts(await decoded(replay ?? openBody(request, host, limit)), media, settings.limits, toError);
  return replay ? collect(replay) : (await streamBody(request, host, limit, settings.limits.body, collect)).form;
}

/** Reads and decodes the body, before any field is read. It throws a `Refusal`. */
export async function loadBody(
  scope: RequestScope,
  needs: BodyNeeds,
  decoders: Decoders,
  toError: LateError,
): Promise<LoadedBody> {
  const body: LoadedBody = {
    format: undefined,
    input: undefined,
    value: undefined,
    jsonText: undefined,
    bytes: undefined,
    text: undefined,
  };
  const { host, request } = scope;
  const { limits } = scope.settings;
  const limit: ByteLimit = { name: "body", bytes: limits.body };
  const earlier = earlierBody(request, host);
  let record = earlier && (await earlier);
  const wantsRaw = needs.bytes || needs.text;
  if (wantsRaw && record?.rebuiltAs)
    throwDescriptorError("rawBody needs the bytes as sent, but the body was parsed before binding");

  const media = parseMediaType(record?.rebuiltAs ?? headerOf(scope, "content-type") ?? "");
  const found = decoderFor(media.type, decoders);
  const decoder: DecoderRow | undefined = found && needs.formats.includes(found.format) ? found : undefined;
  const isUnreadable = !decoder && needs.formats.length > 0;
  if (isUnreadable && declaredLength(request) > 0) throw wrongType(needs, decoders);
  if (decoder) {
    body.format = decoder.format;
    body.input = decoder.input;
  }

  const isStreamed = decoder && !decoder.decode;
  if (!isStreamed || wantsRaw) {
    try {
      record ??= await readBody(request, host, limit);
    } catch (error) {
      throw isUnreadable && error instanceof Refusal ? wrongType(needs, decoders) : error;
    }
    if (isUnreadable && record.bytes?.length !== 0) throw wrongType(needs, decoders);
    let bytes = keptBytes(record, limit);
    if (!bytes.length) return body;
    body.bytes = bytes;

    const coding = (decoder?.decode || needs.text) && !record.inflated && headerOf(scope, "content-encoding");
    if (coding) bytes = await readAll(await inflate(chunksOf(bytes), coding, limit));
    if (coding) host.keepBody?.(bytes, true);
    if (needs.text) body.text = decodeDocument(bytes, media.parameters.charset);
    if (decoder?.decode && bytes.length) {
      const decoding = decoder.decode(bytes, media, scope);
      const { value, jsonText } = decoding instanceof Promise ? await decoding : decoding;
      if (value instanceof Refusal) throw value;
      body.value = value;
      // The digits of a rebuilt body have been rounded already.
      if (!record.rebuiltAs) body.jsonText = jsonText;
    }
  }
  if (isStreamed) body.value = await loadMultipart(scope, needs, media, record, toError);
  return body;
}
