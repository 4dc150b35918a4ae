// If a field fails on the fast path, the readers read it again. A user's function would then run
// twice, so a field that calls one never takes the fast path.

import { isHeapSpent } from "../../base/heap.ts";
import { remembered } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Entry, FieldEntry, Group, RequestScope } from "../../model/entry.ts";
import type { Step } from "../../model/field.ts";
import type { Input } from "../../model/input.ts";
import { VALUES_INPUT } from "../../wire/input/values.ts";
import { checkBodyDepth } from "../depth.ts";
import { type EntryReader, finishGroup, readEntry, readGroup } from "../group.ts";
import { mustBeReadOnce } from "../read-once.ts";
import { FAILED, type ReadResult } from "../result.ts";
import type { Run } from "../run.ts";
import { inputOf } from "../sources.ts";
import type { FastReader } from "./context.ts";
import { fastReaderOf } from "./field.ts";
import { generatedReader } from "./generated.ts";

const fail: FastReader = () => FAILED;

function mayBeFast(entry: Entry): boolean {
  if (entry.form !== "field" || entry.htmlForm) return false;
  const [{ row, probe }, second] = entry.sources;
  // A program's own values may have getters, which must not run twice.
  return !second && !probe && row.input !== VALUES_INPUT && !mustBeReadOnce(entry.field);
}

function hasFailed(value: ReadResult, { bind, scope }: Run): boolean {
  return typeof value === "symbol" || bind.needsReread || isHeapSpent(scope);
}

/** Discards what the fast path has done with an entry, and lets the readers read it. */
function readAgain(entry: Entry, level: number, run: Run, heapBytesLeft: number): ReadResult {
  const { bind, scope } = run;
  // The readers would spend the heap as well. If it stays spent, they report that at once.
  if (bind.needsReread || !isHeapSpent(scope)) scope.heapBytesLeft = heapBytesLeft;
  bind.needsReread = false;
  bind.keyOrders = undefined;
  return readEntry(entry, level, run);
}

/** The smallest reader, for the commonest field. It takes no heap, and a `Refusal` is no text. */
function textScalarReader(entry: FieldEntry, level: number): EntryReader {
  const [use] = entry.sources;
  const { find, input } = use.row;
  const read = fastReaderOf(entry.field, input, false, fail);
  return (run) => {
    const value = read(find(run.scope as RequestScope, use), run, 0);
    return typeof value === "symbol" ? readEntry(entry, level, run) : value;
  };
}

function fieldReader(entry: FieldEntry, level: number, mayGenerate: boolean): EntryReader {
  const {
    field,
    sources: [use],
  } = entry;
  const { find, body } = use.row;
  if (!body && field.type.form === "scalar" && !field.type.row.weigh)
    return textScalarReader(entry, level);
  // The kind of a body's input depends on its Content-Type.
  const readers = new Map<Input, FastReader>();
  const readerFor = (input: Input): FastReader =>
    readers.get(input) ??
    remembered(readers, input, () =>
      input === VALUES_INPUT ? fail : fastReaderOf(field, input, mayGenerate, fail),
    );
  return (run) => {
    const scope = run.scope as RequestScope;
    const { heapBytesLeft } = scope;
    if (body && scope.levelsToCheck !== undefined) scope.levelsToCheck -= use.path.length;
    const raw = find(scope, use);
    const value = raw instanceof Refusal ? FAILED : readerFor(inputOf(use, scope))(raw, run, 0);
    return hasFailed(value, run) || (body && !checkBodyDepth(scope, raw))
      ? readAgain(entry, level, run, heapBytesLeft)
      : value;
  };
}

function entryReader(entry: Entry, level: number, mayGenerate: boolean): EntryReader {
  if (entry.form === "field" && mayBeFast(entry)) return fieldReader(entry, level, mayGenerate);
  if (entry.form !== "group") return (run) => readEntry(entry, level, run);
  const step: Step = { key: entry.key, wire: undefined };
  const read = groupReader(entry, mayGenerate, level + 1);
  return (run) => {
    run.enter(level, step);
    return read(run);
  };
}

/** Reads a descriptor, or a group in one. */
export function groupReader(group: Group, mayGenerate: boolean, level = 0): EntryReader {
  const readers = group.entries.map((entry) => entryReader(entry, level, mayGenerate));
  const generated =
    mayGenerate && group.entries.every(mayBeFast) && generatedReader(group, readers);
  return generated
    ? (run) => finishGroup(group, generated(run) as Record<string, unknown>, level, run)
    : (run) => readGroup(group, run, readers);
}
