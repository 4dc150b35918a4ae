// Most options of a union fail on one key: a required one that is absent, or an `enum` that names
// another option. Looking at those keys first costs a fraction of ranking and reading each option.

import type { Field, Member } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import type { RuleUse } from "../model/rows.ts";

/** It is false only for an object that the option would certainly refuse. */
export type QuickCheck = (object: object) => boolean;

function isRequired({ field, constant }: Member, input: Input): boolean {
  const { type, presence, schema, default: fallback } = field;
  const mustBeSent =
    presence === "required" || (presence === "implied" && input.standIn(type) === undefined);
  return mustBeSent && !schema && !fallback && constant === undefined;
}

/** The rule that lists a member's values, if it sees a string just as it was sent. */
function listingRule({ field }: Member): RuleUse | undefined {
  const { type, asJson, coerces } = field;
  if (type.form !== "scalar" || asJson || coerces || type.transforms.length) return undefined;
  const { row, rules } = type;
  const isPlainString = row.kind === "string" && row.isVerbatim && !row.isCustom;
  return isPlainString ? rules.find(({ row }) => row.listsMembers && !row.isCustom) : undefined;
}

export function quickCheckOf({ type, schema, coerces }: Field, input: Input): QuickCheck {
  const members = type.form === "shape" && !schema && !coerces ? type.members : [];
  const required = members
    .filter((member) => isRequired(member, input))
    .map((member) => ({ member, rule: input.isTyped && listingRule(member) }));
  return (object) => {
    for (const { member, rule } of required) {
      const value = input.child(object, member);
      if (value === undefined) return false;
      if (rule && typeof value === "string" && !rule.row.test(value, rule.operand)) return false;
    }
    return true;
  };
}
