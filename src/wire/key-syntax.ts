// The structure in query and form keys: `user.name`, `user[name]`, `ids[]`, `rows[0].label`.
// Keys are short, so loops over their characters measured faster than `indexOf` and patterns.
const DOT = 46;
const OPEN = 91;
const ZERO = 48;
const NINE = 57;
const CLOSE = 93;

/** Where the first `]` from `start` on stands; -1 if there is none. */
function closeAt(key: string, start: number): number {
  for (let index = start; index < key.length; index++)
    if (key.charCodeAt(index) === CLOSE) return index;
  return -1;
}

export function hasSegments(key: string, start = 0): boolean {
  for (let index = start; index < key.length; index++) {
    const code = key.charCodeAt(index);
    if (code === OPEN || code === DOT) return true;
  }
  return false;
}

/** Where the first segment of a key ends. What is not well formed is all one segment. */
export function segmentEnd(key: string): number {
  const { length } = key;
  if (key.charCodeAt(0) === OPEN) {
    const end = closeAt(key, 1) + 1;
    const next = end < length && key.charCodeAt(end);
    return end && (next === OPEN || (next === DOT && end + 1 < length)) ? end : length;
  }
  for (let index = 1; index < length - 1; index++) {
    const code = key.charCodeAt(index);
    if (code === DOT) return index;
    if (code === OPEN) return closeAt(key, index) > 0 ? index : length;
  }
  return length;
}

/** Whether a key has nothing from `start` on but `most` or fewer of `[]`, `[0]` and `.0`. */
function hasOnlyIndices(key: string, start: number, most: number): boolean {
  let at = start;
  for (let count = 0; count < most && at < key.length; count++) {
    const opener = key.charCodeAt(at++);
    const digitsStart = at;
    while (key.charCodeAt(at) >= ZERO && key.charCodeAt(at) <= NINE) at++;
    const isWellFormed =
      opener === OPEN ? key.charCodeAt(at++) === CLOSE : opener === DOT && at > digitsStart;
    if (!isWellFormed) return false;
  }
  return at === key.length;
}

/**
 * Where a record's key ends, if dots and brackets are part of it. Where the record holds lists,
 * nested `listDepth` deep, the indices at the end are not: `a.b[]`, `a.b[0]` and `a.0`.
 */
export function recordKeyEnd(key: string, listDepth: number): number {
  if (key.charCodeAt(0) === OPEN) return segmentEnd(key);
  if (!listDepth) return key.length;
  const first = segmentEnd(key);
  if (hasOnlyIndices(key, first, listDepth)) return first;
  let end = key.length;
  while (key.charCodeAt(end - 1) === CLOSE) {
    const open = key.lastIndexOf("[", end - 1);
    if (open < 0 || !isIndex(key.slice(open + 1, end - 1))) break;
    end = open;
  }
  return end;
}

/**
 * Whether a key surely has the same first segment as another, whose `head` is that segment and the
 * `[` or `.` after it. A slice is compared faster than `startsWith` finds out.
 */
export function hasHead(key: string, head: string): boolean {
  const { length } = head;
  const isWellFormed =
    key.charCodeAt(key.length - 1) === CLOSE || head.charCodeAt(length - 1) === DOT;
  return isWellFormed && key.length > length && key.slice(0, length) === head;
}

/** The first segment, without its brackets. */
export function firstSegment(key: string, end: number): string {
  const isBracketed = key.charCodeAt(0) === OPEN && closeAt(key, 1) === end - 1;
  return isBracketed ? key.slice(1, end - 1) : key.slice(0, end);
}

/** The `name` of a key that has only `[name]` from `start` on, where that is no index. */
export function lastName(key: string, start: number): string | undefined {
  const last = key.length - 1;
  const isBracketed = key.charCodeAt(last) === CLOSE && key.charCodeAt(start) === OPEN;
  if (!isBracketed || start + 1 >= last || key.charCodeAt(start + 1) <= NINE) return undefined;
  for (let index = start + 1; index < last; index++) {
    const code = key.charCodeAt(index);
    if (code === OPEN || code === DOT || code === CLOSE) return undefined;
  }
  return key.slice(start + 1, last);
}

/** What follows the first segment; "" if nothing does. */
export function restOfKey(key: string, end: number): string {
  return key.slice(key.charCodeAt(end) === DOT ? end + 1 : end);
}

export function splitPath(key: string): string[] {
  if (!hasSegments(key)) return [key];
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
  for (let index = 0; index < segment.length; index++) {
    const code = segment.charCodeAt(index);
    if (code < ZERO || code > NINE) return false;
  }
  return true;
}

/** Whether all that is left of a key is `[]` or an index. */
export function isItemKey(key: string): boolean {
  return /^\[\d*\]$/.test(key);
}
