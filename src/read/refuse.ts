import { overLimit } from "../base/refusal.ts";
import type { Field, Scalar, Shape, Type } from "../model/field.ts";
import type { PlacedRefusal } from "../model/input.ts";
import { optionsOf } from "../model/walk.ts";
import { FAILED } from "./result.ts";
import type { Run } from "./run.ts";

export function refuseDepth(field: Field, run: Run): typeof FAILED {
  return run.refuse(field, overLimit("depth", run.scope.settings.limits.depth));
}

/** Reports refusals of values inside the one being read, each at its own path. */
export function refuseParts(
  field: Field,
  parts: readonly PlacedRefusal[],
  run: Run,
): typeof FAILED {
  const { depth } = run;
  for (const { steps, refusal, source } of parts.slice(0, run.scope.settings.limits.issues)) {
    run.source = source ?? run.source;
    for (const step of steps) run.enter(run.depth, step);
    run.refuse(field, refusal);
    run.depth = depth;
  }
  return FAILED;
}

const MAX_KEYS_SHOWN = 4;

function describeScalar({ row, rules }: Scalar): string {
  const sample = row.kind === "string" ? "" : 0;
  const messages = rules.map((rule) => rule.row.message(rule.operand, sample));
  return messages.length ? `${row.expected} that ${messages.join(" and ")}` : row.expected;
}

function describeShape({ members }: Shape): string {
  const shown = members.slice(0, MAX_KEYS_SHOWN).map(({ wire }) => wire);
  if (members.length > shown.length) shown.push("…");
  return shown.length ? `an object with ${shown.join(", ")}` : "an object";
}

function describeOption({ type, isTypedBySchema }: Field): string {
  if (isTypedBySchema) return "valid by its schema";
  if (type.form === "scalar") return describeScalar(type);
  if (type.form === "shape") return describeShape(type);
  if (type.form === "keyedUnion") return `an object with ${type.key.wire}`;
  if (type.form === "list" && type.item.type.form === "scalar" && !type.item.isTypedBySchema)
    return `a list in which each item is ${describeScalar(type.item.type)}`;
  return expectationOf(type);
}

/** Completes "must be …". */
export function expectationOf(type: Type): string {
  if (type.form === "scalar") return type.row.expected;
  if (type.form === "anyOf") return [...new Set(optionsOf(type).map(describeOption))].join(", or ");
  return type.form === "list" ? "a list" : "an object";
}
