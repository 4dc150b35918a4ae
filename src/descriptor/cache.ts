import { isObject } from "../base/objects.ts";

interface Node<Value> {
  byText?: Map<unknown, Node<Value>>;
  /** Functions and schemas are told apart by identity, and held weakly, since an inline one is new each call. */
  byIdentity?: WeakMap<object, Node<Value>>;
  value?: Value;
}

const MAX_NODES = 50_000;
// Structure markers: no key and no tag is a number.
const [OBJECT, ARRAY, END] = [0, 1, 2];

/** What descriptors compile to, by their content, so that one written inline in a handler is compiled once. */
export class DescriptorCache<Value> {
  #root: Node<Value> = {};
  #size = 0;

  get(descriptor: unknown, compile: () => Value): Value {
    if (this.#size > MAX_NODES) {
      this.#root = {};
      this.#size = 0;
    }
    const node = this.#walk(this.#root, descriptor);
    node.value ??= compile();
    return node.value;
  }

  #walk(start: Node<Value>, value: unknown): Node<Value> {
    if (!isObject(value) || "~standard" in value) return this.#follow(start, value);
    let node = this.#follow(start, Array.isArray(value) ? ARRAY : OBJECT);
    for (const key of Object.keys(value)) node = this.#walk(this.#follow(node, key), value[key]);
    return this.#follow(node, END);
  }

  #follow(node: Node<Value>, token: unknown): Node<Value> {
    const isWeak = typeof token === "function" || isObject(token);
    if (isWeak) node.byIdentity ??= new WeakMap();
    else node.byText ??= new Map();
    const edges = (isWeak ? node.byIdentity : node.byText) as Map<unknown, Node<Value>>;
    let next = edges.get(token);
    if (!next) {
      next = {};
      edges.set(token, next);
      this.#size++;
    }
    return next;
  }
}
