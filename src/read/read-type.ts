import type { Type } from "../model/field.ts";
import type { AppliedCheck } from "../words/rules/check.ts";
import { dictionaryReader, listReader } from "./read-collection.ts";
import { type Blank, type LeafRules, scalarReader } from "./read-scalar.ts";
import { shapeReader } from "./read-shape.ts";
import type { Reader } from "./run.ts";

/** Builds the closures that read a type. `listChecks` apply to the outermost collection. */
export function typeReader(
  type: Type,
  rules: LeafRules,
  blank: Blank,
  listChecks: readonly AppliedCheck[] = [],
): Reader {
  if (type.form === "scalar") return scalarReader(type, rules, blank);
  if (type.form === "shape") return shapeReader(type, rules.checks);
  const readItem = typeReader(type.item, rules, "kept");
  if (type.form === "list") return listReader(type, readItem, rules, listChecks);
  return dictionaryReader(type, scalarReader(type.key, { checks: [] }, "kept"), readItem, listChecks);
}
