// One pass over JSON text, before it is parsed: how deep it is, and how much heap it will take.

import * as HEAP_BYTES from "../base/heap-bytes.ts";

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

/** `JSON.parse` makes a hash table of an object with more keys, and no hidden classes. */
const MAX_CLASS_KEYS = 128;
/** A power of two. */
const KNOWN_ORDERS = 4096;
/** A form may hold thousands of shorter texts, which get a smaller table. */
const LONG_TEXT = 2000;

/** An object or an array that the scan is inside. */
interface Container {
  hasIndexKey: boolean;
  keyCount: number;
  /** A hash of its keys so far, in order. */
  order: number;
}

/** Whether a key that starts with this character may be a number. */
function mayBeIndex(first: number): boolean {
  return (first >= 0x30 && first <= 0x39) || first === BACKSLASH;
}

function isKey(text: string, end: number): boolean {
  let after = end + 1;
  while (text.charCodeAt(after) <= 0x20) after++;
  return text.charCodeAt(after) === 0x3a;
}

/** What the key between two quotes adds to an object. `orders` holds the latest hashes seen. */
function weighKey(
  text: string,
  start: number,
  end: number,
  object: Container,
  orders: Int32Array | undefined,
): number {
  const first = text.charCodeAt(start + 1);
  const isDigit = mayBeIndex(first) && first !== BACKSLASH;
  let bytes = 0;
  if (mayBeIndex(first) && !object.hasIndexKey) {
    object.hasIndexKey = true;
    // Below a key of one or two digits, such as "30", V8 has a slot for every index.
    bytes = isDigit && end - start > 3 ? HEAP_BYTES.INDEX_TABLE : HEAP_BYTES.HASH_TABLE;
  }
  if (!orders || ++object.keyCount > MAX_CLASS_KEYS) return bytes;
  if (isDigit && /^\d+$/.test(text.slice(start + 1, end))) return bytes;
  let { order } = object;
  for (let index = start + 1; index < end; index++)
    order = Math.imul(order ^ text.charCodeAt(index), 0x01000193);
  order = (order ^ (order >>> 15)) & 0x3fffffff;
  object.order = order;
  const slot = order & (orders.length - 1);
  if (orders[slot] === order) return bytes;
  orders[slot] = order;
  return bytes + HEAP_BYTES.HIDDEN_CLASS;
}

/** About how much heap the objects and arrays of a text take; `undefined` if they nest too deep. */
export function weighJson(
  text: string,
  maxDepth: number,
  countsHiddenClasses: boolean,
): number | undefined {
  const tableSize = text.length > LONG_TEXT ? KNOWN_ORDERS : 16;
  const orders = countsHiddenClasses ? new Int32Array(tableSize) : undefined;
  const open: Container[] = [];
  let bytes = 0;
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) {
      const start = index;
      index = closingQuote(text, start);
      const mayCount = orders || mayBeIndex(text.charCodeAt(start + 1));
      if (mayCount && depth && isKey(text, index))
        bytes += weighKey(text, start, index, open[depth - 1] as Container, orders);
    } else if (code === 0x5d || code === 0x7d) {
      if (depth) depth--;
    } else if (code === 0x5b || code === 0x7b) {
      if (depth >= maxDepth) return undefined;
      open[depth++] = { hasIndexKey: false, keyCount: 0, order: 1 };
      bytes += HEAP_BYTES.PARSED_CONTAINER;
    }
  }
  return bytes;
}
