// A value as a tree of only what its field declares. The keys of a query or a form, the parts of a
// multipart body and the JSON of a request are each made from it.

import { put } from "../../../base/objects.ts";
import type { Scalar } from "../../../model/field.ts";
import { writtenPath } from "../../../model/walk.ts";
import { mergeAt } from "../../../write/json-output.ts";
import type { JsonScalar, KeyName, NodeMarks, Output } from "../../../write/values/output.ts";
import { cannotCarry } from "./cannot-carry.ts";

/** `null`, or the `undefined` of a list's item. */
export interface EmptyNode extends NodeMarks {
  readonly form: "empty";
  readonly value: null | undefined;
}

export interface ScalarNode extends NodeMarks {
  readonly form: "scalar";
  /** `undefined` in untyped data. */
  readonly type: Scalar | undefined;
  readonly value: unknown;
  readonly json: JsonScalar;
}

export interface ListNode extends NodeMarks {
  readonly form: "list";
  readonly items: readonly ValueNode[];
}

export interface ObjectNode extends NodeMarks {
  readonly form: "object";
  readonly entries: readonly (readonly [KeyName, ValueNode])[];
}

export type ValueNode = EmptyNode | ScalarNode | ListNode | ObjectNode;

export const TREE_OUTPUT: Output = {
  nullValue: (field): EmptyNode => ({ form: "empty", field, value: null }),
  scalar: (json, value, field, type): ScalarNode => ({ form: "scalar", field, type, value, json }),
  list(field, item) {
    const items: ValueNode[] = [];
    const missing: EmptyNode = { form: "empty", field: item, value: item ? undefined : null };
    return {
      add: (child) => void items.push((child as ValueNode | undefined) ?? missing),
      finish: (): ListNode => ({ form: "list", field, items }),
    };
  },
  object(field) {
    const entries: [KeyName, ValueNode][] = [];
    return {
      add: (child, name) => void (child && entries.push([name, child as ValueNode])),
      finish: (): ObjectNode => ({ form: "object", field, entries }),
    };
  },
  mark: (node, marks) => ({ ...(node as ValueNode), ...marks }),
  compact: (node) => node,
};

/** Puts the JSON of a node at a path, where another field may have put its own. */
export function placeJson(
  holder: Record<string, unknown>,
  path: readonly string[],
  node: ValueNode,
): void {
  if (!mergeAt(holder, path, jsonOf(node)))
    cannotCarry(`another field gives ${path.at(-1) || "the body"} another value`);
}

/** The plain data that JSON holds for a node. */
export function jsonOf(node: ValueNode): unknown {
  if (node.form === "empty") return null;
  if (node.form === "list") return node.items.map(jsonOf);
  if (node.form === "scalar") return node.json ?? cannotCarry("JSON holds no file");
  const object: Record<string, unknown> = {};
  for (const [name, inner] of node.entries) {
    if ("field" in name) placeJson(object, writtenPath(name), inner);
    else put(object, name.wire, jsonOf(inner));
  }
  return object;
}
