import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { BodyFormat, Group, SourceUse } from "../model/entry.ts";
import { fieldEntriesOf, hasFileInside, takesEveryFile, wantsText } from "../model/walk.ts";

/** The fields of a plan that read the body, sorted once by how they take it. */
export interface BodyFields {
  /** The formats that some field reads. A body of any other is a 415. */
  readonly formats: readonly BodyFormat[];
  /** The first source word that decodes it. */
  readonly decodedBy: string | undefined;
  /** Some field takes the raw body; some field takes it as text. */
  readonly takesRaw: boolean;
  readonly takesText: boolean;
  /** The handler reads the parts of a multipart body itself. */
  readonly streamsParts: boolean;
  /** Those that take the parts of a multipart body by their names. */
  readonly ofNamedParts: readonly SourceUse[];
  /** Those that take every file of a multipart body. */
  readonly ofEveryFile: readonly SourceUse[];
  /** Those to which the body is itself the file. */
  readonly ofRawFile: readonly SourceUse[];
  /** A hook sees all that is under a field's name, and may make a value of it. */
  readonly hasHook: boolean;
}

export function isStream({ field: { type } }: SourceUse): boolean {
  return type.form === "scalar" && type.word === "stream";
}

function takesRawFile({ row, field, word }: SourceUse): boolean {
  if (row.body !== "raw" || !hasFileInside(field)) return false;
  return (
    field.type.form === "scalar" ||
    throwDescriptorError(`${word} is one file, so nothing can hold it`)
  );
}

function forbidOthers(reader: string): never {
  throwDescriptorError(`${reader} reads the whole body, so no other body source can join it`);
}

/** `undefined` if no field reads the body. */
export function bodyFieldsOf(group: Group, hasHook: boolean): BodyFields | undefined {
  const uses = fieldEntriesOf(group).flatMap(({ sources }) =>
    sources.filter(({ row }) => row.body),
  );
  if (!uses.length) return undefined;
  const parts = uses.find(({ row }) => row.body === "parts");
  if (parts && uses.length > 1) forbidOthers(parts.word);
  const ofRawFile = uses.filter(takesRawFile);
  // A file that is held can be given in several forms.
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
