import type { Table } from "../model/rows.ts";

/** Reads a key without reaching the prototype: `constructor` is an ordinary name on the wire. */
export function own<Row>(table: Table<Row>, key: string): Row | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

/** Writes a key without reaching the prototype, as `JSON.parse` does. */
export function put(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key === "__proto__") {
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  } else target[key] = value;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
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

/** Looks a value up, or makes and stores it. A full cache is emptied, so keys from clients cannot grow it. */
export function cached<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value, capacity = 5000): Value {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    if (cache.size >= capacity) cache.clear();
    cache.set(key, value);
  }
  return value;
}
