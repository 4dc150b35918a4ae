// The keywords that count items and keys, and those for undeclared keys.

import type { Dictionary, List, Shape } from "../../../model/field.ts";
import type { RuleUse } from "../../../model/rows.ts";
import { writtenPath } from "../../../model/walk.ts";
import { isOutput, isText, type SchemaContext } from "./context.ts";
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

/** A count that takes more alternatives than this is left unsaid. */
const MAX_CHOICES = 30;

/** The ways to choose `count` of some items; `undefined` if they are too many. */
function choicesOf<Item>(items: readonly Item[], count: number): Item[][] | undefined {
  if (count > items.length) return [];
  let choices: number[][] = [[]];
  for (let left = count; left > 0; left--) {
    choices = choices.flatMap((chosen) =>
      [...items.keys()]
        .slice((chosen.at(-1) ?? -1) + 1, items.length - left + 1)
        .map((index) => [...chosen, index]),
    );
    if (choices.length > MAX_CHOICES) return undefined;
  }
  return choices.map((chosen) => chosen.map((index) => items[index] as Item));
}

/** A key that need not be sent. Where `null` stands for its absence, a `null` is not counted. */
interface OptionalKey {
  readonly name: string;
  readonly ignoresNull: boolean;
}

/** The schema of an object that has at least `count` of these keys. */
function hasAtLeast(count: number, keys: readonly OptionalKey[]): Keywords | undefined {
  const anyOf = choicesOf(keys, count)?.map((chosen) => {
    const notNull = chosen
      .filter(({ ignoresNull }) => ignoresNull)
      .map(({ name }) => [name, { not: { type: "null" } }]);
    const required = chosen.map(({ name }) => name);
    return { required, ...(notNull.length && { properties: Object.fromEntries(notNull) }) };
  });
  return anyOf && (anyOf.length ? { anyOf } : { not: {} });
}

/**
 * The binder counts the keys that it keeps, without the key of a `by`. Where `minProperties` and
 * `maxProperties` would count others too, the keys that may be sent together are listed.
 */
function keyCounts(shape: Shape, schema: Keywords, { medium }: SchemaContext): Keywords {
  const { rules, members, undeclared, isPartial } = shape;
  if (!rules.length || Object.keys(schema.properties ?? {}).length < members.length) return {};
  const required = requiredKeys(schema);
  const optional: OptionalKey[] = [];
  const byKeys = { required: 0, optional: 0 };
  for (const member of members) {
    const { wire, field, constant } = member;
    const name = isText(medium) ? wire : (writtenPath(member)[0] as string);
    const isRequired = required.includes(name);
    if (constant !== undefined) byKeys[isRequired ? "required" : "optional"]++;
    else if (!isRequired)
      optional.push({ name, ignoresNull: !isPartial && !isText(medium) && !field.nullable });
  }
  const { minProperties: least, maxProperties: most } = countsOf(
    rules,
    "Properties",
    byKeys.required,
  ) as Record<string, number | undefined>;
  const atLeast = least !== undefined && { minProperties: least };
  const atMost = most !== undefined && { maxProperties: most + byKeys.optional };
  const countsAll = !byKeys.optional && !optional.some(({ ignoresNull }) => ignoresNull);
  if (undeclared === "kept" || (undeclared === "refused" && countsAll))
    return { ...atLeast, ...atMost };

  const missing = (least ?? 0) - required.length;
  const spare = (most ?? Number.POSITIVE_INFINITY) - required.length;
  const enough = missing > 0 && hasAtLeast(missing, optional);
  const tooMany = spare < optional.length && (spare < 0 ? {} : hasAtLeast(spare + 1, optional));
  // Type generators cannot handle a bare `anyOf` beside `properties`, so it goes in an `allOf`.
  const allOf = [enough, tooMany && { not: tooMany }].filter(Boolean);
  return {
    ...(missing > 0 && atLeast),
    ...(undeclared === "refused" && tooMany === undefined && atMost),
    ...(allOf.length && { allOf }),
  };
}

/**
 * What becomes of other keys than those in `schema`, and how many keys there may be. `others` is
 * the schema of those that are kept.
 */
export function undeclaredKeywords(
  shape: Shape,
  schema: Keywords,
  others: Keywords | boolean,
  context: SchemaContext,
): Keywords {
  const { undeclared, members } = shape;
  // A server may add keys to a response later.
  if (isOutput(context.medium))
    return undeclared === "kept" ? { additionalProperties: others } : {};
  const counts = keyCounts(shape, schema, context);
  if (undeclared !== "kept")
    return undeclared === "refused" ? { additionalProperties: false, ...counts } : counts;
  const isOnWire = (key: string): boolean =>
    members.some(({ wire, path }) => wire === key || path[0] === key);
  const taken = members.map(({ key }) => key).filter((key) => !isOnWire(key));
  return {
    additionalProperties: others,
    ...(taken.length && { propertyNames: { not: { enum: taken } } }),
    ...counts,
  };
}
