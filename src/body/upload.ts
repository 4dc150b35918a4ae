// A body that is read as it arrives, under `limits.upload`: a multipart form, or one file.

import { headerOf } from "../base/request.ts";
import type { RequestScope } from "../model/entry.ts";
import { type ByteLimit, type Chunks, chunksOf } from "../wire/chunks.ts";
import { inflate } from "../wire/inflate.ts";
import {
  handOverBody,
  type KeptBody,
  keptBytes,
  type ParsedUpload,
  streamBody,
} from "./request-body.ts";

export function uploadLimit({ host, settings }: RequestScope): ByteLimit {
  return { name: "upload", bytes: host.disk ? settings.uploadToDisk : settings.limits.upload };
}

async function inflated(chunks: Chunks, scope: RequestScope, earlier?: KeptBody): Promise<Chunks> {
  const coding = !earlier?.inflated && headerOf(scope, "content-encoding");
  return coding ? inflate(chunks, coding, uploadLimit(scope)) : chunks;
}

/** Opens the content for a handler to stream. A later bind finds it only if it was kept earlier. */
export function openUpload(scope: RequestScope, earlier: KeptBody | undefined): Promise<Chunks> {
  const limit = uploadLimit(scope);
  // A copy, since a handler may change the chunks of a stream, and the host may change the original.
  const replay = earlier && chunksOf(new Uint8Array(keptBytes(earlier, limit)));
  return inflated(replay ?? handOverBody(scope.request, scope.host, limit), scope, earlier);
}

/** Streams the content through `collect`, whose result is kept for a later bind. */
export function collectUpload(
  scope: RequestScope,
  earlier: KeptBody | undefined,
  collect: (chunks: Chunks) => Promise<ParsedUpload>,
): Promise<ParsedUpload> {
  if (earlier) return openUpload(scope, earlier).then(collect);
  const { request, host, settings } = scope;
  const collectSent = (chunks: Chunks): Promise<ParsedUpload> =>
    inflated(chunks, scope).then(collect);
  return streamBody(request, host, uploadLimit(scope), settings.limits.body, collectSent);
}
