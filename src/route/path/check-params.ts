import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { Group, SourceUse } from "../../model/entry.ts";
import { fieldEntriesOf, needsValue, shapesOf, sourcesOf } from "../../model/walk.ts";
import { paramsIn, parsePath } from "./parse.ts";

/** The names of the path parameters that a descriptor reads. */
export function paramNamesOf(group: Group): Set<string> {
  const uses = sourcesOf(fieldEntriesOf(group)).filter(({ row }) => row.isPathSource);
  return new Set(
    uses.flatMap(
      ({ name, field }) =>
        name ?? shapesOf(field.type).flatMap(({ members }) => members.map(({ wire }) => wire)),
    ),
  );
}

/** The parameters without which a source has no value. */
function neededParams({ row, name, probe, field }: SourceUse): string[] {
  if (!row.isPathSource || probe) return [];
  if (name !== undefined) return [name];
  const members = field.type.form === "shape" ? field.type.members : [];
  return members.filter((member) => needsValue(member.field)).map(({ wire }) => wire);
}

/** Throws a `DescriptorError` for a field that no request to the path could satisfy. */
export function checkPathParams(group: Group, path: string): void {
  const inPath = paramsIn(parsePath(path, paramNamesOf(group))).flatMap(({ names }) => names);
  for (const { key, field, sources } of fieldEntriesOf(group)) {
    const missing = sources.map((use) => neededParams(use).find((name) => !inPath.includes(name)));
    if (needsValue(field) && !missing.includes(undefined)) {
      throwDescriptorError(
        `${key}: param[${missing[0]}] is required, but the path "${path}" has no such parameter`,
      );
    }
  }
}
