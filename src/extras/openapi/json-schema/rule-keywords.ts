// The JSON Schema of each built-in rule on a value.

import { literalPattern } from "../../../base/literal-pattern.ts";
import type { Scalar } from "../../../model/field.ts";
import type { Table } from "../../../model/rows.ts";
import type { Bounds } from "../../../words/rules/sizes.ts";
import type { Pattern } from "../../../words/rules/text.ts";
import type { Members, Multiple } from "../../../words/rules/values.ts";
import { exactInteger, type Keywords } from "./keywords.ts";
import { patternKeyword } from "./patterns.ts";

type RuleKeywords = (operand: never, type: Scalar) => Keywords;

function isNumeric({ base: { kind, print } }: Scalar): boolean {
  return (
    kind === "number" || kind === "bigint" || kind === "decimal" || (kind === "open" && !print)
  );
}

/**
 * Whether a type normalizes what was sent, as `uuid` lowers its case. Rules see only the result.
 */
function isNormalized({ base }: Scalar): boolean {
  return base.canonical !== undefined;
}

function lengths({ low, high, isStrict }: Bounds, unit: number): Keywords {
  const least = isStrict ? Math.floor(Number(low)) + 1 : Math.ceil(Number(low));
  const most = isStrict ? Math.ceil(Number(high)) - 1 : Math.floor(Number(high));
  return {
    ...(Number.isFinite(least) && { minLength: Math.max(0, least) * unit }),
    ...(Number.isFinite(most) && { maxLength: Math.max(0, most) * unit }),
  };
}

function bounds(operand: Bounds, type: Scalar): Keywords {
  if (type.base.kind === "string") return lengths(operand, 1);
  if (type.base.kind === "bytes" && type.word === "hex") return lengths(operand, 2);
  if (!isNumeric(type)) return {};
  const [low, high] = [Number(operand.low), Number(operand.high)];
  return {
    ...(Number.isFinite(low) && { [operand.isStrict ? "exclusiveMinimum" : "minimum"]: low }),
    ...(Number.isFinite(high) && { [operand.isStrict ? "exclusiveMaximum" : "maximum"]: high }),
  };
}

function members({ values }: Members, type: Scalar): Keywords {
  const { kind } = type.base;
  if (kind === "bigint")
    return { enum: [...new Set(values.flatMap((value) => [exactInteger(value), String(value)]))] };
  const isPlain = ["string", "number", "boolean", "calendar"].includes(kind) && !isNormalized(type);
  return isPlain ? { enum: [...new Set(values)] } : {};
}

function coordinate(limit: number, { base }: Scalar): Keywords {
  return base.kind === "number" || base.kind === "decimal"
    ? { minimum: -limit, maximum: limit }
    : {};
}

const matches = ({ source }: RegExp): Keywords => patternKeyword(source);

export const RULE_KEYWORDS: Table<RuleKeywords> = {
  alpha: matches,
  alphadash: matches,
  alphanum: matches,
  ulid: matches,
  pattern: ({ expression }: Pattern, type) => (isNormalized(type) ? {} : matches(expression)),
  ascii: () => ({ pattern: "^[\\x00-\\x7f]*$" }),
  lowercase: () => ({ pattern: "^[^A-Z]*$" }),
  uppercase: () => ({ pattern: "^[^a-z]*$" }),
  email: () => ({ format: "email" }),
  ipv4: () => ({ format: "ipv4" }),
  ipv6: () => ({ format: "ipv6" }),
  ip: () => ({ anyOf: [{ format: "ipv4" }, { format: "ipv6" }] }),
  scheme: (schemes: string[]) => ({ pattern: `^(?:${schemes.map(literalPattern).join("|")}):` }),
  min: bounds,
  gte: bounds,
  gt: bounds,
  max: bounds,
  lte: bounds,
  lt: bounds,
  len: bounds,
  range: bounds,
  equal: (operand: Members | Bounds, type) =>
    "texts" in operand ? members(operand, type) : bounds(operand, type),
  enum: members,
  // An exponent moves the point, which a pattern cannot follow.
  scale: (most: number) => ({ pattern: `^[^.]*(?:\\.\\d{0,${most}}0*)?$|[eE]` }),
  // Validators divide in binary, where 0.3 is no multiple of 0.1.
  multipleOf: ({ step }: Multiple) =>
    typeof step === "string" ? {} : { multipleOf: Number(step) },
  lat: coordinate,
  lon: coordinate,
  accept: ([only, other]: string[]) =>
    only?.includes("/") && !other ? { contentMediaType: only } : {},
};
