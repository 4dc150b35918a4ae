/** A small body cannot reach the heap limit, so it is spared the cost of tracking. */
const UNTRACKED_OBJECTS = 500;
/** How many orders of keys one bind remembers. */
const MAX_KEY_ORDERS = 5000;

export function isIndexKey(key: unknown): boolean {
  const first = typeof key === "string" ? key.charCodeAt(0) : 0x30;
  return first >= 0x30 && first <= 0x39 && /^\d+$/.test(String(key));
}

/** The orders of keys that the objects of one bind have had. */
export class KeyOrders {
  #objectCount = 0;
  #seen: Set<string> | undefined = undefined;

  /**
   * Whether an earlier object had the same names in the same order, so that this one shares its
   * hidden class. A new hidden class is about the size of a hash table.
   */
  isRepeated(keys: readonly unknown[]): boolean {
    if (++this.#objectCount <= UNTRACKED_OBJECTS || keys.some(isIndexKey)) return false;
    const order = keys.join("\0");
    this.#seen ??= new Set();
    if (this.#seen.has(order)) return true;
    if (this.#seen.size < MAX_KEY_ORDERS) this.#seen.add(order);
    return false;
  }
}
