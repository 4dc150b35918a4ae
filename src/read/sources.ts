import { isHeapSpent, overHeapLimit } from "../base/heap.ts";
import { isPromise } from "../base/objects.ts";
import { Refusal, RefusedParts } from "../base/refusal.ts";
import type { FieldEntry, LoadedBody, RequestScope, SourceUse } from "../model/entry.ts";
import type { Input } from "../model/input.ts";
import { readsBody } from "../model/walk.ts";
import { isBlank } from "../wire/input/containers.ts";
import { JsonDigits } from "../wire/json-digits.ts";
import { checkBodyDepth } from "./depth.ts";
import { readNamed } from "./hook.ts";
import { andThen, Pending } from "./pending.ts";
import { refuseParts } from "./refuse.ts";
import { FAILED, type ReadResult } from "./result.ts";
import type { BindState, Run } from "./run.ts";

/** The kind of input that a source gives for this request. */
export function inputOf({ row }: SourceUse, { body }: RequestScope): Input {
  if (row.body !== "decoded" || !body || !("format" in body)) return row.input;
  return (body.format && row.formats?.includes(body.format) && body.input) || row.input;
}

function enterSource(use: SourceUse, level: number, run: Run): Input {
  const scope = run.scope as RequestScope;
  const jsonText = use.row.body === "decoded" && (scope.body as LoadedBody).jsonText;
  run.enter(level, use);
  run.sourceDepth = run.depth;
  run.source = use.row.reportedAs ?? use.word;
  run.json = jsonText ? { digits: new JsonDigits(jsonText, scope), depth: level } : undefined;
  return inputOf(use, scope);
}

/** The refusals of a whole body or query that a bind has already reported. */
const reported = new WeakMap<Refusal, BindState>();

/** A whole source that cannot be read is reported once, and under no field's name. */
function refuseSource({ key, field, sources }: FieldEntry, refusal: Refusal, run: Run): ReadResult {
  const { body, query, decodedBy } = run.scope as RequestScope;
  if (refusal !== body && refusal !== query) return run.refuse(field, refusal);
  if (reported.get(refusal) === run.bind) return FAILED;
  reported.set(refusal, run.bind);
  const isRaw = sources.some(({ word, row }) => word === run.source && row.body === "raw");
  if (isRaw) run.source = decodedBy ?? run.source;
  run.enter(run.depth - 1, { key, wire: undefined });
  return run.refuse(undefined, refusal);
}

/** The `WWW-Authenticate` header for some sources; empty if none holds credentials. */
export function challengeOf(sources: readonly SourceUse[]): string {
  return [...new Set(sources.flatMap(({ challenge }) => challenge ?? []))].join(", ");
}

function readFound(entry: FieldEntry, raw: unknown, input: Input, run: Run): ReadResult {
  const { field, sources } = entry;
  if (raw instanceof Refusal) return refuseSource(entry, raw, run);
  if (raw instanceof RefusedParts) return refuseParts(field, raw.parts, run);
  const value = readNamed(field, sources[0].probe ? !isBlank(raw) : raw, input, run);
  if (value === FAILED && run.issues.at(-1)?.code === "required") {
    const challenge = challengeOf(sources);
    if (challenge) run.raise(401, challenge);
  }
  return value;
}

/** Tries the sources in turn. `blanks` holds the missing values that the earlier ones gave. */
function readFirstSent(
  entry: FieldEntry,
  blanks: readonly unknown[],
  level: number,
  run: Run,
): ReadResult {
  const use = entry.sources[blanks.length];
  if (!use) {
    // None has a value. Prefer one that was sent blank, so that "" can still clear a field.
    const index = Math.max(
      0,
      blanks.findIndex((raw) => raw !== undefined),
    );
    return readFound(
      entry,
      blanks[index],
      enterSource(entry.sources[index] as SourceUse, level, run),
      run,
    );
  }
  const input = enterSource(use, level, run);
  const found = use.row.find(run.scope as RequestScope, use);
  return andThen(use.row.isCustom && isPromise(found) ? run.waitFor(found) : found, (raw) => {
    const { type } = entry.field;
    const isEmptyValue = raw === "" && type.form === "scalar" && type.row.parsesEmpty;
    const seen = input.xml ? input.xml.adapt(raw, entry.field, run.scope) : raw;
    const isMissing = use.probe ? isBlank(raw) : !isEmptyValue && input.isMissing(seen);
    return isMissing
      ? readFirstSent(entry, [...blanks, raw], level, run)
      : readFound(entry, raw, input, run);
  });
}

/** Readers stop without an issue once the heap is spent. This reports it, once. */
function reportSpentHeap({ field }: FieldEntry, value: unknown, run: Run): ReadResult {
  return andThen(value, (known) => {
    if (!isHeapSpent(run.scope)) return known;
    const isReported = run.issues.some(({ code }) => code === "limit");
    return isReported ? FAILED : run.refuse(field, overHeapLimit(run.scope));
  });
}

/** Reads a field of a descriptor from the first of its sources that has a value. */
export function readFromSources(entry: FieldEntry, level: number, run: Run): ReadResult {
  if (run.scope.levelsToCheck !== undefined && readsBody(entry))
    checkBodyDepth(run.scope as RequestScope);
  if (entry.htmlForm) return new Pending(entry.htmlForm.read(entry, run.scope as RequestScope));
  const [first, second] = entry.sources;
  let value: unknown;
  if (second || first.row.isCustom) value = readFirstSent(entry, [], level, run);
  else {
    const input = enterSource(first, level, run);
    value = readFound(entry, first.row.find(run.scope as RequestScope, first), input, run);
  }
  const isUsual = !isHeapSpent(run.scope) && !(value instanceof Pending);
  return isUsual ? value : reportSpentHeap(entry, value, run);
}
