import { chargeParsed, overHeapLimit } from "../base/heap.ts";
import { malformed, overLimit, type Refusal } from "../base/refusal.ts";
import type { Scope } from "../model/scope.ts";
import { weighJson } from "./json-scan.ts";

/**
 * Up to this length, parsing costs little whatever the text is, and a walk of the result is faster
 * than a scan.
 */
const SHORT_TEXT = 512 * 1024;
/** The deepest that the walk may recur. */
const SHALLOW = 1000;

function isDeeper(value: object | null, maxDepth: number): boolean {
  if (maxDepth < 1) return value !== null;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      // With `value[index]`, V8 would box every number of a list, to read all lists one way.
      const item: unknown = value.at(index);
      if (typeof item === "object" && isDeeper(item, maxDepth - 1)) return true;
    }
    return false;
  }
  for (const key in value) {
    const item: unknown = value[key as never];
    if (typeof item === "object" && isDeeper(item, maxDepth - 1)) return true;
  }
  return false;
}

/** Refuses text that is too deep, or whose objects alone would fill the heap. */
function refuseByScan(text: string, scope: Scope): Refusal | undefined {
  const { depth } = scope.settings.limits;
  const bytes = weighJson(text, depth);
  if (bytes === undefined) return overLimit("depth", depth);
  return chargeParsed(scope, bytes, text.length) ? undefined : overHeapLimit(scope);
}

/** Gives the value, or a `Refusal`. */
export function parseJson(text: string, scope: Scope): unknown {
  const { depth } = scope.settings.limits;
  const mayWalk = text.length <= SHORT_TEXT && depth <= SHALLOW;
  const refusal = !mayWalk && refuseByScan(text, scope);
  if (refusal) return refusal;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // The parser's own message quotes the body.
    return refuseByScan(text, scope) ?? malformed("must be valid JSON");
  }
  return mayWalk && typeof value === "object" && isDeeper(value, depth)
    ? overLimit("depth", depth)
    : value;
}

/** As {@link parseJson}, for one of the many texts in a body, whose objects add up. */
export function parseInnerJson(text: string, scope: Scope): unknown {
  return (text.length <= SHORT_TEXT && refuseByScan(text, scope)) || parseJson(text, scope);
}
