import type { StandardSchemaV1 } from "@standard-schema/spec";
import { own } from "../../base/objects.ts";
import type { Table } from "../../model/rows.ts";
import { intersect, type Outline } from "./outline.ts";

/** The fields by which valibot's schemas describe themselves. A pipe has those of its first schema. */
export interface ValibotNode extends StandardSchemaV1 {
  type: string;
  async: boolean;
  pipe?: unknown[];
  fallback?: unknown;
  wrapped?: ValibotNode;
  getter?(input: unknown): ValibotNode;
  literal?: unknown;
  options?: ValibotNode[];
  entries?: Record<string, ValibotNode>;
  items?: ValibotNode[];
  item?: ValibotNode;
  value?: ValibotNode;
  rest?: ValibotNode;
}

const KINDS: Table<Outline["kind"]> = {
  number: "number",
  bigint: "int64",
  boolean: "bool",
  date: "date",
  file: "File",
  blob: "File",
  record: "object",
  map: "map",
  array: "array",
  set: "set",
};

export function outlineValibot(node: ValibotNode): Outline<ValibotNode> {
  const { type, wrapped, options, entries, items } = node;
  if (wrapped) {
    const inner = outlineValibot(wrapped);
    const allows = !type.startsWith("non_");
    return {
      ...inner,
      ...(!type.endsWith("nullable") && { optional: allows }),
      ...(type.includes("null") && { nullable: allows }),
    };
  }
  if (node.getter && !node.async) return outlineValibot(node.getter(undefined));
  if (type === "literal") return { literals: [node.literal] };
  if (type === "picklist" || type === "enum") return { literals: options };
  if (type === "intersect") return intersect((options ?? []).map(outlineValibot));
  if (options) return { options };
  if (type === "string") {
    const takesEmpty = !node.pipe || (!node.async && !(node["~standard"].validate("") as { issues?: unknown }).issues);
    return { kind: "string", isFree: !node.pipe, takesEmpty };
  }
  return {
    kind: entries ? "object" : items ? "array" : own(KINDS, type),
    optional: node.fallback !== undefined,
    entries: entries ?? (items as unknown as Record<string, ValibotNode> | undefined),
    rest: node.rest ?? node.item ?? node.value,
  };
}
