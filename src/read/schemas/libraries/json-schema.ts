import { isObject } from "../../../base/objects.ts";
import { childInputs, type ExpectedInput, type LazyInput, lazyInputOf } from "../expected-input.ts";
import { offeredJsonSchema, referredTo } from "../input-json-schema.ts";
import { intersectionOf } from "../intersections.ts";
import { DEFAULTED, inputOfType, oneOfLiterals, unionOf } from "../unions.ts";

interface JsonNode {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly JsonNode[];
  readonly oneOf?: readonly JsonNode[];
  readonly allOf?: readonly JsonNode[];
  readonly properties?: Readonly<Record<string, JsonNode>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: JsonNode | boolean;
  readonly prefixItems?: readonly JsonNode[];
  readonly items?: JsonNode | boolean;
  readonly minLength?: number;
  readonly pattern?: string;
  readonly format?: string;
}

type Read = (node: JsonNode) => ExpectedInput;

function orMissing(node: JsonNode): JsonNode {
  return { anyOf: [node, { type: "undefined" }] };
}

function readType(type: string, node: JsonNode, read: Read): ExpectedInput {
  if (type === "string") {
    const isPlain = !(node.minLength || node.pattern || node.format);
    return { kind: type, takesAnyText: isPlain, takesEmptyText: isPlain };
  }
  const { properties, required, prefixItems } = node;
  const keys = Object.entries(properties ?? {}).map(([key, inner]) => {
    return [key, required?.includes(key) ? inner : orMissing(inner)] as const;
  });
  const entries = properties ? Object.fromEntries(keys) : prefixItems;
  const rest = node.items ?? node.additionalProperties;
  return { ...inputOfType(type), ...childInputs(entries, isObject(rest) ? rest : undefined, read) };
}

/** A value must fit all the keywords of a node. */
function readNode(node: JsonNode, root: JsonNode, read: Read): ExpectedInput {
  const { $ref, type = node.properties && "object", allOf = [] } = node;
  const options = node.anyOf ?? node.oneOf;
  const parts = allOf.map(read);
  if ($ref) parts.push(read(referredTo($ref, root) ?? {}));
  if (options) parts.push(unionOf(options.map(read)));
  if (node.enum || "const" in node) parts.push(oneOfLiterals(node.enum ?? [node.const]));
  else if (type) parts.push(unionOf([type].flat().map((name) => readType(name, node, read))));
  const input = intersectionOf(parts);
  return "default" in node ? unionOf([input, DEFAULTED]) : input;
}

/** For ArkType, and any other library that offers Standard JSON Schema. */
export function inputFromJsonSchema(schema: object): LazyInput {
  const root: JsonNode = offeredJsonSchema(schema) ?? {};
  // ArkType leaves `undefined` out of a union's JSON Schema, and names it in its own form.
  const branches = [(schema as { json?: unknown }).json].flat();
  const isOptional = branches.some((branch) => isObject(branch) && branch.unit === "undefined");
  return lazyInputOf(isOptional ? orMissing(root) : root, (node, read) =>
    readNode(node, root, read),
  );
}
