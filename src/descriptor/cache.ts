import { isObject } from "../base/objects.ts";
import { matchesSnapshot, snapshotOf } from "./snapshot.ts";

/** A node of a trie, whose edges are the tokens of a descriptor: its keys, tags and brackets. */
class Node<Value> {
  /** Most nodes have one edge, which needs no table. */
  firstToken: unknown;
  first: Node<Value> | undefined;
  byText: Map<unknown, Node<Value>> | undefined;
  /** Functions and schemas are held weakly, since an inline one is new each call. */
  byIdentity: WeakMap<object, Node<Value>> | undefined;
  value: Value | undefined;
  /** The large descriptors whose tokens end here, which only their snapshots tell apart. */
  large: (readonly [copy: unknown, value: Value])[] | undefined;
}

/** In tokens, each of which stands for some hundred bytes of a plan. */
const CAPACITY = 40_000;
const CHARACTERS_IN_TOKEN = 32;
/** Past this many tokens, what lies deeper than a field's own shape is left out of the trie. */
const MAX_TOKENS = 200;
const FIELD_SHAPE_DEPTH = 2;
const MAX_LARGE_PER_NODE = 16;
// Structure markers: no key and no tag is a number. Those from 0 up point back at an object.
const [OBJECT, ARRAY, END, LEFT_OUT] = [-1, -2, -3, -4];

/**
 * What descriptors compile to, by their content, so that one written inline in a handler is
 * compiled once.
 */
export class DescriptorCache<Value> {
  #root = new Node<Value>();
  /** The tokens of all that is held. Descriptors that share their start still have whole plans. */
  #size = 0;
  /** Of the descriptor being walked: its tokens so far, and whether any part was left out. */
  #tokens = 0;
  #isLarge = false;
  /** Its objects, which may hold themselves. */
  readonly #seen: object[] = [];

  /** `compile` is given the descriptor, or a copy of it. */
  get<Descriptor>(descriptor: Descriptor, compile: (descriptor: Descriptor) => Value): Value {
    if (this.#size > CAPACITY) {
      this.#root = new Node();
      this.#size = 0;
    }
    this.#tokens = 0;
    this.#isLarge = false;
    this.#seen.length = 0;
    const node = this.#walk(this.#root, descriptor, 0);
    this.#seen.length = 0;
    if (this.#isLarge) return this.#getLarge(node, descriptor, compile);
    if (node.value === undefined) {
      this.#size += this.#tokens;
      node.value = compile(descriptor);
    }
    return node.value;
  }

  #getLarge<Descriptor>(
    node: Node<Value>,
    descriptor: Descriptor,
    compile: (descriptor: Descriptor) => Value,
  ): Value {
    const { large = [] } = node;
    const known = large.find(([copy]) => matchesSnapshot(descriptor, copy));
    if (known) return known[1];
    const { copy, newValues } = snapshotOf(descriptor);
    this.#size += this.#tokens + newValues;
    const value = compile(copy as Descriptor);
    node.large = [[copy, value], ...large.slice(0, MAX_LARGE_PER_NODE - 1)];
    return value;
  }

  #walk(start: Node<Value>, value: unknown, depth: number): Node<Value> {
    if (!isObject(value) || "~standard" in value)
      return this.#follow(start, typeof value === "number" ? null : value);
    if (this.#tokens > MAX_TOKENS && depth > FIELD_SHAPE_DEPTH) {
      this.#isLarge = true;
      return this.#follow(start, LEFT_OUT);
    }
    const earlier = this.#seen.indexOf(value);
    if (earlier >= 0) return this.#follow(start, earlier);
    this.#seen.push(value);
    let node = this.#follow(start, Array.isArray(value) ? ARRAY : OBJECT);
    for (const key of Object.keys(value))
      node = this.#walk(this.#follow(node, key), value[key], depth + 1);
    return this.#follow(node, END);
  }

  #follow(node: Node<Value>, token: unknown): Node<Value> {
    this.#tokens += typeof token === "string" ? 1 + token.length / CHARACTERS_IN_TOKEN : 1;
    if (node.first && node.firstToken === token) return node.first;
    const isWeak = typeof token === "function" || isObject(token);
    if (!node.first && !isWeak) {
      node.firstToken = token;
      node.first = new Node();
      return node.first;
    }
    if (isWeak) node.byIdentity ??= new WeakMap();
    else node.byText ??= new Map();
    const edges = (isWeak ? node.byIdentity : node.byText) as Map<unknown, Node<Value>>;
    let next = edges.get(token);
    if (!next) {
      next = new Node();
      edges.set(token, next);
    }
    return next;
  }
}
