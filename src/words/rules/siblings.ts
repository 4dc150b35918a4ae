import { identityOf, primitiveOf } from "../../base/identity.ts";
import { isObject } from "../../base/objects.ts";
import type { RuleRow, Table, TypeRow } from "../../model/rows.ts";

/** An unticked box and an empty list count as not given. */
function isGiven(value: unknown): boolean {
  return (value ?? "") !== "" && value !== false && !(Array.isArray(value) && value.length === 0);
}

/** What a value is compared by: `valueOf()`, or else `toJSON()`, as for a user's date class. */
function rankOf(value: unknown): unknown {
  const primitive = primitiveOf(value);
  return isObject(primitive) && typeof primitive.toJSON === "function"
    ? primitive.toJSON()
    : primitive;
}

/** Below 0 where `value` comes first; NaN for values that have no order. */
function order(value: unknown, sibling: unknown, type: TypeRow | undefined): number {
  if (type?.compare) return type.compare(value as string, String(primitiveOf(sibling)));
  const [a, b] = [value, sibling].map(rankOf) as [number, number];
  if (isObject(a) || isObject(b)) return Number.NaN;
  if (a > b) return 1;
  return a >= b ? 0 : -1;
}

type Test = (value: unknown, type: TypeRow | undefined, sibling: unknown) => boolean;

/** `message` goes before the sibling's wire name. */
function siblingRule(message: string, test: Test): RuleRow<TypeRow | undefined> {
  return { subject: "sibling", prepare: (_, type) => type?.row, test, message: () => message };
}

function ordered(passes: (order: number) => boolean): Test {
  return (value, type, sibling) =>
    !isGiven(value) || !isGiven(sibling) || passes(order(value, sibling, type));
}

/** Rules that compare a field with another of the same group or shape. */
export const SIBLING_RULES: Table<RuleRow> = {
  eqField: siblingRule(
    "must be the same as",
    (value, type, sibling) =>
      value === undefined || identityOf(value, type) === identityOf(sibling, type),
  ),
  gtField: siblingRule(
    "must be more than",
    ordered((order) => order > 0),
  ),
  gteField: siblingRule(
    "must be at least",
    ordered((order) => order >= 0),
  ),
  requiredWith: {
    ...siblingRule(
      "is required with",
      (value, _, sibling) => value === false || isGiven(value) || !isGiven(sibling),
    ),
    decidesPresence: true,
  },
};
