import { BindError, refusalOf } from "../base/bind-error.ts";
import { isPromise } from "../base/objects.ts";
import { requestContext } from "../base/request.ts";
import type { CustomEntry, Entry, Group, RequestScope } from "../model/entry.ts";
import { Pending } from "./pending.ts";
import { placeOf } from "./place.ts";
import { type Children, readRest } from "./read-rest.ts";
import { FAILED, type ReadResult } from "./result.ts";
import type { Run } from "./run.ts";
import { applySiblingRules } from "./siblings.ts";
import { readFromSources } from "./sources.ts";

type Result = Record<string, unknown>;

/**
 * A custom binder refuses input by throwing a `BindError`. Anything else is the host's to handle.
 */
export function adoptIssues(error: unknown, run: Run): ReadResult {
  if (!(error instanceof BindError)) throw error;
  run.bind.refusal ??= refusalOf(error);
  const { path } = placeOf(run.trail, run.depth, run.source);
  for (const issue of error.issues)
    run.issues.push({ ...issue, path: [...path, ...(issue.path ?? [])] });
  if (!error.issues.length) run.fail(undefined, "check", "is not valid");
  run.raise(error.status, error.challenge);
  return FAILED;
}

function readCustom({ bind }: CustomEntry, run: Run): ReadResult {
  try {
    const value = bind(requestContext(run.scope as RequestScope));
    if (!isPromise(value)) return value;
    return new Pending(Promise.resolve(value).catch((error: unknown) => adoptIssues(error, run)));
  } catch (error) {
    return adoptIssues(error, run);
  }
}

export function readEntry(entry: Entry, level: number, run: Run): ReadResult {
  const early = run.bind.earlyReads?.get(entry.form === "derived" ? entry.derivation : entry);
  if (early) return run.joined(early, early.result);
  if (entry.form === "derived") throw new Error(`${entry.key}: the derived field has not run`);
  if (entry.form === "field") return readFromSources(entry, level, run);
  run.enter(level, { key: entry.key, wire: undefined });
  run.source = "";
  return entry.form === "group" ? readGroup(entry, run) : readCustom(entry, run);
}

export function finishGroup(
  { siblingRules }: Group,
  result: Result,
  level: number,
  run: Run,
): Result {
  run.depth = level;
  if (siblingRules.length) applySiblingRules(siblingRules, result, run);
  return result;
}

/** Reads the rest of a group once an entry has to wait. `result` holds the entries before it. */
function finishGroupLater(
  group: Group,
  result: Result,
  first: Pending,
  level: number,
  run: Run,
): Pending {
  const { entries } = group;
  const children: Children = {
    count: entries.length,
    level,
    isUnbatched: true,
    read: (index, fork) => readEntry(entries[index] as Entry, level, fork),
    store(index, value) {
      result[(entries[index] as Entry).key] = value;
    },
  };
  const rest = readRest(first, Object.keys(result).length, children, run);
  return rest.map(() => finishGroup(group, result, level, run));
}

/** Reads an entry or a whole descriptor, and reports its issues. */
export type EntryReader = (run: Run) => ReadResult;

/** Reads a descriptor, or a group in one. `readers` are those of the fast path, one for each entry. */
export function readGroup(group: Group, run: Run, readers?: readonly EntryReader[]): ReadResult {
  const { entries } = group;
  const result: Result = {};
  const level = run.depth;
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index] as Entry;
    const value = readers ? (readers[index] as EntryReader)(run) : readEntry(entry, level, run);
    if (typeof value === "object" && value instanceof Pending)
      return finishGroupLater(group, result, value, level, run);
    result[entry.key] = value;
  }
  return finishGroup(group, result, level, run);
}
