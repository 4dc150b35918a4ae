// The structure in query and form keys: `user.name`, `user[name]`, `ids[]`, `rows[0].label`.
const DOT = 46;
const NINE = 57;
const OPEN = 91;
const LAST_NAME = /^\[\w+\]$/;

/** Where the first segment of a key ends. What is not well formed is all one segment. */
export function segmentEnd(key: string): number {
  const { length } = key;
  if (key.charCodeAt(0) === OPEN) {
    const end = key.indexOf("]") + 1;
    const next = key.charCodeAt(end);
    return end && (next === OPEN || (next === DOT && end + 1 < length)) ? end : length;
  }
  for (let index = 1; index < length - 1; index++) {
    const code = key.charCodeAt(index);
    if (code === DOT) return index;
    if (code === OPEN) return key.includes("]", index) ? index : length;
  }
  return length;
}

/** The first segment, without its brackets. */
export function firstSegment(key: string, end: number): string {
  const isBracketed = key.charCodeAt(0) === OPEN && key.indexOf("]") === end - 1;
  return isBracketed ? key.slice(1, end - 1) : key.slice(0, end);
}

/** What follows the first segment; "" if nothing does. */
export function restOfKey(key: string, end: number): string {
  if (key.charCodeAt(end) === DOT) return key.slice(end + 1);
  // A last `[name]` is the same as `.name`, and a level of plain names needs no splitting.
  const rest = key.slice(end);
  return key.charCodeAt(end + 1) > NINE && LAST_NAME.test(rest) ? rest.slice(1, -1) : rest;
}

export function splitPath(key: string): string[] {
  const path: string[] = [];
  let rest = key;
  do {
    const end = segmentEnd(rest);
    path.push(firstSegment(rest, end));
    rest = restOfKey(rest, end);
  } while (rest);
  return path;
}

/** Whether a segment stands for a list item: an index, or the nothing in `ids[]`. */
export function isIndex(segment: string): boolean {
  return !(segment.charCodeAt(0) > NINE) && /^\d*$/.test(segment);
}
