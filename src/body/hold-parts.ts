import { overLimit, Refusal } from "../base/refusal.ts";
import type { Disk, SpoolFile } from "../model/host.ts";
import type { Limits } from "../model/limits.ts";
import type { Scope } from "../model/scope.ts";
import { append } from "../wire/chunks.ts";
import type { PartEvent } from "../wire/multipart-parser.ts";
import { isEmptyInput, Part } from "../wire/part.ts";
import type { PartHead } from "../wire/part-head.ts";
import type { Holding } from "./holding.ts";

/** A file past this goes to disk, where there is one. */
const SPOOL_FILE_BYTES = 10_000_000;
/** So does every further file, once this much is in memory. */
const SPOOL_TOTAL_BYTES = 32 * 1024 * 1024;

export interface HeldPart {
  readonly part: Part;
  readonly holding: Holding;
  spool?: SpoolFile | undefined;
}

async function startSpool(held: HeldPart, disk: Disk): Promise<void> {
  held.spool = await disk.open();
  for (const chunk of held.part.chunks ?? []) await held.spool.write(chunk);
  if (!held.holding.inMemory) held.part.chunks = undefined;
}

async function finishPart(held: HeldPart | undefined, disk: Disk | undefined): Promise<void> {
  if (!held || isEmptyInput(held.part)) return;
  const { part, holding } = held;
  if (disk && holding.onDisk && !held.spool && part.chunks) await startSpool(held, disk);
  // What was written of a file that grew too large is not the file.
  if (!held.spool || part.size > holding.maxBytes) return;
  part.path = held.spool.path;
  part.spooled = await held.spool.finish(part.name, part.type);
}

/** Takes in parts as they arrive: into memory, onto disk, or only counting their bytes. */
export async function holdParts(
  batches: AsyncIterable<PartEvent[]>,
  holdingFor: (head: PartHead) => Holding,
  { settings: { limits }, host: { disk } }: Scope,
): Promise<HeldPart[]> {
  const all: HeldPart[] = [];
  let textBytes = 0;
  let fileBytes = 0;

  for await (const events of batches) {
    for (const event of events) {
      const held = all.at(-1) as HeldPart;
      if (!(event instanceof Uint8Array)) {
        if (held?.spool || held?.holding.onDisk) await finishPart(held, disk);
        const holding = holdingFor(event);
        const part = new Part(event, holding.isFile);
        if (holding.maxBytes >= 0) part.chunks = [];
        all.push({ part, holding });
        continue;
      }
      const { part, holding } = held;
      part.size += event.length;
      if (part.size > holding.maxBytes) {
        // Only its size is needed now, for the issue.
        part.chunks = undefined;
        continue;
      }
      if (holding.isText) textBytes += event.length;
      else if (part.chunks) fileBytes += event.length;
      if (textBytes > limits.body) throw overLimit("body", limits.body);
      // A view would keep alive a whole chunk that is mostly parts which nobody asked for.
      const isSliver = event.length < 4096 && event.length * 2 < event.buffer.byteLength;
      if (part.chunks) append(part.chunks, isSliver ? new Uint8Array(event) : event);
      const isLarge = part.size > SPOOL_FILE_BYTES || fileBytes > SPOOL_TOTAL_BYTES;
      if (held.spool) await held.spool.write(event);
      else if (disk && (holding.onDisk || (isLarge && !holding.inMemory)))
        await startSpool(held, disk);
    }
  }
  await finishPart(all.at(-1), disk);
  return all;
}

/** Whether a part that was held for an earlier bind serves another. */
export function isHeldFor(
  { isFile, size, chunks, path, spooled }: Part,
  holding: Holding,
): boolean {
  if (holding.isFile && !isFile) return false;
  if (size > holding.maxBytes) return true;
  return Boolean((path || !holding.onDisk) && (chunks || (spooled && !holding.inMemory)));
}

export function notKept({ body }: Limits): Refusal {
  const message = `must come in a body of at most ${body} bytes (limits.body), since an earlier bind did not keep it`;
  return new Refusal("limit", message, 413);
}
