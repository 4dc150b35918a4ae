import type { Table } from "../../base/objects.ts";
import { identity } from "./check.ts";

export interface SiblingRule {
  test(value: unknown, sibling: unknown): boolean;
  /** Goes before the sibling's wire name. */
  readonly message: string;
}

/** An unticked box and an empty list are as good as nothing. */
function isGiven(value: unknown): boolean {
  return (value ?? "") !== "" && value !== false && !(Array.isArray(value) && value.length === 0);
}

function ordered(message: string, passes: (value: number, sibling: number) => boolean): SiblingRule {
  return {
    test: (value, sibling) =>
      !isGiven(value) || !isGiven(sibling) || passes(identity(value) as number, identity(sibling) as number),
    message,
  };
}

/** Rules that compare a field with another of the same group or shape. */
export const SIBLING_RULES: Table<SiblingRule> = {
  eqField: {
    test: (value, sibling) => value === undefined || identity(value) === identity(sibling),
    message: "must be the same as",
  },
  gtField: ordered("must be more than", (value, sibling) => value > sibling),
  gteField: ordered("must be at least", (value, sibling) => value >= sibling),
  requiredWith: {
    test: (value, sibling) => value === false || isGiven(value) || !isGiven(sibling),
    message: "is required with",
  },
};
