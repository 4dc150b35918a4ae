import { throwDescriptorError } from "../base/descriptor-error.ts";
import { overLimit, Refusal, unsupported } from "../base/refusal.ts";
import type { Config } from "../binder/config.ts";
import { type Mode, type Run, STRICT, VALUE } from "../read/run.ts";
import { decodeDocument } from "../wire/charset.ts";
import { type ByteLimit, type Chunks, chunksOf, readAll } from "../wire/chunks.ts";
import { inflate } from "../wire/inflate.ts";
import type { KeyTree } from "../wire/key-tree.ts";
import { type MediaType, parseMediaType } from "../wire/media-type.ts";
import { headerOf, requestOf } from "../words/sources/request.ts";
import { type BodyFormat, type DecoderRow, decoderFor } from "./decoders.ts";
import { collectForm, reusedForm } from "./multipart-form.ts";
import { streamParts } from "./multipart-stream.ts";
import type { BodyNeeds } from "./needs.ts";
import { type BodyRecord, declaredLength, earlierBody, openBody, readBody, streamBody } from "./request-body.ts";

/** A body, ready for the sources to read. */
export interface LoadedBody {
  format: BodyFormat | undefined;
  mode: Mode;
  value: unknown;
  json: Run["json"];
  bytes: Uint8Array | undefined;
  text: string | Refusal | undefined;
}

function wrongType(needs: BodyNeeds, { decoders }: Config): Refusal {
  const taken = Object.keys(decoders).filter((type) => needs.formats.includes(decoders[type]?.format as BodyFormat));
  return unsupported(`must have the Content-Type ${taken.join(" or ")}`);
}

function keptBytes({ bytes }: BodyRecord, limit: ByteLimit): Uint8Array {
  if (!bytes || bytes.length > limit.bytes) throw overLimit(limit.name, limit.bytes);
  return bytes;
}

/** A multipart body is parsed as it arrives, or again from what an earlier reading kept. */
async function loadMultipart(
  run: Run,
  needs: BodyNeeds,
  media: MediaType,
  record: BodyRecord | undefined,
): Promise<unknown> {
  const { context, settings } = run;
  const request = requestOf(run);
  const limit: ByteLimit = { name: "upload", bytes: context.disk ? settings.uploadToDisk : settings.limits.upload };
  const coding = !record?.inflated && headerOf(run, "content-encoding");
  const decoded = async (chunks: Chunks): Promise<Chunks> => (coding ? inflate(chunks, coding, limit) : chunks);
  const collect = async (chunks: Chunks): Promise<KeyTree> => collectForm(await decoded(chunks), media, needs, run);

  if (record && !record.bytes) {
    if (needs.streamsParts) throwDescriptorError("multipart cannot stream a body that an earlier bind has read");
    return reusedForm(record.form as KeyTree, needs, settings.limits);
  }
  // A copy, since a large `File` goes on reading from it, and the kept bytes are handed out too.
  const replay = record && chunksOf(new Uint8Array(keptBytes(record, limit)));
  if (needs.streamsParts) return streamParts(await decoded(replay ?? openBody(request, context, limit)), media, run);
  return replay ? collect(replay) : (await streamBody(request, context, limit, settings.limits.body, collect)).form;
}

/** Reads and decodes the body, before any field is read. It throws a `Refusal`. */
export async function loadBody(run: Run, needs: BodyNeeds): Promise<LoadedBody> {
  const body: LoadedBody = {
    format: undefined,
    mode: STRICT,
    value: undefined,
    json: undefined,
    bytes: undefined,
    text: undefined,
  };
  const { context } = run;
  const config = run.config as Config;
  const request = requestOf(run);
  const { limits } = run.settings;
  const limit: ByteLimit = { name: "body", bytes: limits.body };
  const earlier = earlierBody(request, context);
  let record = earlier && (await earlier);
  const wantsRaw = needs.bytes || needs.text;
  if (wantsRaw && record?.rebuiltAs)
    throwDescriptorError("rawBody needs the bytes as sent, but the body was parsed before binding");

  const media = parseMediaType(record?.rebuiltAs ?? headerOf(run, "content-type") ?? "");
  const found = decoderFor(media.type, config.decoders);
  const decoder: DecoderRow | undefined = found && needs.formats.includes(found.format) ? found : undefined;
  const isUnreadable = !decoder && needs.formats.length > 0;
  if (isUnreadable && declaredLength(request) > 0) throw wrongType(needs, config);
  if (decoder) {
    body.format = decoder.format;
    body.mode = needs.streamsParts ? VALUE : decoder.mode;
  }

  const isStreamed = decoder && !decoder.decode;
  if (!isStreamed || wantsRaw) {
    try {
      record ??= await readBody(request, context, limit);
    } catch (error) {
      throw isUnreadable && error instanceof Refusal ? wrongType(needs, config) : error;
    }
    if (isUnreadable && record.bytes?.length !== 0) throw wrongType(needs, config);
    let bytes = keptBytes(record, limit);
    if (!bytes.length) return body;
    body.bytes = bytes;

    const coding = (decoder?.decode || needs.text) && !record.inflated && headerOf(run, "content-encoding");
    if (coding) bytes = await readAll(await inflate(chunksOf(bytes), coding, limit));
    if (coding) context.keepBody?.(bytes, true);
    if (needs.text) body.text = decodeDocument(bytes, media.parameters.charset);
    if (decoder?.decode && bytes.length) {
      const decoding = decoder.decode(bytes, media, limits);
      const { value, jsonText } = decoding instanceof Promise ? await decoding : decoding;
      if (value instanceof Refusal) throw value;
      body.value = value;
      // The digits of a rebuilt body have been rounded already.
      if (jsonText && !record.rebuiltAs) body.json = { text: jsonText, depth: 0, hasOneReader: needs.hasOneReader };
    }
  }
  if (isStreamed) body.value = await loadMultipart(run, needs, media, record);
  return body;
}
