import { overLimit, Refusal } from "../base/refusal.ts";
import type { Disk, SpoolFile } from "../model/host.ts";
import type { Limits } from "../model/limits.ts";
import type { Scope } from "../model/scope.ts";
import { append, type Chunks } from "../wire/chunks.ts";
import { KeyTree } from "../wire/key-tree.ts";
import type { MediaType } from "../wire/media-type.ts";
import { parseMultipart } from "../wire/multipart-parser.ts";
import { isEmptyInput, Part } from "../wire/part.ts";
import type { PartHead } from "../wire/part-head.ts";
import { demandFor } from "./demand.ts";
import type { BodyNeeds } from "./needs.ts";

/** A file past this goes to disk, where there is one. */
const SPOOL_FILE_BYTES = 10_000_000;
/** So does every further file, once this much is in memory. */
const SPOOL_TOTAL_BYTES = 32 * 1024 * 1024;
/** RFC 7578 §4.6: a field of this name holds the charset of the others. */
const CHARSET_FIELD = "_charset_";

/** The part that is arriving, and how it is to be held. */
interface Intake {
  readonly head: PartHead;
  readonly part: Part;
  readonly maxBytes: number;
  readonly inMemory: boolean;
  readonly onDisk: boolean;
  /** It is held to be parsed, so it counts against `limits.body`. */
  readonly isText: boolean;
  spool?: SpoolFile | undefined;
}

function intakeFor(head: PartHead, { partReaders }: BodyNeeds): Intake {
  const demand = demandFor(head.name, partReaders);
  // Some clients send a file without a name, and say so only through its type.
  const isFile = head.filename !== undefined || (demand.file && !/^$|^text\/|json$|xml$/.test(head.media.type));
  const part = new Part(head, isFile);
  const isText = isFile ? part.isJson && demand.json && !demand.file : demand.text || head.name === CHARSET_FIELD;
  const maxBytes = isText ? Number.POSITIVE_INFINITY : isFile ? demand.maxBytes : -1;
  if (maxBytes >= 0) part.chunks = [];
  const inMemory = isText || demand.inMemory || (part.isJson && demand.json);
  return { head, part, maxBytes, inMemory, onDisk: isFile && demand.onDisk, isText };
}

async function startSpool(intake: Intake, disk: Disk): Promise<void> {
  intake.spool = await disk.open();
  for (const chunk of intake.part.chunks ?? []) await intake.spool.write(chunk);
  if (!intake.inMemory) intake.part.chunks = undefined;
}

async function finishPart(intake: Intake | undefined, disk: Disk | undefined): Promise<void> {
  if (!intake || isEmptyInput(intake.part)) return;
  const { part } = intake;
  if (disk && intake.onDisk && !intake.spool && part.chunks) await startSpool(intake, disk);
  // What was written of a file that grew too large is not the file.
  if (!intake.spool || part.size > intake.maxBytes) return;
  part.path = intake.spool.path;
  part.spooled = await intake.spool.finish(part.name, part.type);
}

function toTree(intakes: readonly Intake[], media: MediaType): KeyTree {
  const declared = intakes.find(({ head, isText }) => isText && head.name === CHARSET_FIELD)?.part.text();
  const charset = (typeof declared === "string" && declared) || media.parameters.charset;
  const tree = new KeyTree();
  for (const { head, part, isText } of intakes) {
    if (!isEmptyInput(part)) tree.add(head.name, head.flaw ?? (isText && !part.isJson ? part.text(charset) : part));
  }
  return tree;
}

/** The form that an earlier bind collected, for another. The content that only this one wants is gone. */
export function reusedForm({ keys, leaves }: KeyTree, { partReaders }: BodyNeeds, { body }: Limits): KeyTree {
  const message = `must come in a body of at most ${body} bytes (limits.body), since an earlier bind did not keep it`;
  const isLost = (part: Part, name: string): boolean => {
    const { text, json, maxBytes, inMemory, onDisk } = demandFor(name, partReaders);
    if (!part.isFile || (part.isJson && json)) return text && !part.chunks;
    return part.size <= maxBytes && (onDisk ? !part.path : !part.chunks && (inMemory || !part.spooled));
  };
  const usable = leaves.map((leaf, index) =>
    leaf instanceof Part && isLost(leaf, keys[index] as string) ? new Refusal("limit", message, 413) : leaf,
  );
  return new KeyTree(keys, usable, true);
}

/** Reads a multipart body into keys and values, holding only the content that some field will read. */
export async function collectForm(chunks: Chunks, media: MediaType, needs: BodyNeeds, scope: Scope): Promise<KeyTree> {
  const { limits } = scope.settings;
  const { disk } = scope.host;
  const intakes: Intake[] = [];
  let textBytes = 0;
  let fileBytes = 0;

  for await (const events of parseMultipart(chunks, media, limits)) {
    for (const event of events) {
      const intake = intakes.at(-1) as Intake;
      if (!(event instanceof Uint8Array)) {
        if (intake?.spool || intake?.onDisk) await finishPart(intake, disk);
        intakes.push(intakeFor(event, needs));
        continue;
      }
      const { part } = intake;
      part.size += event.length;
      if (part.size > intake.maxBytes) {
        // Only its size is needed now, for the issue.
        part.chunks = undefined;
        continue;
      }
      if (intake.isText) textBytes += event.length;
      else if (part.chunks) fileBytes += event.length;
      if (textBytes > limits.body) throw overLimit("body", limits.body);
      // A view would keep alive a whole chunk that is mostly parts which nobody asked for.
      const isSliver = event.length < 4096 && event.length * 2 < event.buffer.byteLength;
      if (part.chunks) append(part.chunks, isSliver ? new Uint8Array(event) : event);
      const isLarge = part.size > SPOOL_FILE_BYTES || fileBytes > SPOOL_TOTAL_BYTES;
      if (intake.spool) await intake.spool.write(event);
      else if (disk && (intake.onDisk || (isLarge && !intake.inMemory))) await startSpool(intake, disk);
    }
  }
  await finishPart(intakes.at(-1), disk);
  return toTree(intakes, media);
}
