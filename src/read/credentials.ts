// Missing credentials are found before the body is read, and before any derived field runs.

import type { FieldEntry, Group, PlacedEntry, RequestScope } from "../model/entry.ts";
import { fieldEntriesOf, needsValue, placedEntriesOf, readsBody } from "../model/walk.ts";
import { isBlank } from "../wire/input/containers.ts";
import { forkAt, keepEarlyRead } from "./early.ts";
import { settled } from "./pending.ts";
import { mustBeReadOnce } from "./read-once.ts";
import type { Run } from "./run.ts";
import { readFromSources } from "./sources.ts";

function isRequiredCredential(entry: FieldEntry): boolean {
  return (
    entry.sources.some(({ challenge }) => challenge) && needsValue(entry.field) && !readsBody(entry)
  );
}

export function requiredCredentials(group: Group): PlacedEntry<FieldEntry>[] {
  if (!fieldEntriesOf(group).some(isRequiredCredential)) return [];
  return placedEntriesOf(group).filter(
    (placed): placed is PlacedEntry<FieldEntry> =>
      placed.entry.form === "field" && isRequiredCredential(placed.entry),
  );
}

/** A quick test that calls none of the user's functions. Only reading the field gives a sure yes. */
export function mayBeMissing({ field, sources }: FieldEntry, { scope, bind }: Run): boolean {
  const { type } = field;
  const mayBeEmptied = bind.tables.hook || (type.form === "scalar" && type.transforms.length);
  if (mayBeEmptied && !mustBeReadOnce(field)) return true;
  return sources.every((use) => {
    const raw = use.row.isCustom ? undefined : use.row.find(scope as RequestScope, use);
    return isBlank(typeof raw === "string" ? raw.trim() : raw);
  });
}

/** Reads the credentials that may be missing, and gives those that are. */
export async function findMissingCredentials(
  credentials: readonly PlacedEntry<FieldEntry>[],
  run: Run,
): Promise<FieldEntry[]> {
  const missing: FieldEntry[] = [];
  for (const placed of credentials) {
    const { entry } = placed;
    if (!mayBeMissing(entry, run)) continue;
    const fork = forkAt(placed, run);
    fork.result = await settled(readFromSources(entry, fork.depth, fork));
    keepEarlyRead(entry, fork);
    if (fork.status === 401) missing.push(entry);
  }
  return missing;
}
