import { overLimit, Refusal } from "../base/refusal.ts";
import type { Disk, SpoolFile } from "../model/host.ts";
import type { Limits } from "../model/limits.ts";
import type { Scope } from "../model/scope.ts";
import { append } from "../wire/chunks.ts";
import type { PartEvent } from "../wire/multipart-parser.ts";
import { isEmptyInput, Part } from "../wire/part.ts";
import type { PartHead } from "../wire/part-head.ts";
import type { PartStorage } from "./part-storage.ts";

/** A file past this goes to disk, where there is one. */
const SPOOL_FILE_BYTES = 10_000_000;
/** So does every further file, once this much is in memory. */
const SPOOL_TOTAL_BYTES = 32 * 1024 * 1024;

export interface StoredPart {
  readonly part: Part;
  readonly storage: PartStorage;
  spool?: SpoolFile | undefined;
}

async function startSpool(stored: StoredPart, disk: Disk): Promise<void> {
  stored.spool = await disk.open();
  for (const chunk of stored.part.chunks ?? []) await stored.spool.write(chunk);
  if (!stored.storage.inMemory) stored.part.chunks = undefined;
}

async function finishPart(stored: StoredPart | undefined, disk: Disk | undefined): Promise<void> {
  if (!stored || isEmptyInput(stored.part)) return;
  const { part, storage } = stored;
  if (disk && storage.onDisk && !stored.spool && part.chunks) await startSpool(stored, disk);
  // A file over its limit was written only in part, so it is not handed out.
  if (!stored.spool || part.size > storage.maxBytes) return;
  part.path = stored.spool.path;
  part.spooled = await stored.spool.finish(part.name, part.type);
}

/**
 * Stores each part as it arrives, in memory or on disk. Of the others, it only counts the bytes.
 */
export async function storeParts(
  batches: AsyncIterable<PartEvent[]>,
  storageFor: (head: PartHead) => PartStorage,
  { settings: { limits }, host: { disk } }: Scope,
): Promise<StoredPart[]> {
  const all: StoredPart[] = [];
  let textBytes = 0;
  let fileBytes = 0;

  for await (const events of batches) {
    for (const event of events) {
      const stored = all.at(-1) as StoredPart;
      if (!(event instanceof Uint8Array)) {
        if (stored?.spool || stored?.storage.onDisk) await finishPart(stored, disk);
        const storage = storageFor(event);
        const part = new Part(event, storage.isFile);
        if (storage.maxBytes >= 0) part.chunks = [];
        all.push({ part, storage });
        continue;
      }
      const { part, storage } = stored;
      part.size += event.length;
      if (part.size > storage.maxBytes) {
        // Only its size is needed now, for the issue.
        part.chunks = undefined;
        continue;
      }
      if (storage.isText) textBytes += event.length;
      else if (part.chunks) fileBytes += event.length;
      if (textBytes > limits.body) throw overLimit("body", limits.body);
      // A small view would keep its whole chunk in memory, with parts that no field reads.
      const isSmallView = event.length < 4096 && event.length * 2 < event.buffer.byteLength;
      if (part.chunks) append(part.chunks, isSmallView ? new Uint8Array(event) : event);
      const isLarge = part.size > SPOOL_FILE_BYTES || fileBytes > SPOOL_TOTAL_BYTES;
      if (stored.spool) await stored.spool.write(event);
      else if (disk && (storage.onDisk || (isLarge && !storage.inMemory)))
        await startSpool(stored, disk);
    }
  }
  await finishPart(all.at(-1), disk);
  return all;
}

/**
 * Whether a part that an earlier bind stored is still there in the form that `storage` asks for.
 */
export function isStoredFor(
  { isFile, size, chunks, path, spooled }: Part,
  storage: PartStorage,
): boolean {
  if (storage.isFile && !isFile) return false;
  if (size > storage.maxBytes) return true;
  return Boolean((path || !storage.onDisk) && (chunks || (spooled && !storage.inMemory)));
}

export function contentNotKept({ body }: Limits): Refusal {
  const message = `must come in a body of at most ${body} bytes (limits.body), since an earlier bind did not keep it`;
  return new Refusal("limit", message, 413);
}
