import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { BodyFormat, Group, SourceUse } from "../model/entry.ts";
import { fieldEntriesOf, wantsText } from "../model/walk.ts";

/** What a plan wants from a body, worked out once. */
export interface BodyNeeds {
  /** The formats that some field reads. A body of any other is a 415. */
  readonly formats: readonly BodyFormat[];
  /** The first source word that decodes it. */
  readonly decodedBy: string | undefined;
  /** The raw body, as bytes and as text. */
  readonly bytes: boolean;
  readonly text: boolean;
  /** The handler reads the parts of a multipart body itself. */
  readonly streamsParts: boolean;
  /** The fields that read a multipart body. */
  readonly partReaders: readonly SourceUse[];
}

export function bodyNeeds(group: Group): BodyNeeds | undefined {
  const uses = fieldEntriesOf(group).flatMap(({ sources }) => sources.filter(({ row }) => row.body));
  if (!uses.length) return undefined;
  const parts = uses.find(({ row }) => row.body === "parts");
  if (parts && uses.length > 1) {
    throwDescriptorError(`${parts.word} reads the whole body, so no other body source can join it`);
  }
  const raw = uses.filter(({ row }) => row.body === "raw");
  return {
    formats: uses.flatMap(({ row }) => row.formats ?? []),
    decodedBy: uses.find(({ row }) => row.formats?.length)?.word,
    bytes: raw.some(({ field }) => !wantsText(field)),
    text: raw.some(({ field }) => wantsText(field)),
    streamsParts: parts !== undefined,
    partReaders: uses.filter(({ row }) => row.formats?.includes("multipart")),
  };
}
