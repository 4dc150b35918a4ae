// Decides from the descriptor which parts to store, and where, before their content arrives.

import type { SourceUse } from "../model/entry.ts";
import type { Scalar } from "../model/field.ts";
import type { Limits } from "../model/limits.ts";
import { allFieldsIn, ceilingOf, formPathOf, isFileType } from "../model/walk.ts";
import { takesJsonPart } from "../wire/input/embedded.ts";
import { type KeyReader, readersOfKey } from "../wire/input/key-readers.ts";
import { isIndex, splitPath } from "../wire/key-syntax.ts";
import { isJsonType } from "../wire/media-type.ts";
import type { PartHead } from "../wire/part-head.ts";
import type { BodyFields } from "./body-fields.ts";

/** How to store the content of one part. */
export interface PartStorage {
  isFile: boolean;
  /** The content will be parsed, so it counts against `limits.body`. */
  isText: boolean;
  /** Every field refuses content larger than this. -1 if no field reads the content. */
  maxBytes: number;
  /** Where the content must be. If both are false, either place will do. */
  inMemory: boolean;
  onDisk: boolean;
}

/** How the fields that a part's name leads to would read it. */
interface PartUses {
  asText: boolean;
  /** Whether a file of a JSON type would be parsed. */
  asJson: boolean;
  readonly asFile: PartStorage[];
}

/** RFC 7578 §4.6: a field of this name holds the charset of the others. */
export const CHARSET_FIELD = "_charset_";

const UNREAD: PartStorage = {
  isFile: false,
  isText: false,
  maxBytes: -1,
  inMemory: false,
  onDisk: false,
};
const ANY_FILE: PartStorage = { ...UNREAD, isFile: true, maxBytes: Number.POSITIVE_INFINITY };

function storageForType({ row: { kind, storage }, rules }: Scalar): PartStorage {
  if (kind !== "file") return ANY_FILE;
  const maxBytes = storage === "none" ? -1 : ceilingOf(rules);
  return { ...ANY_FILE, maxBytes, inMemory: storage === "memory", onDisk: storage === "disk" };
}

/** The storage that satisfies all of several fields. */
function combined(storages: readonly PartStorage[]): PartStorage {
  return {
    ...ANY_FILE,
    maxBytes: Math.max(-1, ...storages.map(({ maxBytes }) => maxBytes)),
    inMemory: storages.some(({ inMemory }) => inMemory),
    onDisk: storages.some(({ onDisk }) => onDisk),
  };
}

/** For fields that take a file whatever its name. */
export function storageForFiles(uses: readonly SourceUse[]): PartStorage {
  const types = uses.flatMap(({ field }) => allFieldsIn(field)).map(({ type }) => type);
  return combined(types.flatMap((type) => (isFileType(type) ? storageForType(type) : [])));
}

function addReader(
  partUses: PartUses,
  { field, rest }: KeyReader,
  segments: readonly string[],
): void {
  const { type, asJson } = field;
  const next = segments[segments.length - rest];
  // A field of one value also reads `a[]` and `a[0]`.
  const isOwnValue = next === undefined || (rest === 1 && isIndex(next));
  if (asJson) {
    partUses.asText ||= isOwnValue;
    partUses.asJson ||= isOwnValue;
  } else if (type.form === "scalar") {
    const isOpen = type.row.kind === "open";
    if (!isOwnValue && !isOpen) return;
    partUses.asText = true;
    partUses.asJson ||= isOpen;
    if (isOpen || type.row.kind === "file") partUses.asFile.push(storageForType(type));
  } else if (next === undefined) {
    partUses.asText = true;
    partUses.asJson ||= takesJsonPart(type, true);
  } else if (type.form === "shape" && type.undeclared === "kept" && !type.rest) {
    if (type.members.some((member) => formPathOf(member)[0] === next)) return;
    partUses.asText = true;
    partUses.asFile.push(ANY_FILE);
  }
}

export function storageForPart(
  head: PartHead,
  { ofNamedParts, ofEveryFile, hasHook }: BodyFields,
  limits: Limits,
): PartStorage {
  const partUses: PartUses = { asText: head.name === CHARSET_FIELD, asJson: false, asFile: [] };
  const segments = splitPath(head.name);
  for (const reader of readersOfKey(segments, ofNamedParts)) {
    addReader(partUses, reader, segments);
    partUses.asText ||= hasHook && reader.field.type.form === "scalar";
  }
  const { asText, asFile } = partUses;

  // Some clients send a file without a name, and say so only through its type.
  const mayBeFile = asFile.length > 0 || (ofEveryFile.length > 0 && !asText);
  const isFile =
    head.filename !== undefined || (mayBeFile && !/^$|^text\/|json$|xml$/.test(head.media.type));
  const isParsed = isFile ? partUses.asJson && isJsonType(head.media.type) : asText;
  if (isParsed && !(isFile && asFile.length))
    return { ...ANY_FILE, isFile, isText: true, inMemory: true };
  if (!isFile) return UNREAD;
  if (isParsed) asFile.push({ ...ANY_FILE, maxBytes: limits.body, inMemory: true });
  if (ofEveryFile.length) asFile.push(storageForFiles(ofEveryFile));
  return combined(asFile);
}
