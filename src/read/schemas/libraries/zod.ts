// Reads zod's own nodes. Its JSON Schema is no use here: zod/mini has none, it hides `preprocess`,
// and making it runs `catch` callbacks.

import type { Table } from "../../../model/rows.ts";
import { childInputs, type ExpectedInput, type NodeReader } from "../expected-input.ts";
import { intersectionOf } from "../intersections.ts";
import { DEFAULTED, inputOfType, NULLABLE, OPTIONAL, oneOfLiterals, unionOf } from "../unions.ts";
import type { ZodNode } from "./zod-node.ts";

const WRAPPERS: Table<ExpectedInput> = {
  optional: OPTIONAL,
  nullable: NULLABLE,
  default: DEFAULTED,
  prefault: DEFAULTED,
  catch: DEFAULTED,
};

function passesEmptyText({ _zod: { def } }: ZodNode): boolean {
  return /^(?:max_length|overwrite|describe|meta)$/.test(def.check as string);
}

export const readZodNode: NodeReader<ZodNode> = ({ _zod: node }, read) => {
  const { def } = node;
  const { type, innerType, options, left, right, catchall } = def;
  if (type === "lazy") return read(node.innerType as ZodNode);
  if (type === "nonoptional") return { ...read(innerType as ZodNode), presence: undefined };
  if (innerType) return unionOf([read(innerType), WRAPPERS[type] ?? { options: [] }]);
  if (def.in) return { ...read(def.in), takesEmptyText: false };
  if (options) return unionOf(options.map(read));
  if (left && right) return intersectionOf([read(left), read(right)]);
  if (type === "literal" || type === "enum") return oneOfLiterals([...(node.values ?? [])]);
  if (type === "template_literal") return { kind: "string" };
  if (type === "string") {
    const isPlain = !def.check && (def.checks ?? []).every(passesEmptyText);
    return { kind: type, takesAnyText: isPlain, takesEmptyText: isPlain };
  }
  const otherKeys = catchall?._zod.def.type === "never" ? undefined : catchall;
  const rest = def.element ?? def.valueType ?? def.rest ?? otherKeys;
  return { ...inputOfType(type), ...childInputs(def.shape ?? def.items, rest, read) };
};
