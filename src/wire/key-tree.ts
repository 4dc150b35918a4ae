import { Refusal } from "../base/refusal.ts";
import {
  firstSegment,
  hasHead,
  hasSegments,
  isIndex,
  isItemKey,
  lastName,
  recordKeyEnd,
  restOfKey,
  segmentEnd,
} from "./key-syntax.ts";

/** Each level of a split key takes a few hundred bytes. An ordinary key adds one or two levels. */
const LEVELS_FOR_EACH_KEY = 8;
const LEAST_LEVELS = 80_000;

/**
 * The keys and values of a query, a form or the cookies. Keys are split one level at a time, and
 * only where a field asks, so the declared type decides what is structure, and no key costs more
 * than its length.
 *
 * A lookup gives one value, an array of repeated values, or a tree where there are keys further in.
 */
export class KeyTree {
  /** The values sent under this very key. */
  readonly values: unknown[] = [];
  /** For keys with more segments: the rest of each key, and its value. */
  keys: string[];
  leaves: unknown[];
  /**
   * Its keys divided into rows. They are kept, since unions remember their attempts by identity.
   */
  rows: KeyTree[] | undefined = undefined;
  /** Whether some key may have segments of its own. Unless so, every key is literal. */
  #isNested: boolean;
  #children: Map<string, KeyTree> | undefined = undefined;
  /** How many more levels may be split, in all the trees under one root. */
  #levelBudget: { levels: number } | undefined = undefined;

  constructor(keys: string[] = [], leaves: unknown[] = [], isNested = false) {
    this.keys = keys;
    this.leaves = leaves;
    this.#isNested = isNested;
  }

  get isNested(): boolean {
    return this.#isNested;
  }

  add(key: string, leaf: unknown): void {
    this.#isNested ||= hasSegments(key);
    this.#append(key, leaf);
  }

  #append(key: string, leaf: unknown): void {
    // A first `push` would allocate 17 slots.
    if (this.keys.length) {
      this.keys.push(key);
      this.leaves.push(leaf);
    } else {
      this.keys = [key];
      this.leaves = [leaf];
    }
  }

  /** The values sent under exactly this key. */
  literal(key: string): unknown {
    const { keys, leaves } = this;
    const { length } = key;
    let found: unknown;
    let repeats: unknown[] | undefined;
    for (let index = 0; index < keys.length; index++) {
      const candidate = keys[index] as string;
      if (candidate.length !== length || candidate !== key) continue;
      if (found === undefined) found = leaves[index];
      else if (repeats) repeats.push(leaves[index]);
      else repeats = [found, leaves[index]];
    }
    return repeats ?? found;
  }

  child(segment: string): unknown {
    if (!this.#isNested) return this.literal(segment);
    const child = this.#split().get(segment);
    return child ? child.#unwrap() : undefined;
  }

  /** With a `listDepth`, `a.b` stays one key, as {@link recordKeyEnd} says. */
  entries(listDepth?: number): [segments: string[], children: unknown[]] {
    const children = listDepth === undefined ? this.#split() : this.#splitForRecord(listDepth);
    return [[...children.keys()], [...children.values()].map((child) => child.#unwrap())];
  }

  isList(): boolean {
    const { keys } = this;
    if (!keys.length || !keys.every((key) => key[0] === "[")) return false;
    return [...this.#split().keys()].every(isIndex);
  }

  /** The values that a scalar may choose from: `a=1`, `a[]=1` and `a[0]=1`. */
  scalars(): unknown[] {
    return this.values.concat(
      this.leaves.filter((_, index) => isItemKey(this.keys[index] as string)),
    );
  }

  /** Some of the keys, as a tree of their own. */
  slice(start: number, end: number): KeyTree {
    const tree = new KeyTree(this.keys.slice(start, end), this.leaves.slice(start, end), true);
    tree.#levelBudget = this.#levelBudget;
    return tree;
  }

  /** The same keys in a new root, whose levels this tree does not keep alive. */
  detached(): KeyTree {
    const tree = new KeyTree(this.keys, this.leaves, this.#isNested);
    for (const value of this.values) tree.values.push(value);
    return tree;
  }

  #unwrap(): unknown {
    if (!this.keys.length) return this.values.length > 1 ? this.values : this.values[0];
    const isAllowed = this.#children || (this.#levelBudget?.levels ?? 0) >= 0;
    return isAllowed ? this : new Refusal("limit", "must have fewer levels of keys (limits.keys)");
  }

  #split(): Map<string, KeyTree> {
    if (!this.#children) {
      this.#children = this.#group(segmentEnd);
      (this.#levelBudget as { levels: number }).levels -= this.#children.size;
    }
    return this.#children;
  }

  #splitForRecord(listDepth: number): Map<string, KeyTree> {
    const endOf = (key: string): number => recordKeyEnd(key, listDepth);
    // The usual split is kept, so a union's options share its trees.
    const isUsual = listDepth > 0 && this.keys.every((key) => endOf(key) === segmentEnd(key));
    return isUsual ? this.#split() : this.#group(endOf);
  }

  #group(endOf: (key: string) => number): Map<string, KeyTree> {
    const children = new Map<string, KeyTree>();
    let child: KeyTree | undefined;
    let end = 0;
    let head = "";
    const { keys, leaves } = this;
    this.#levelBudget ??= { levels: Math.max(LEAST_LEVELS, LEVELS_FOR_EACH_KEY * keys.length) };
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string;
      // The keys of one row come together, and comparing is cheaper than splitting and hashing.
      if (!child || !head || !hasHead(key, head)) {
        end = this.#isNested ? endOf(key) : key.length;
        head = end < key.length && endOf === segmentEnd ? key.slice(0, end + 1) : "";
        const segment = this.#isNested ? firstSegment(key, end) : key;
        child = children.get(segment);
        if (!child) {
          child = new KeyTree();
          child.#levelBudget = this.#levelBudget;
          children.set(segment, child);
        }
      }
      // A last `[name]` is the same as `.name`, and a level of plain names needs no splitting.
      const name = end < key.length ? lastName(key, end) : undefined;
      if (name !== undefined) child.#append(name, leaves[index]);
      else if (end < key.length) child.add(restOfKey(key, end), leaves[index]);
      else child.values.push(leaves[index]);
    }
    return children;
  }
}
