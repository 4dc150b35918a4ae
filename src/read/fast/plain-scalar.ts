import type { Field, Scalar } from "../../model/field.ts";
import type { RuleUse } from "../../model/rows.ts";

/** A scalar whose valid input is a primitive that needs no converting in JSON. */
export interface PlainScalar {
  readonly kind: "string" | "number" | "boolean";
  /** A number's value, or a string's `length`, from `least` to `most` passes every bound. */
  readonly least: number;
  readonly most: number;
  /** The rules that are not bounds. */
  readonly rules: readonly RuleUse[];
}

export function plainScalarOf({ type }: Field): PlainScalar | undefined {
  const { row, transforms } = type as Scalar;
  if (type.form !== "scalar" || transforms.length || row.isCustom) return undefined;
  const { kind } = row;
  const isPlain =
    kind === "string" ? row.isVerbatim : row.unquoted && (kind === "boolean" || row.range);
  if (!isPlain) return undefined;
  let least = Number(row.range?.[0] ?? 0);
  let most = Number(row.range?.[1] ?? Number.POSITIVE_INFINITY);
  const rules: RuleUse[] = [];
  for (const rule of type.rules) {
    const range = rule.row.range?.(rule.operand);
    if (!range) rules.push(rule);
    else {
      // A string is measured in code points, each of which takes one or two units of its length.
      least = Math.max(least, kind === "string" ? 2 * Math.ceil(range[0]) - 1 : range[0]);
      most = Math.min(most, range[1]);
    }
  }
  return { kind: kind as PlainScalar["kind"], least, most, rules };
}
