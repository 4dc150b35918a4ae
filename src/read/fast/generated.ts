// Closures share what the engine learns about them, and cannot name a key. So each descriptor and
// shape, and each list and `by` in JSON, gets a small generated function. It calls the readers of
// its parts.

import { canGenerate, generateFunction } from "../../base/generated-code.ts";
import type { Group } from "../../model/entry.ts";
import type { Type } from "../../model/field.ts";
import { childrenOf, fieldEntriesOf } from "../../model/walk.ts";
import { isPastLimit } from "../depth.ts";
import { FAILED } from "../result.ts";
import { makerText, PARAMETERS } from "./code-text.ts";
import { isObjectInLevels } from "./context.ts";

type Part = Type | Group;

/** Makes a part's reader from the keys of its branches, if it has any, and its own parts' readers. */
type ReaderMaker = <Reader>(branchKeys: unknown[], ...readers: Reader[]) => Reader;

/** For JSON, and for text. A maker is `undefined` for a part that has no code. */
const jsonMakers = new WeakMap<Part, ReaderMaker | undefined>();
const textMakers = new WeakMap<Part, ReaderMaker | undefined>();

/** One call generates all their code, since each call has a cost of its own. */
function generateMakers(parts: readonly Part[], makers: typeof jsonMakers): void {
  const texts = canGenerate() ? parts.map((part) => makerText(part, makers === jsonMakers)) : [];
  const make = texts.some(Boolean) ? generateFunction(PARAMETERS, `return[${texts}]`) : undefined;
  const made = make?.(FAILED, isObjectInLevels, isPastLimit) as ReaderMaker[] | undefined;
  parts.forEach((part, index) => {
    makers.set(part, made?.[index]);
  });
}

/**
 * Reads a type from JSON, a shape from text, or a group whose entries never wait. It gives
 * `undefined` if there is no code.
 */
export function generatedReader<Reader>(
  part: Part,
  readers: readonly Reader[],
  isText = false,
): Reader | undefined {
  const makers = isText ? textMakers : jsonMakers;
  if (!makers.has(part)) generateMakers([part], makers);
  const branchKeys = part.form === "keyedUnion" ? [...part.branches.keys()] : [];
  return makers.get(part)?.(branchKeys, ...readers);
}

/** Adds to `types` all that lies in them, but nothing that lies in a type for which `stops` holds. */
function addInner(types: Set<Type>, stops: (type: Type) => boolean): Type[] {
  for (const type of types) {
    if (!stops(type))
      for (const child of childrenOf(type)) if (child.type.form !== "scalar") types.add(child.type);
  }
  return [...types];
}

const waiting: Group[] = [];

/** A shape outside any list is read once in a request, too seldom to be worth a Worker's start. */
function generateWaiting(): void {
  const groups = waiting.splice(0);
  const bodies = new Set<Type>();
  for (const group of groups) {
    for (const { field, sources } of fieldEntriesOf(group))
      if (sources[0].row.formats?.includes("json")) bodies.add(field.type);
  }
  const isList = ({ form }: Type): boolean => form === "list";
  const lists = addInner(bodies, isList).filter(isList);
  generateMakers([...groups, ...addInner(new Set(lists), () => false)], jsonMakers);
}

/**
 * For a Worker, which may generate code only while it starts. That includes the microtasks of its
 * modules, and by then it has declared its other routes too.
 */
export function generateAtStart(group: Group): void {
  if (canGenerate() && waiting.push(group) === 1) queueMicrotask(generateWaiting);
}
