// A body that is read as it arrives, under `limits.upload`: a multipart form, or one file.

import { headerOf } from "../base/request.ts";
import type { RequestScope } from "../model/entry.ts";
import { type ByteLimit, type Chunks, chunksOf } from "../wire/chunks.ts";
import { inflate } from "../wire/inflate.ts";
import {
  type BodyRecord,
  type Collected,
  handOverBody,
  keptBytes,
  streamBody,
} from "./request-body.ts";

export function uploadLimit({ host, settings }: RequestScope): ByteLimit {
  return { name: "upload", bytes: host.disk ? settings.uploadToDisk : settings.limits.upload };
}

async function inflated(
  chunks: Chunks,
  scope: RequestScope,
  earlier?: BodyRecord,
): Promise<Chunks> {
  const coding = !earlier?.inflated && headerOf(scope, "content-encoding");
  return coding ? inflate(chunks, coding, uploadLimit(scope)) : chunks;
}

/** The content, for a handler to read. Unless it was read earlier, no later bind can have it. */
export function openUpload(scope: RequestScope, earlier: BodyRecord | undefined): Promise<Chunks> {
  const limit = uploadLimit(scope);
  // A copy, since a handler may change the chunks of a stream, and the host may change the original.
  const replay = earlier && chunksOf(new Uint8Array(keptBytes(earlier, limit)));
  return inflated(replay ?? handOverBody(scope.request, scope.host, limit), scope, earlier);
}

/** Gives the content to `collect`. What that makes of it is kept for a later bind. */
export function collectUpload(
  scope: RequestScope,
  earlier: BodyRecord | undefined,
  collect: (chunks: Chunks) => Promise<Collected>,
): Promise<Collected> {
  if (earlier) return openUpload(scope, earlier).then(collect);
  const { request, host, settings } = scope;
  const collectSent = (chunks: Chunks): Promise<Collected> => inflated(chunks, scope).then(collect);
  return streamBody(request, host, uploadLimit(scope), settings.limits.body, collectSent);
}
