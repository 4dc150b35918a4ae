import { chargeParsed, overHeapLimit } from "../base/heap.ts";
import { malformed, overLimit, type Refusal } from "../base/refusal.ts";
import type { Scope } from "../model/scope.ts";
import { weighJson } from "./json-scan.ts";

/**
 * Up to this length, parsing costs little whatever the text is, and a walk of the result is faster
 * than a scan.
 */
const SHORT_TEXT = 512 * 1024;
/** Up to this length, hidden classes cannot fill the heap, so no time is spent to count them. */
const HUGE_TEXT = 3 * SHORT_TEXT;
/** The deepest that the walk may recur. */
const SHALLOW = 1000;

/** Whether a value has more than so many levels, apart from those of `skipped`. */
export function isDeeper(value: unknown, maxDepth: number, skipped?: unknown): boolean {
  if (typeof value !== "object" || value === null || value === skipped) return false;
  if (maxDepth < 1) return true;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      // With `value[index]`, V8 would box every number of a list, to read all lists one way.
      const item: unknown = value.at(index);
      if (typeof item === "object" && isDeeper(item, maxDepth - 1, skipped)) return true;
    }
    return false;
  }
  for (const key in value) {
    const item: unknown = value[key as never];
    if (typeof item === "object" && isDeeper(item, maxDepth - 1, skipped)) return true;
  }
  return false;
}

/** Refuses text that is too deep, or whose objects alone would fill the heap. */
function refuseByScan(
  text: string,
  scope: Scope,
  countsHiddenClasses = text.length > HUGE_TEXT,
): Refusal | undefined {
  const { depth } = scope.settings.limits;
  const bytes = weighJson(text, depth, countsHiddenClasses);
  if (bytes === undefined) return overLimit("depth", depth);
  return chargeParsed(scope, bytes, text.length) ? undefined : overHeapLimit(scope);
}

/** Gives the value, or a `Refusal`. `isScanned` says that the text has passed `refuseByScan`. */
function parse(text: string, scope: Scope, isScanned: boolean): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the body.
    return (!isScanned && refuseByScan(text, scope)) || malformed("must be valid JSON");
  }
}

/**
 * Gives the value of a body, or a `Refusal`. For a short text it sets `scope.levelsToCheck`, and
 * leaves the depth to `read/depth.ts`.
 */
export function parseJson(text: string, scope: Scope): unknown {
  const { depth } = scope.settings.limits;
  if (text.length > SHORT_TEXT || depth > SHALLOW)
    return refuseByScan(text, scope) ?? parse(text, scope, true);
  scope.levelsToCheck = depth;
  return parse(text, scope, false);
}

/** The same for one of the many texts in a body, whose objects add up. It checks the depth. */
export function parseInnerJson(text: string, scope: Scope): unknown {
  return refuseByScan(text, scope, true) ?? parse(text, scope, true);
}
