// Closures share what the engine learns about them, and cannot name a key. So a descriptor, and each
// shape, list and `by` in JSON, gets a small generated function, which calls the readers of its parts.

import { canGenerate, generateFunction } from "../../base/generated-code.ts";
import type { Group } from "../../model/entry.ts";
import type { Field, Type } from "../../model/field.ts";
import { childrenOf, fieldEntriesOf } from "../../model/walk.ts";
import { isPastLimit } from "../depth.ts";
import { FAILED } from "../result.ts";
import { makerText, PARAMETERS } from "./code-text.ts";
import { isJsonObject } from "./context.ts";

type Part = Type | Group;

/** Makes a part's reader from the keys of its branches, if it has any, and its own parts' readers. */
type ReaderMaker = <Reader>(branchKeys: unknown[], ...readers: Reader[]) => Reader;

/** It is `undefined` for a part that has no code. */
const makers = new WeakMap<Part, ReaderMaker | undefined>();

/** One call generates all their code, since each call has a cost of its own. */
function generateMakers(parts: readonly Part[]): void {
  const texts = canGenerate() ? parts.map(makerText) : [];
  const make = texts.some(Boolean) ? generateFunction(PARAMETERS, `return[${texts}]`) : undefined;
  const made = make?.(FAILED, isJsonObject, isPastLimit) as ReaderMaker[] | undefined;
  parts.forEach((part, index) => {
    makers.set(part, made?.[index]);
  });
}

/** Reads a type from JSON, or a group whose entries never wait. `undefined` if there is no code. */
export function generatedReader<Reader>(
  part: Part,
  readers: readonly Reader[],
): Reader | undefined {
  if (!makers.has(part)) generateMakers([part]);
  const branchKeys = part.form === "keyedUnion" ? [...part.branches.keys()] : [];
  return makers.get(part)?.(branchKeys, ...readers);
}

const waiting = new Set<Part>();

function addWaiting({ type }: Field): void {
  if (type.form !== "scalar" && !makers.has(type)) waiting.add(type);
}

function generateWaiting(): void {
  for (const part of waiting) if (part.form !== "group") childrenOf(part).forEach(addWaiting);
  generateMakers([...waiting]);
  waiting.clear();
}

/**
 * For a Worker, which may generate code only while it starts. That includes the microtasks of its
 * modules, and by then it has declared its other routes too.
 */
export function generateAtStart(group: Group): void {
  if (!canGenerate()) return;
  if (!waiting.size) queueMicrotask(generateWaiting);
  waiting.add(group);
  for (const { field, sources } of fieldEntriesOf(group))
    if (sources[0].row.formats?.includes("json")) addWaiting(field);
}
