// Credentials and derived fields are read before their turn. `readEntry` then finds their results,
// so nothing is read twice, and issues keep the order of the descriptor.

import type { PlacedEntry } from "../model/entry.ts";
import { FAILED } from "./result.ts";
import { Run } from "./run.ts";

/** A run with issues of its own, in the group that holds an entry. */
export function forkAt({ trail }: PlacedEntry, { bind, scope }: Run): Run {
  const fork = new Run(bind, scope, [...trail]);
  fork.depth = trail.length;
  return fork;
}

/** Makes the result and the issues of `fork` those of an entry or a derivation. */
export function keepEarlyRead(key: object, fork: Run): void {
  fork.bind.earlyReads ??= new Map();
  fork.bind.earlyReads.set(key, fork);
}

/** Leaves entries or derivations unread, in a bind that has failed already. */
export function skipEntries(keys: readonly object[], { bind, scope }: Run): void {
  const skipped = new Run(bind, scope);
  skipped.result = FAILED;
  for (const key of keys) keepEarlyRead(key, skipped);
}
