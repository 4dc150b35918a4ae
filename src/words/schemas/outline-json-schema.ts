import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import { attempt, isObject, own } from "../../base/objects.ts";
import type { Table } from "../../model/rows.ts";
import { intersect, type Outline, type Outliner } from "./outline.ts";

interface JsonNode {
  $ref?: string;
  type?: string | string[];
  format?: string;
  const?: unknown;
  enum?: unknown[];
  anyOf?: JsonNode[];
  oneOf?: JsonNode[];
  allOf?: JsonNode[];
  properties?: Record<string, JsonNode>;
  required?: string[];
  additionalProperties?: JsonNode | boolean;
  prefixItems?: JsonNode[];
  items?: JsonNode | boolean;
  minLength?: number;
  pattern?: string;
}

// JSON Schema has no dates, bigints or files, so zod and ArkType are asked to name them in `type`.
const KINDS: Table<Outline["kind"]> = {
  string: "string",
  number: "number",
  integer: "number",
  boolean: "bool",
  object: "object",
  array: "array",
  date: "date",
  bigint: "int64",
  file: "File",
};

const LIBRARY_OPTIONS: Record<string, unknown> = {
  unrepresentable: "any",
  override({ zodSchema, jsonSchema }: { zodSchema: { _zod: { def: { type: string } } }; jsonSchema: JsonNode }): void {
    const { type } = zodSchema._zod.def;
    if (/^(?:date|bigint|file)$/.test(type)) jsonSchema.type = type;
  },
  fallback: {
    default: ({ base }: { base: JsonNode }): JsonNode => base,
    date: (): JsonNode => ({ type: "date" }),
    domain: ({ domain }: { domain: string }): JsonNode => ({ type: domain }),
    proto: ({ proto }: { proto: { name: string } }): JsonNode => ({ type: proto.name.toLowerCase() }),
  },
};

/** The node that a `$ref` such as `#/$defs/a` points at. */
export function referredTo($ref: string, root: object): unknown {
  const keys = $ref.split("/").slice(1);
  return keys.reduce<unknown>((holder, key) => (holder as Table<unknown>)?.[key], root);
}

function outlineNode(node: JsonNode, root: JsonNode): Outline<JsonNode> {
  const { $ref, type, allOf, properties, prefixItems } = node;
  if ($ref) return outlineNode(referredTo($ref, root) ?? {}, root);
  if ("const" in node || node.enum) return { literals: node.enum ?? [node.const] };
  if (allOf) return intersect(allOf.map((part) => outlineNode(part, root)));
  const all =
    node.anyOf ?? node.oneOf ?? (Array.isArray(type) ? type.map((one) => ({ ...node, type: one })) : undefined);
  if (all) {
    const options = all.filter((option) => option.type !== "null");
    const nullable = options.length < all.length;
    return options.length === 1 ? { ...outlineNode(options[0] as JsonNode, root), nullable } : { options, nullable };
  }
  const isFree = type === "string" && !(node.minLength || node.pattern || node.format);
  const rest = node.items ?? node.additionalProperties;
  return {
    kind: own(KINDS, type as string),
    isFree,
    takesEmpty: isFree,
    entries: properties ?? (prefixItems as unknown as Record<string, JsonNode> | undefined),
    required: node.required ?? [],
    rest: isObject(rest) ? rest : undefined,
  };
}

/** A schema's input through Standard JSON Schema. The converter is the schema's own, so it adds nothing to a bundle. */
export function inputJsonSchema(schema: Partial<StandardJSONSchemaV1>): JsonNode | undefined {
  const options = { target: "draft-2020-12", libraryOptions: LIBRARY_OPTIONS };
  return attempt(() => schema["~standard"]?.jsonSchema.input(options));
}

export function jsonSchemaOutliner(schema: Partial<StandardJSONSchemaV1>): Outliner {
  const root = inputJsonSchema(schema) ?? {};
  return { root, outline: (node) => outlineNode(node, root) };
}
