// Text input as plain data, for `unknown` and for users' code.

import { chargeHeap, isHeapSpent, overHeapLimit } from "../../base/heap.ts";
import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import { isPlainObject, put } from "../../base/objects.ts";
import { caughtRefusal, malformed, overLimit, Refusal } from "../../base/refusal.ts";
import type { Scope } from "../../model/scope.ts";
import { KeyTree } from "../key-tree.ts";
import { Part } from "../part.ts";
import { entriesOf, NamedItems } from "./containers.ts";
import { treeItems } from "./tree-items.ts";

function fromKeys(holder: object, scope: Scope, depth: number): unknown {
  const { limits } = scope.settings;
  if (depth > limits.depth) throw overLimit("depth", limits.depth);
  chargeHeap(scope, HEAP_BYTES.HASH_TABLE);
  if (isHeapSpent(scope)) throw overHeapLimit(scope);
  // Each level is read only once here, so a copy is used that does not cache its levels.
  const keyed = holder instanceof KeyTree ? holder.detached() : holder;
  if (keyed instanceof KeyTree) {
    const list = keyed.isList() && treeItems(keyed, undefined, (values) => values);
    if (list instanceof Refusal) throw list;
    if (list) return list.items.map((item) => convert(item, scope, depth + 1));
    if (keyed.values.length) throw malformed("must be either a value or a set of keys");
  }
  const plain: Record<string, unknown> = {};
  const [keys, values] = entriesOf(keyed);
  for (let index = 0; index < keys.length; index++) {
    put(plain, keys[index] as string, convert(values[index], scope, depth + 1));
  }
  return plain;
}

function convert(raw: unknown, scope: Scope, depth: number): unknown {
  if (raw instanceof Part) {
    const value = raw.isFile ? raw.file() : raw.json(scope);
    if (value instanceof Refusal) throw value;
    return value;
  }
  if (raw instanceof Refusal) throw raw;
  if (raw instanceof NamedItems) return convert(raw.items, scope, depth);
  if (raw instanceof KeyTree || raw instanceof Headers) return fromKeys(raw, scope, depth);
  const isRepeats = Array.isArray(raw) && !raw.some(isPlainObject);
  return isRepeats ? raw.map((item) => convert(item, scope, depth + 1)) : raw;
}

/** Gives a `Refusal` if any of it cannot be read. */
export function toPlain(raw: unknown, scope: Scope): unknown {
  try {
    return convert(raw, scope, 1);
  } catch (error) {
    return caughtRefusal(error);
  }
}
