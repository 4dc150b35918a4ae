// A value as a tree of only what its field declares. What is read back is compared with it.

import type { Scalar } from "../../../model/field.ts";
import type { Scope } from "../../../model/scope.ts";
import { exactNumber } from "../../../wire/json-text.ts";
import { printScalar } from "../../../write/print.ts";
import type { JsonScalar, KeyName, NodeMarks, Output } from "../../../write/values/output.ts";
import type { WireItems, WireNode } from "../shared/wire-value.ts";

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

function textOf({ type, value, json }: ScalarNode, scope: Scope): string | Blob {
  if (typeof json === "string") return json;
  if (value instanceof Blob) return value;
  return type ? printScalar(value, type, scope) : String(json);
}

function toWireItems({ items, field, isOption, asJson }: ListNode, scope: Scope): WireItems {
  const isList = field?.type.form === "list" && !isOption;
  return {
    items: items.map((item) => toWireNode(item, scope)),
    asJson,
    separator: field?.separator,
    isImplied: isList && field.presence === "implied" && !field.default && !field.schema,
    isDeclared: isList || field?.schema !== undefined,
  };
}

/** The same tree without the model, from which the request is made. */
export function toWireNode(node: ValueNode, scope: Scope): WireNode {
  const { asJson } = node;
  switch (node.form) {
    case "empty":
      return { json: null, text: "", asJson: node.value === null && node.field?.asJson };
    case "scalar": {
      const json = node.type?.asNumber ? exactNumber(node.json as string) : node.json;
      return { json, text: textOf(node, scope), asJson };
    }
    case "list":
      return toWireItems(node, scope);
    case "object":
      return {
        entries: node.entries.map(([name, inner]) => [name, toWireNode(inner, scope)]),
        asJson,
      };
  }
}
