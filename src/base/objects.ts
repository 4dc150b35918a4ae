import type { Table } from "../model/rows.ts";

/** Reads a key without reaching the prototype: `constructor` is an ordinary name on the wire. */
export function own<Row>(table: Table<Row>, key: string): Row | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

/** The empty list, for all that are never changed. */
export const NONE: readonly never[] = [];

/** The largest index that an array may have. */
const LAST_INDEX = 2 ** 32 - 2;

/**
 * For a key such as "999", V8 allocates a slot for every lower index (12 kB). Setting a huge index
 * once makes it use a hash table instead.
 */
function makeSparse(target: Record<string, unknown>): void {
  if (LAST_INDEX in target) return;
  target[LAST_INDEX] = undefined;
  delete target[LAST_INDEX];
}

/** Adds an own key, whatever the prototype has. */
export function define(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/** Writes a client's key without reaching the prototype, as `JSON.parse` does. */
export function put(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key === "__proto__") {
    define(target, key, value);
    return;
  }
  if (key.length > 1 && key < ":" && key > "1" && !Array.isArray(target)) makeSparse(target);
  target[key] = value;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !Object.getPrototypeOf(prototype ?? value);
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === "function";
}

/** The result of `work`, or `undefined` if it throws. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Looks a value up, or makes and stores it. Nothing is ever removed from the map. */
export function remembered<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: NoInfer<Value>): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

/** Like `remembered`, but a full cache is emptied, so keys from clients cannot make it grow. */
export function cached<Key, Value>(
  cache: Map<Key, Value>,
  key: Key,
  make: () => Value,
  capacity = 5000,
): Value {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    if (cache.size >= capacity) cache.clear();
    cache.set(key, value);
  }
  return value;
}

export async function* toAsyncIterable(items: Iterable<unknown>): AsyncGenerator<unknown> {
  yield* items;
}
