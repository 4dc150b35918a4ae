// A Standard Schema's input as JSON Schema, and the references inside that.

import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import { attempt, isObject, own } from "../../base/objects.ts";
import type { JsonSchema } from "../../model/rows.ts";
import { zodJsonSchema } from "./libraries/zod-json-schema.ts";
import { isZod, type ZodNode } from "./libraries/zod-node.ts";

// JSON Schema has no dates, bigints or files, so ArkType and zod are asked to name them in `type`.
function named(type: string, otherwise: JsonSchema): JsonSchema {
  return /^(?:date|bigint|file|blob)$/.test(type) ? { type } : otherwise;
}

interface Unrepresentable {
  base: JsonSchema;
  domain: string;
  unit: unknown;
  proto: { name: string };
}

const ARKTYPE_OPTIONS: Record<string, unknown> = {
  fallback: {
    default: ({ base }: Unrepresentable) => base,
    date: () => ({ type: "date" }),
    domain: ({ domain, base }: Unrepresentable) => named(domain, base),
    unit: ({ unit, base }: Unrepresentable) => named(typeof unit, base),
    proto: ({ proto, base }: Unrepresentable) => named(proto.name.toLowerCase(), base),
  },
};

const ZOD_OPTIONS: Record<string, unknown> = {
  unrepresentable: "any",
  override({ zodSchema, jsonSchema }: { zodSchema: ZodNode; jsonSchema: object }): void {
    Object.assign(jsonSchema, named(zodSchema._zod.def.type, {}));
  },
};

/**
 * What a schema offers through Standard JSON Schema, whose converter is its own and not in our
 * bundle.
 */
export function offeredJsonSchema(
  schema: Partial<StandardJSONSchemaV1>,
  libraryOptions: Record<string, unknown> = ARKTYPE_OPTIONS,
): JsonSchema | undefined {
  return attempt(() =>
    schema["~standard"]?.jsonSchema.input({ target: "draft-2020-12", libraryOptions }),
  );
}

/** The JSON Schema of a schema's input, for OpenAPI. */
export function inputJsonSchema(schema: Partial<StandardJSONSchemaV1>): JsonSchema | undefined {
  if (!isZod(schema)) return offeredJsonSchema(schema);
  return offeredJsonSchema(schema, ZOD_OPTIONS) ?? attempt(() => zodJsonSchema(schema));
}

function follow(pointer: string, root: object): unknown {
  const [start, ...keys] = pointer.split("/");
  let node: unknown = start === "#" ? root : undefined;
  for (const key of keys) {
    node = isObject(node) ? own(node, key.replaceAll("~1", "/").replaceAll("~0", "~")) : undefined;
  }
  return node;
}

/** The node that a `$ref` such as `#/$defs/a` points at. Not every library percent-encodes one. */
export function referredTo($ref: string, root: object): unknown {
  return follow($ref, root) ?? attempt(() => follow(decodeURIComponent($ref), root));
}
