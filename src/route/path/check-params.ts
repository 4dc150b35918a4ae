import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { FieldEntry, Group, SourceUse } from "../../model/entry.ts";
import type { Field } from "../../model/field.ts";
import { fieldEntriesOf } from "../../model/walk.ts";

/** Routers differ: `:id`, `*rest`, `{id}` and `:"a b"` all name one, and `:from-:to` names two. */
function hasParameter(path: string, name: string): boolean {
  if (name === "*") return path.includes(name);
  const starts = path.split(/[:*{]"?/).slice(1);
  return starts.some((text) => text.startsWith(name) && !/^-?\w/.test(text.slice(name.length)));
}

function isRequired(field: Field): boolean {
  return !field.default && (field.presence === "required" || field.presence === "implied");
}

/** The parameter that a source needs and the path does not have. */
function lackedBy({ word, row, name, probe, field }: SourceUse, path: string): string | undefined {
  if (word !== "param" || row.isCustom || probe) return undefined;
  const members = field.type.form === "shape" ? field.type.members : [];
  const inShape = members.filter((member) => isRequired(member.field)).map(({ wire }) => wire);
  return (name === undefined ? inShape : [name]).find((needed) => !hasParameter(path, needed));
}

function checkEntry({ key, field, sources }: FieldEntry, path: string): void {
  const lacked = sources.map((use) => lackedBy(use, path));
  if (isRequired(field) && !lacked.includes(undefined)) {
    throwDescriptorError(
      `${key}: param[${lacked[0]}] is required, but the path "${path}" has no such parameter`,
    );
  }
}

/** Throws a `DescriptorError` for a field that no request to the path could satisfy. */
export function checkPathParams(group: Group, path: string): void {
  for (const entry of fieldEntriesOf(group)) checkEntry(entry, path);
}
