// A body is loaded in one of three ways: whole into memory, part by part, or as one file.

import { throwDescriptorError } from "../base/descriptor-error.ts";
import { caughtRefusal, Refusal, unsupported } from "../base/refusal.ts";
import { headerOf } from "../base/request.ts";
import type { BodyFormat, LoadedBody, RequestScope } from "../model/entry.ts";
import type { Table } from "../model/rows.ts";
import { decodeDocument } from "../wire/charset.ts";
import { type ByteLimit, chunksOf, readAll } from "../wire/chunks.ts";
import { inflate } from "../wire/inflate.ts";
import { type MediaType, parseMediaType } from "../wire/media-type.ts";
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

/** What is known of a body before it is read. */
interface Load {
  readonly scope: RequestScope;
  readonly fields: BodyFields;
  readonly media: MediaType;
  readonly decoder: DecoderRow | undefined;
  readonly toError: StreamErrorFactory;
}

/** A body of a type that no field reads is a 415, unless it turns out to be empty. */
async function refuseUnlessEmpty(
  { scope, fields }: Load,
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
    fields.formats.includes(decoders[type]?.format as BodyFormat),
  );
  throw unsupported(`must have the Content-Type ${taken.join(" or ")}`);
}

async function withParts(
  body: LoadedBody,
  { scope, fields, media, toError }: Load,
  kept: KeptBody | undefined,
): Promise<LoadedBody> {
  return Object.assign(body, await loadMultipart(scope, fields, media, kept, toError));
}

/** Loads a body that is not to be read whole; `undefined` for one that is. */
function loadInPieces(
  load: Load,
  decoders: Decoders,
  earlier: KeptBody | undefined,
): Promise<LoadedBody> | undefined {
  const { scope, fields, decoder } = load;
  if (fields.ofRawFile.length)
    return loadFile(scope, fields.ofRawFile, earlier).then((value) => ({ ...emptyBody(), value }));
  if (!decoder)
    return fields.formats.length ? refuseUnlessEmpty(load, decoders, earlier) : undefined;
  return decoder.decode || fields.takesRaw
    ? undefined
    : withParts(emptyBody(decoder), load, earlier);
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

/** `bytes` are those of `record`, with no Content-Encoding. */
function decode(bytes: Uint8Array, load: Load, record: KeptBody): LoadedBody | Promise<LoadedBody> {
  const { scope, fields, media, decoder } = load;
  const body = emptyBody(decoder);
  body.bytes = record.bytes;
  if (fields.takesText) body.text = decodeDocument(bytes, media.parameters.charset);
  if (decoder && !decoder.decode) return withParts(body, load, record);
  if (!decoder?.decode || !bytes.length) return body;
  const decoding = decoder.decode(bytes, media, scope);
  return decoding instanceof Promise
    ? decoding.then((decoded) => withDecoded(body, decoded, record))
    : withDecoded(body, decoding, record);
}

function loadWhole(
  load: Load,
  record: KeptBody,
  limit: ByteLimit,
): LoadedBody | Promise<LoadedBody> {
  const { scope, fields, decoder } = load;
  const sent = keptBytes(record, limit);
  if (!sent.length) return emptyBody(decoder);
  const coding =
    (decoder?.decode || fields.takesText) &&
    !record.inflated &&
    headerOf(scope, "content-encoding");
  return coding
    ? inflateWhole(sent, coding, scope).then((bytes) => decode(bytes, load, record))
    : decode(sent, load, record);
}

/**
 * Puts the body, or the reason why it cannot be read, in the scope, and then calls `next`. An
 * ordinary body is awaited only once, since each promise costs a small one a percent of its time.
 */
export async function loadBody<Result>(
  scope: RequestScope,
  fields: BodyFields,
  decoders: Decoders,
  toError: StreamErrorFactory,
  next: () => Result | Promise<Result>,
): Promise<Result> {
  const { host, request } = scope;
  try {
    const reading = earlierBody(request, host);
    const earlier = reading && (await reading);
    if (fields.takesRaw && earlier?.rebuiltAs) {
      throwDescriptorError(
        "rawBody needs the bytes as sent, but the body was parsed before binding",
      );
    }
    const media = parseMediaType(earlier?.rebuiltAs ?? headerOf(scope, "content-type") ?? "");
    const decoder = decoderFor(media.type, decoders, fields.formats);
    const load = { scope, fields, media, decoder, toError };
    const limit = bodyLimit(scope);
    const body =
      loadInPieces(load, decoders, earlier) ??
      loadWhole(load, earlier ?? (await readBody(request, host, limit)), limit);
    scope.body = body instanceof Promise ? await body : body;
  } catch (error) {
    scope.body = caughtRefusal(error);
  }
  return next();
}
