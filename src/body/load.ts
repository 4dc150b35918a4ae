// A body is loaded in one of three ways: whole into memory, part by part, or as one file.

import { throwDescriptorError } from "../base/descriptor-error.ts";
import { caughtRefusal, Refusal, unsupported } from "../base/refusal.ts";
import { headerOf } from "../base/request.ts";
import type { BodyFormat, LoadedBody, RequestScope } from "../model/entry.ts";
import type { Table } from "../model/rows.ts";
import { decodeDocument } from "../wire/charset.ts";
import { type ByteLimit, chunksOf, readAll } from "../wire/chunks.ts";
import { inflate } from "../wire/inflate.ts";
import { parseMediaType } from "../wire/media-type.ts";
import type { BodyFields } from "./body-fields.ts";
import { type Decoded, type DecoderRow, decoderFor } from "./decoders.ts";
import { loadFile } from "./load-file.ts";
import { loadMultipart } from "./load-multipart.ts";
import type { StreamErrorFactory } from "./multipart-stream.ts";
import { declaredLength, earlierBody, type KeptBody, keptBytes, readBody } from "./request-body.ts";

type Decoders = Table<DecoderRow | null>;

function emptyBody(decoder?: DecoderRow): LoadedBody {
  return {
    format: decoder?.format,
    input: decoder?.input,
    value: undefined,
    jsonText: undefined,
    files: undefined,
    bytes: undefined,
    text: undefined,
  };
}

function bodyLimit({ settings }: RequestScope): ByteLimit {
  return { name: "body", bytes: settings.limits.body };
}

/** A body of a type that no field reads is a 415, unless it turns out to be empty. */
async function refuseUnlessEmpty(
  scope: RequestScope,
  { formats }: BodyFields,
  decoders: Decoders,
  earlier: KeptBody | undefined,
): Promise<LoadedBody> {
  const { request, host } = scope;
  if (!(declaredLength(request) > 0)) {
    const read = async (): Promise<KeptBody> =>
      earlier ?? readBody(request, host, bodyLimit(scope));
    const record = await read().catch(caughtRefusal);
    if (!(record instanceof Refusal) && record.bytes?.length === 0) return emptyBody();
  }
  const taken = Object.keys(decoders).filter((type) =>
    formats.includes(decoders[type]?.format as BodyFormat),
  );
  throw unsupported(`must have the Content-Type ${taken.join(" or ")}`);
}

async function inflateWhole(
  sent: Uint8Array,
  coding: string,
  scope: RequestScope,
): Promise<Uint8Array> {
  const bytes = await readAll(await inflate(chunksOf(sent), coding, bodyLimit(scope)));
  scope.host.keepBody?.(bytes, true);
  return bytes;
}

function withDecoded(
  body: LoadedBody,
  { value, jsonText }: Decoded,
  { rebuiltAs }: KeptBody,
): LoadedBody {
  if (value instanceof Refusal) throw value;
  body.value = value;
  // The digits of a rebuilt body have been rounded already.
  if (!rebuiltAs) body.jsonText = jsonText;
  return body;
}

/**
 * Reads and decodes the body, before any field is read. It throws a `Refusal`. A small body is
 * read here and not in a function of its own, which would cost it another promise.
 */
export async function loadBody(
  scope: RequestScope,
  fields: BodyFields,
  decoders: Decoders,
  toError: StreamErrorFactory,
): Promise<LoadedBody> {
  const { host, request } = scope;
  const reading = earlierBody(request, host);
  const earlier = reading && (await reading);
  if (fields.takesRaw && earlier?.rebuiltAs) {
    throwDescriptorError("rawBody needs the bytes as sent, but the body was parsed before binding");
  }
  if (fields.ofRawFile.length)
    return { ...emptyBody(), value: await loadFile(scope, fields.ofRawFile, earlier) };

  const media = parseMediaType(earlier?.rebuiltAs ?? headerOf(scope, "content-type") ?? "");
  const decoder = decoderFor(media.type, decoders, fields.formats);
  if (!decoder && fields.formats.length) return refuseUnlessEmpty(scope, fields, decoders, earlier);
  const body = emptyBody(decoder);
  const isMultipart = decoder && !decoder.decode;
  if (isMultipart && !fields.takesRaw) {
    return Object.assign(body, await loadMultipart(scope, fields, media, earlier, toError));
  }

  const limit = bodyLimit(scope);
  const record = earlier ?? (await readBody(request, host, limit));
  const sent = keptBytes(record, limit);
  if (!sent.length) return body;
  body.bytes = sent;
  const coding =
    (decoder?.decode || fields.takesText) &&
    !record.inflated &&
    headerOf(scope, "content-encoding");
  const bytes = coding ? await inflateWhole(sent, coding, scope) : sent;
  if (fields.takesText) body.text = decodeDocument(bytes, media.parameters.charset);
  if (isMultipart)
    return Object.assign(body, await loadMultipart(scope, fields, media, record, toError));
  if (!decoder?.decode || !bytes.length) return body;
  const decoding = decoder.decode(bytes, media, scope);
  return withDecoded(body, decoding instanceof Promise ? await decoding : decoding, record);
}
