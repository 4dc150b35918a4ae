// Which parts are held, and where, is decided from the model before their content arrives.

import type { SourceUse } from "../model/entry.ts";
import type { Scalar } from "../model/field.ts";
import type { Limits } from "../model/limits.ts";
import { allFieldsIn, ceilingOf, isFileType } from "../model/walk.ts";
import { takesJsonPart } from "../wire/input/embedded.ts";
import { type KeyReader, readersOfKey } from "../wire/input/key-readers.ts";
import { isIndex, splitPath } from "../wire/key-syntax.ts";
import { isJsonType } from "../wire/media-type.ts";
import type { PartHead } from "../wire/part-head.ts";
import type { BodyFields } from "./body-fields.ts";

/** How the content of one part is to be held. */
export interface Holding {
  isFile: boolean;
  /** It is held to be parsed, so it counts against `limits.body`. */
  isText: boolean;
  /** Past this, every field that reads the content refuses it. -1 if none reads it. */
  maxBytes: number;
  /** Where it must be. With neither, either will do. */
  inMemory: boolean;
  onDisk: boolean;
}

/** How the fields on the way of a part's name would read it. */
interface Readings {
  asText: boolean;
  /** As a document, if it is a file of a JSON type. */
  asJson: boolean;
  readonly asFile: Holding[];
}

/** RFC 7578 §4.6: a field of this name holds the charset of the others. */
export const CHARSET_FIELD = "_charset_";

const UNREAD: Holding = {
  isFile: false,
  isText: false,
  maxBytes: -1,
  inMemory: false,
  onDisk: false,
};
const ANY_FILE: Holding = { ...UNREAD, isFile: true, maxBytes: Number.POSITIVE_INFINITY };

function holdingForType({ row: { kind, storage }, rules }: Scalar): Holding {
  if (kind !== "file") return ANY_FILE;
  const maxBytes = storage === "none" ? -1 : ceilingOf(rules);
  return { ...ANY_FILE, maxBytes, inMemory: storage === "memory", onDisk: storage === "disk" };
}

/** The holding of a file that serves each of several. */
function joined(holdings: readonly Holding[]): Holding {
  return {
    ...ANY_FILE,
    maxBytes: Math.max(-1, ...holdings.map(({ maxBytes }) => maxBytes)),
    inMemory: holdings.some(({ inMemory }) => inMemory),
    onDisk: holdings.some(({ onDisk }) => onDisk),
  };
}

/** For fields that take a file whatever its name. */
export function holdingForFiles(uses: readonly SourceUse[]): Holding {
  const types = uses.flatMap(({ field }) => allFieldsIn(field)).map(({ type }) => type);
  return joined(types.flatMap((type) => (isFileType(type) ? holdingForType(type) : [])));
}

function addReader(
  readings: Readings,
  { field, rest }: KeyReader,
  segments: readonly string[],
): void {
  const { type, asJson } = field;
  const next = segments[segments.length - rest];
  // What takes one value takes it from `a[]` and `a[0]` too.
  const isOwnValue = next === undefined || (rest === 1 && isIndex(next));
  if (asJson) {
    readings.asText ||= isOwnValue;
    readings.asJson ||= isOwnValue;
  } else if (type.form === "scalar") {
    const isOpen = type.row.kind === "open";
    if (!isOwnValue && !isOpen) return;
    readings.asText = true;
    readings.asJson ||= isOpen;
    if (isOpen || type.row.kind === "file") readings.asFile.push(holdingForType(type));
  } else if (next === undefined) {
    readings.asText = true;
    readings.asJson ||= takesJsonPart(type, true);
  } else if (type.form === "shape" && type.undeclared === "kept") {
    if (type.members.some(({ path }) => path[0] === next)) return;
    readings.asText = true;
    readings.asFile.push(ANY_FILE);
  }
}

export function holdingForPart(
  head: PartHead,
  { ofNamedParts, ofEveryFile, hasHook }: BodyFields,
  limits: Limits,
): Holding {
  const readings: Readings = { asText: head.name === CHARSET_FIELD, asJson: false, asFile: [] };
  const segments = splitPath(head.name);
  for (const reader of readersOfKey(segments, ofNamedParts)) {
    addReader(readings, reader, segments);
    readings.asText ||= hasHook && reader.field.type.form === "scalar";
  }
  const { asText, asFile } = readings;

  // Some clients send a file without a name, and say so only through its type.
  const mayBeFile = asFile.length > 0 || (ofEveryFile.length > 0 && !asText);
  const isFile =
    head.filename !== undefined || (mayBeFile && !/^$|^text\/|json$|xml$/.test(head.media.type));
  const isParsed = isFile ? readings.asJson && isJsonType(head.media.type) : asText;
  if (isParsed && !(isFile && asFile.length))
    return { ...ANY_FILE, isFile, isText: true, inMemory: true };
  if (!isFile) return UNREAD;
  if (isParsed) asFile.push({ ...ANY_FILE, maxBytes: limits.body, inMemory: true });
  if (ofEveryFile.length) asFile.push(holdingForFiles(ofEveryFile));
  return joined(asFile);
}
