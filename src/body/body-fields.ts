import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { BodyFormat, Group, SourceUse } from "../model/entry.ts";
import {
  fieldEntriesOf,
  hasFileInside,
  sourcesOf,
  takesEveryFile,
  wantsText,
} from "../model/walk.ts";

/** The fields of a plan that read the body, grouped at compile time by how they read it. */
export interface BodyFields {
  /** The formats that some field reads. A body of any other is a 415. */
  readonly formats: readonly BodyFormat[];
  /** The first source that decodes the body, such as `json`. Issues of the whole body name it. */
  readonly decodedBy: string | undefined;
  /** Whether a field reads `rawBody`, and whether one reads it as text. */
  readonly takesRaw: boolean;
  readonly takesText: boolean;
  /** The handler reads the parts of a multipart body itself. */
  readonly streamsParts: boolean;
  /** Fields that read multipart parts by name. */
  readonly ofNamedParts: readonly SourceUse[];
  /** Fields such as `file File[]`, which take every file of a form. */
  readonly ofEveryFile: readonly SourceUse[];
  /** Fields such as `rawBody File`, which take the whole body as one file. */
  readonly ofRawFile: readonly SourceUse[];
  /** The binder has a hook, which must be shown every part under a field's name. */
  readonly hasHook: boolean;
}

export function isStream({ field: { type } }: SourceUse): boolean {
  return type.form === "scalar" && type.row.isStream === true;
}

function takesRawFile({ row, field, word }: SourceUse): boolean {
  if (row.body !== "raw" || !hasFileInside(field)) return false;
  return (
    field.type.form === "scalar" ||
    throwDescriptorError(`${word} is one file, so it cannot be a list, a record or a shape`)
  );
}

function forbidOthers(reader: string): never {
  throwDescriptorError(
    `${reader} reads the whole body, so no other body source can be used with it`,
  );
}

/** `undefined` if no field reads the body. */
export function bodyFieldsOf(group: Group, hasHook: boolean): BodyFields | undefined {
  const uses = sourcesOf(fieldEntriesOf(group)).filter(({ row }) => row.body);
  if (!uses.length) return undefined;
  const parts = uses.find(({ row }) => row.body === "parts");
  if (parts && uses.length > 1) forbidOthers(parts.word);
  const ofRawFile = uses.filter(takesRawFile);
  // A stored file can serve several fields, but a stream only one.
  const mostUses = ofRawFile.some(isStream) ? 1 : ofRawFile.length;
  if (ofRawFile[0] && uses.length > mostUses) forbidOthers(`${ofRawFile[0].word} as a file`);

  const raw = uses.filter(({ row }) => row.body === "raw");
  return {
    formats: uses.flatMap(({ row }) => row.formats ?? []),
    decodedBy: uses.find(({ row }) => row.formats?.length)?.word,
    takesRaw: raw.length > 0,
    takesText: raw.some(({ field }) => wantsText(field)),
    streamsParts: parts !== undefined,
    ofNamedParts: uses.filter(
      (use) => use.row.formats?.includes("multipart") && !takesEveryFile(use),
    ),
    ofEveryFile: uses.filter(takesEveryFile),
    ofRawFile,
    hasHook,
  };
}
