import { throwDescriptorError } from "../base/descriptor-error.ts";
import { type Field, leafOf, wantsText } from "../model/field.ts";
import type { BodyFormat } from "./decoders.ts";

/** What a plan wants from a body, worked out once. */
export interface BodyNeeds {
  /** The formats that some field reads. A body of any other is a 415. */
  readonly formats: readonly BodyFormat[];
  /** The first source word that decodes it. */
  readonly decodedBy: string | undefined;
  /** `rawBody` as bytes, and as text. */
  readonly bytes: boolean;
  readonly text: boolean;
  /** The `multipart` source: the handler reads the parts itself. */
  readonly streamsParts: boolean;
  /** No object or list in it goes to two fields. */
  readonly hasOneReader: boolean;
  readonly fields: readonly Field[];
}

function takesObjects({ type }: Field): boolean {
  return type.form !== "scalar" || type.row.kind === "open";
}

function readsEachKeyOnce({ type }: Field): boolean {
  const leaf = leafOf(type);
  const members = leaf.form === "shape" ? leaf.members.filter(({ field }) => takesObjects(field)) : [];
  const keys = new Set(members.map(({ path }) => path[0]));
  return keys.size === members.length && members.every(({ field }) => readsEachKeyOnce(field));
}

export function bodyNeeds(all: readonly Field[]): BodyNeeds | undefined {
  const using = (word: string): Field[] => all.filter(({ tag }) => tag.sources.some((use) => use.word === word));
  const fields = all.filter(({ tag }) => tag.sources.some(({ source }) => source.formats));
  if (!fields.length) return undefined;
  const uses = fields.flatMap(({ tag }) => tag.sources).filter(({ source }) => source.formats);
  const streamsParts = using("multipart").length > 0;
  if (streamsParts && uses.length > 1)
    throwDescriptorError("multipart reads the whole body, so no other body source can join it");
  return {
    formats: uses.flatMap(({ source }) => source.formats ?? []),
    decodedBy: uses.find(({ source }) => source.formats?.length)?.word,
    bytes: using("rawBody").some((field) => !wantsText(field)),
    text: using("rawBody").some(wantsText),
    streamsParts,
    hasOneReader: fields.filter(takesObjects).length < 2 && fields.every(readsEachKeyOnce),
    fields,
  };
}
