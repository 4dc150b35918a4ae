import { Refusal } from "../base/refusal.ts";
import { firstSegment, hasSegments, isIndex, restOfKey, segmentEnd } from "./key-syntax.ts";

/** A list's raw items, with their indices on the wire where those differ. */
export interface Items {
  readonly items: readonly unknown[];
  readonly indices?: readonly number[];
}

function oneOrAll(values: unknown[]): unknown {
  return values.length > 1 ? values : values[0];
}

/**
 * The keys and values of a query, a form or the cookies. Keys are split one level at a time, and only where a field
 * asks, so the declared type decides what is structure, and no key costs more than its length.
 *
 * A lookup gives one value, an array of repeated values, or a tree where there are keys further in.
 */
export class KeyTree {
  /** The values sent under this very key. */
  readonly values: unknown[] = [];
  /** What remains of the keys that go further, and their values. */
  readonly keys: string[];
  readonly leaves: unknown[];
  /** Whether some key may have segments of its own. Unless so, every key is literal. */
  #isNested: boolean;
  #children: Map<string, KeyTree> | undefined = undefined;

  constructor(keys: string[] = [], leaves: unknown[] = [], isNested = false) {
    this.keys = keys;
    this.leaves = leaves;
    this.#isNested = isNested;
  }

  add(key: string, leaf: unknown): void {
    this.#isNested ||= hasSegments(key);
    this.keys.push(key);
    this.leaves.push(leaf);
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

  /** Under `flat` a key is only split where it starts with a bracket, so `a.b` stays one key. */
  *entries(flat = false): Generator<[string, unknown]> {
    for (const [segment, child] of flat ? this.#group(true) : this.#split()) yield [segment, child.#unwrap()];
  }

  isList(): boolean {
    return this.keys.length > 0 && this.keys.every((key) => key[0] === "[") && [...this.#split().keys()].every(isIndex);
  }

  /** The values that a scalar may choose from: `a=1`, `a[]=1` and `a[0]=1`. */
  scalars(): unknown[] {
    return this.values.concat(this.leaves.filter((_, index) => /^\[\d*\]$/.test(this.keys[index] as string)));
  }

  /** Indexed items keep their order, unindexed ones fill the gaps, and gaps that remain close up. */
  items(split: (values: readonly unknown[]) => readonly unknown[] = (values) => values): Items | Refusal {
    const children = this.#split();
    const indexed: [number, unknown][] = [];
    let hasNames = false;
    for (const [segment, child] of children) {
      if (!isIndex(segment)) hasNames = true;
      else if (segment) indexed.push([Number(segment), child.#unwrap()]);
    }
    const appended = children.get("");
    if (hasNames && (indexed.length || appended)) return new Refusal("type", "must be a list");
    if (hasNames && !this.values.length) return { items: [this] };
    // In `rows[][a]=1&rows[][b]=2` nothing says where one row ends.
    if (appended && new Set(appended.keys).size > 1) return new Refusal("type", "must have an index for each item");

    const loose = split(appended ? this.values.concat(appended.values) : this.values).concat(
      appended?.keys.map((key, index) => new KeyTree([key], [appended.leaves[index]], true)) ?? [],
    );
    const items: unknown[] = [];
    const indices: number[] = [];
    let taken = 0;
    const fillUpTo = (end: number): void => {
      for (let index = (indices.at(-1) ?? -1) + 1; index < end && taken < loose.length; index++) {
        items.push(loose[taken++]);
        indices.push(index);
      }
    };
    for (const [index, item] of indexed.sort((a, b) => a[0] - b[0])) {
      fillUpTo(index);
      items.push(item);
      indices.push(Math.min(index, Number.MAX_SAFE_INTEGER));
    }
    fillUpTo(Number.POSITIVE_INFINITY);
    return { items, indices };
  }

  #unwrap(): unknown {
    return this.keys.length ? this : oneOrAll(this.values);
  }

  #split(): Map<string, KeyTree> {
    this.#children ??= this.#group(false);
    return this.#children;
  }

  #group(flat: boolean): Map<string, KeyTree> {
    const children = new Map<string, KeyTree>();
    let child: KeyTree | undefined;
    let lastSegment = "";
    const { keys, leaves } = this;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string;
      const isWhole = !this.#isNested || (flat && key[0] !== "[");
      const end = isWhole ? key.length : segmentEnd(key);
      const segment = isWhole ? key : firstSegment(key, end);
      // The keys of one row come together, and comparing is cheaper than hashing.
      if (!child || segment !== lastSegment) child = children.get(segment);
      lastSegment = segment;
      if (!child) {
        child = new KeyTree();
        children.set(segment, child);
      }
      if (end < key.length) child.add(restOfKey(key, end), leaves[index]);
      else child.values.push(leaves[index]);
    }
    return children;
  }
}
