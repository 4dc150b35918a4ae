// Closures share what the engine learns about them, and cannot name a key. So each shape, list and
// `by` in JSON gets a small generated function, which calls the readers of its parts.

import { canGenerate, generateFunction } from "../../base/generated-code.ts";
import type { Field, Type } from "../../model/field.ts";
import { childrenOf } from "../../model/walk.ts";
import { isPastLimit } from "../depth.ts";
import { FAILED } from "../result.ts";
import { makerText, PARAMETERS } from "./code-text.ts";
import { type FastContext, type FastReader, isJsonObject } from "./context.ts";

/** Makes a type's reader from the keys of its branches, if it has any, and its parts' readers. */
type ReaderMaker = (branchKeys: unknown[], ...readers: FastReader[]) => FastReader;

/** It is `undefined` for a type that has no code. */
const makers = new WeakMap<Type, ReaderMaker | undefined>();

/** One call generates all their code, since each call has a cost of its own. */
function generateMakers(types: readonly Type[]): void {
  const texts = canGenerate() ? types.map(makerText) : [];
  const make = texts.some(Boolean) ? generateFunction(PARAMETERS, `return[${texts}]`) : undefined;
  const made = make?.(FAILED, isJsonObject, isPastLimit) as ReaderMaker[] | undefined;
  types.forEach((type, index) => {
    makers.set(type, made?.[index]);
  });
}

/** Reads a type from JSON. It gives `undefined` for other input, and where there is no code. */
export function generatedReader(
  type: Type,
  readers: readonly FastReader[],
  { input, mayGenerate }: FastContext,
): FastReader | undefined {
  if (!input.isTyped || !mayGenerate) return undefined;
  if (!makers.has(type)) generateMakers([type]);
  return makers.get(type)?.(
    type.form === "keyedUnion" ? [...type.branches.keys()] : [],
    ...readers,
  );
}

const waiting = new Set<Type>();

function generateWaiting(): void {
  for (const type of waiting) {
    for (const child of childrenOf(type))
      if (child.type.form !== "scalar" && !makers.has(child.type)) waiting.add(child.type);
  }
  generateMakers([...waiting]);
  waiting.clear();
}

/**
 * For a Worker, which may generate code only while it starts. That includes the microtasks of its
 * modules, and by then it has declared its other routes too.
 */
export function generateAtStart({ type }: Field): void {
  if (type.form === "scalar" || makers.has(type) || !canGenerate()) return;
  if (!waiting.size) queueMicrotask(generateWaiting);
  waiting.add(type);
}
