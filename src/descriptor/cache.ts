import { isObject } from "../base/objects.ts";
import { checkNesting } from "./stack.ts";

class Node<Value> {
  /** Most nodes have one edge, which needs no table. */
  firstToken: unknown = undefined;
  first: Node<Value> | undefined = undefined;
  byText: Map<unknown, Node<Value>> | undefined = undefined;
  /** Functions and schemas are held weakly, since an inline one is new each call. */
  byIdentity: WeakMap<object, Node<Value>> | undefined = undefined;
  value: Value | undefined = undefined;
}

/** In tokens, each of which stands for some hundred bytes of a plan. */
const CAPACITY = 40_000;
const CHARACTERS_IN_TOKEN = 32;
// Structure markers: no key and no tag is a number. Those from 0 up point back at an object.
const [OBJECT, ARRAY, END] = [-1, -2, -3];

/**
 * What descriptors compile to, by their content, so that one written inline in a handler is
 * compiled once.
 */
export class DescriptorCache<Value> {
  #root = new Node<Value>();
  /** The tokens of all that is held. Descriptors that share their start still have whole plans. */
  #size = 0;
  #walked = 0;
  /** The objects of the descriptor being walked, which may hold themselves. */
  readonly #seen: object[] = [];

  get(descriptor: unknown, compile: () => Value): Value {
    if (this.#size > CAPACITY) {
      this.#root = new Node();
      this.#size = 0;
    }
    this.#walked = 0;
    this.#seen.length = 0;
    const node = this.#walk(this.#root, descriptor, 0);
    this.#seen.length = 0;
    if (node.value === undefined) {
      this.#size += this.#walked;
      node.value = compile();
    }
    return node.value;
  }

  #walk(start: Node<Value>, value: unknown, depth: number): Node<Value> {
    if (!isObject(value) || "~standard" in value)
      return this.#follow(start, typeof value === "number" ? null : value);
    const earlier = this.#seen.indexOf(value);
    if (earlier >= 0) return this.#follow(start, earlier);
    checkNesting(depth / 2);
    this.#seen.push(value);
    let node = this.#follow(start, Array.isArray(value) ? ARRAY : OBJECT);
    for (const key of Object.keys(value))
      node = this.#walk(this.#follow(node, key), value[key], depth + 1);
    return this.#follow(node, END);
  }

  #follow(node: Node<Value>, token: unknown): Node<Value> {
    this.#walked += typeof token === "string" ? 1 + token.length / CHARACTERS_IN_TOKEN : 1;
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
