import { chargeHeap, HEAP_BYTES, isHeapSpent, overHeapLimit } from "../base/heap.ts";
import { malformed, overLimit, type Refusal } from "../base/refusal.ts";
import type { Scope } from "../model/scope.ts";

/**
 * Up to this length, parsing costs little whatever the text is, and a walk of the result is faster
 * than a scan.
 */
const SHORT_TEXT = 512 * 1024;
/** The deepest that the walk may recur. */
const SHALLOW = 1000;

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** Where the string that starts at a quote ends. */
export function closingQuote(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end > 0; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((end - before) % 2) return end;
  }
  return text.length;
}

function isIndexKey(text: string, start: number, end: number): boolean {
  const first = text.charCodeAt(start + 1);
  if (first < 0x30 || (first > 0x39 && first !== BACKSLASH)) return false;
  let after = end + 1;
  while (text.charCodeAt(after) <= 0x20) after++;
  return text[after] === ":";
}

/** About how much heap the objects and arrays of a text take; `undefined` if they nest too deep. */
function weighContainers(text: string, maxDepth: number): number | undefined {
  let bytes = 0;
  let depth = 0;
  /** For each open object, whether it has had such a key. */
  const hasIndexKey: boolean[] = [];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) {
      const start = index;
      index = closingQuote(text, start);
      if (hasIndexKey[depth] || !isIndexKey(text, start, index)) continue;
      hasIndexKey[depth] = true;
      // Below a key of one or two digits, such as "30", V8 has a slot for every index.
      bytes += index - start > 3 ? HEAP_BYTES.indexTable : HEAP_BYTES.hashTable;
    } else if (code === 0x5d || code === 0x7d) {
      if (depth > 0) depth--;
    } else if (code === 0x5b || code === 0x7b) {
      if (++depth > maxDepth) return undefined;
      bytes += HEAP_BYTES.parsedContainer;
      hasIndexKey[depth] = false;
    }
  }
  return bytes;
}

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
  const bytes = weighContainers(text, depth);
  if (bytes === undefined) return overLimit("depth", depth);
  // Parsed data is soon let go, so an ordinary amount of it is not charged.
  chargeHeap(scope, Math.max(0, bytes - 6 * text.length));
  return isHeapSpent(scope) ? overHeapLimit(scope) : undefined;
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
