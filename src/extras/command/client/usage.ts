// Where each type of an API is used. That decides what a written client must know of it, and
// whether it can do without the binder.

import { remembered } from "../../../base/objects.ts";
import type { AnyOf, Field, Type } from "../../../model/field.ts";
import { anyFieldIn, childrenOf, optionsOf } from "../../../model/walk.ts";
import { isSentAsText } from "../../../read/convert.ts";
import { scalarObstacle } from "./scalars.ts";
import { unionObstacle } from "./union-overlap.ts";

/**
 * `json`, `text`, `flat` (text with no nested keys) and `coerced` (JSON under `coerce`) are places
 * in a request. `choosing` is inside an option that a union must tell from a similar one.
 */
export type Usage = "json" | "text" | "flat" | "coerced" | "response" | "choosing";

export interface UsedField {
  /** Its name in errors. */
  readonly label: string;
  readonly field: Field;
  readonly usage: Usage;
}

export interface ApiUsage {
  /** The fields of requests and the bodies of responses. */
  readonly roots: readonly UsedField[];
  readonly byType: ReadonlyMap<Type, ReadonlySet<Usage>>;
  /** A line for each field that needs the binder. */
  readonly obstacles: readonly string[];
}

/** The kinds of JSON that an option may read. Options that take the same value share one too. */
function jsonKindsOf({ type, schema }: Field): string[] {
  const all = ["string", "number", "boolean", "array", "object"];
  if (schema || type.form === "anyOf") return all;
  if (type.form !== "scalar") return [type.form === "list" ? "array" : "object"];
  const { row } = type;
  if (row.kind === "open" || isSentAsText(type)) return all;
  if (row.unquoted) return [row.kind];
  return row.parsesDigits || row.printsNumber || row.kind === "number"
    ? ["string", "number"]
    : ["string"];
}

function isChoosing(option: Field, union: AnyOf, usage: Usage): boolean {
  if (usage !== "json" && usage !== "response") return true;
  const kinds = jsonKindsOf(option);
  return optionsOf(union).some(
    (other) => other !== option && jsonKindsOf(other).some((kind) => kinds.includes(kind)),
  );
}

export function coercesItsValue({ coerces, type }: Field): boolean {
  return coerces || (type.form === "anyOf" && optionsOf(type).some((option) => option.coerces));
}

/** How a field's own words change the usage of its type. */
function usageOfType({ field, usage }: UsedField): Usage | undefined {
  if (usage === "response") return field.schema ? undefined : usage;
  if (usage === "choosing") return usage;
  if (usage === "coerced" || ((usage === "json" || field.asJson) && coercesItsValue(field)))
    return "coerced";
  return field.asJson ? "json" : usage;
}

function fieldsInside(type: Type, label: string, usage: Usage): UsedField[] {
  if (type.form === "anyOf") {
    return optionsOf(type).flatMap((field): UsedField[] => [
      { label, field, usage },
      ...(isChoosing(field, type, usage) ? [{ label, field, usage: "choosing" } as const] : []),
    ]);
  }
  // The items of a set are compared too.
  const compared = type.form === "list" && type.word === "set" ? type.item : undefined;
  const hasSpellings = compared?.type.form === "scalar" && compared.type.row.canonical;
  return [
    ...(hasSpellings ? [{ label, field: compared, usage: "choosing" } as const] : []),
    ...labelledChildren(type, label, usage),
  ];
}

function labelledChildren(type: Type, label: string, usage: Usage): UsedField[] {
  return childrenOf(type).map((field, index) => {
    const key = type.form === "shape" ? type.members[index]?.key : undefined;
    // Linked shapes may be thousands deep.
    return {
      label: key === undefined || label.length > 200 ? label : `${label}.${key}`,
      field,
      usage,
    };
  });
}

function obstacleIn(type: Type, usage: Usage): string | undefined {
  if (type.form === "scalar") return scalarObstacle(type);
  if (type.form !== "anyOf" || usage === "response" || usage === "choosing") return undefined;
  // Without its scalars, nothing can be said of a union, and they have their own lines.
  if (hasScalarObstacle({ type } as Field)) return undefined;
  return unionObstacle(type, usage === "coerced" ? "text" : usage);
}

const hasScalarObstacle = anyFieldIn(
  ({ type }) => type.form === "scalar" && scalarObstacle(type) !== undefined,
);

export function usageOf(roots: readonly UsedField[], same: (type: Type) => Type): ApiUsage {
  const byType = new Map<Type, Set<Usage>>();
  const obstacles = new Set<string>();
  const queue = [...roots];
  for (const used of queue) {
    const type = same(used.field.type);
    const usage = usageOfType(used);
    const usages = usage && remembered(byType, type, () => new Set());
    if (!usage || !usages || usages.has(usage)) continue;
    usages.add(usage);
    const obstacle = usage === "choosing" ? undefined : obstacleIn(type, usage);
    if (obstacle) obstacles.add(`${used.label} ${obstacle}`);
    for (const inner of fieldsInside(type, used.label, usage)) queue.push(inner);
  }
  return { roots, byType, obstacles: [...obstacles] };
}
