// The keywords that count items and keys, and those for undeclared keys.

import type { Dictionary, List, Shape } from "../../../model/field.ts";
import type { RuleUse } from "../../../model/rows.ts";
import { isOutput, type SchemaContext } from "./context.ts";
import { constrain, type Keywords, requiredKeys } from "./keywords.ts";

function countsOf(rules: readonly RuleUse[], unit: "Items" | "Properties", more = 0): Keywords {
  const keywords: Keywords = {};
  for (const { word, row, operand } of rules) {
    if (row.subject === "count")
      constrain(keywords, { [word.replace("Items", unit)]: Number(operand) + more });
  }
  return keywords;
}

export function countKeywords(
  { form, rules }: List | Dictionary,
  { medium }: SchemaContext,
): Keywords {
  if (isOutput(medium)) return {};
  if (form === "dictionary") return countsOf(rules, "Properties");
  const isUnique = rules.some(({ row }) => row.subject === "items");
  return { ...countsOf(rules, "Items"), ...(isUnique && { uniqueItems: true }) };
}

/** The binder counts the keys of its result, which are not always those that were sent. */
function keyCounts({ rules, members, undeclared, isPartial }: Shape, schema: Keywords): Keywords {
  const keys = Object.keys(schema.properties ?? {});
  const required = requiredKeys(schema);
  if (keys.length < members.length || (!isPartial && required.length < keys.length)) return {};
  const constants = members.filter(({ constant }) => constant !== undefined).length;
  const counts = countsOf(rules, "Properties", constants);
  if (undeclared !== "dropped") return counts;
  const { minProperties } = counts;
  const choices = keys.filter((key) => !required.includes(key)).map((key) => ({ required: [key] }));
  // Type generators cannot handle a bare `anyOf` beside `properties`, so it goes in an `allOf`.
  return Number(minProperties) > constants && choices.length
    ? { minProperties, allOf: [{ anyOf: choices }] }
    : {};
}

/** What becomes of other keys than those in `schema`, and how many keys there may be. */
export function undeclaredKeywords(
  shape: Shape,
  schema: Keywords,
  { medium }: SchemaContext,
): Keywords {
  const { undeclared, members } = shape;
  // A server may add keys to a response later.
  if (isOutput(medium)) return undeclared === "kept" ? { additionalProperties: true } : {};
  const counts = keyCounts(shape, schema);
  if (undeclared !== "kept")
    return undeclared === "refused" ? { additionalProperties: false, ...counts } : counts;
  const isOnWire = (key: string): boolean =>
    members.some(({ wire, path }) => wire === key || path[0] === key);
  const taken = members.map(({ key }) => key).filter((key) => !isOnWire(key));
  return {
    additionalProperties: true,
    ...(taken.length && { propertyNames: { not: { enum: taken } } }),
    ...counts,
  };
}
