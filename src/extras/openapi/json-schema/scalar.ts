import { literalPattern } from "../../../base/literal-pattern.ts";
import { attempt, own } from "../../../base/objects.ts";
import type { Field, Scalar } from "../../../model/field.ts";
import type { RuleUse } from "../../../model/rows.ts";
import { anyCase, prefix } from "../../../words/affixes.ts";
import type { Members } from "../../../words/rules/values.ts";
import { adopt } from "./foreign.ts";
import { constrain, type Keywords } from "./keywords.ts";
import { jsonOf } from "./literals.ts";
import { anyCasePattern } from "./patterns.ts";
import { RULE_KEYWORDS } from "./rule-keywords.ts";
import { DECIMAL_PATTERN, INTEGER_PATTERN, typeKeywords } from "./type-keywords.ts";
import { isOutput, type View } from "./view.ts";

/** `type` is `undefined` for a rule on a whole shape. */
export function ruleKeywords(
  { word, row, operand }: RuleUse,
  type: Scalar | undefined,
  view: View,
): Keywords {
  if (row.isCustom) return adopt(row.jsonSchema?.(operand) ?? {}, view);
  return (type && own(RULE_KEYWORDS, word)?.(operand as never, type)) ?? {};
}

/** A built-in type that is written as `format` or `locale` say. */
function isFormatted({ base, row }: Scalar): boolean {
  return row.kind !== "open" && row.jsonSchema !== undefined && row.jsonSchema !== base.jsonSchema;
}

function readSchema(type: Scalar, view: View): Keywords {
  const { word, row, rules, transforms } = type;
  if (isFormatted(type) && view.medium !== "json") return { type: "string" };
  const schema = row.jsonSchema
    ? adopt(row.jsonSchema, view)
    : typeKeywords(word, row, view.medium);
  for (const rule of rules) {
    const { enum: members, pattern, ...others } = ruleKeywords(rule, type, view);
    // These two speak of the value, which formatted text does not look like.
    const spellings = !isFormatted(type) && {
      ...(members ? { enum: members } : {}),
      ...(pattern ? { pattern } : {}),
    };
    constrain(schema, { ...spellings, ...others });
  }
  const { enum: members, ...rest } = schema;
  if (!Array.isArray(members)) return schema;
  if (transforms.some((use) => use.row === anyCase)) {
    const pattern = `^(?:${members.map(anyCasePattern).join("|")})$`;
    return constrain(rest, { anyOf: [{ enum: members }, { type: "string", pattern }] });
  }
  return schema;
}

/** Of the rules, a response is held only to `enum`. */
function outputSchema(type: Scalar, view: View): Keywords {
  const isResult = view.medium === "result";
  const row = isResult ? type.base : type.row;
  const stated = isResult ? undefined : row.jsonSchema;
  const schema = stated ? adopt(stated, view) : typeKeywords(type.word, row, view.medium);
  if (!isResult && isFormatted(type)) return { type: "string" };
  for (const rule of type.rules) {
    if (isResult && (row.kind === "string" || row.kind === "number"))
      constrain(schema, ruleKeywords(rule, type, view));
    else if (!isResult && rule.word === "enum" && !rule.row.isCustom && !row.canonical) {
      const { values } = rule.operand as Members;
      const members = attempt(() =>
        values.map((value) => jsonOf(value, { ...type, transforms: [] })),
      );
      if (members && row.kind !== "open") constrain(schema, { enum: [...new Set(members)] });
    }
  }
  return schema;
}

/** The same schema for a place that holds only text: a key, or what follows a prefix. */
function asText(schema: Keywords, { row }: Scalar): Keywords {
  const types = [schema.type].flat();
  if (schema.type === "string") return schema;
  if (Array.isArray(schema.enum) && row.kind !== "boolean") {
    return { type: "string", enum: [...new Set(schema.enum.map(String))] };
  }
  if (!row.range || row.jsonSchema)
    return { type: "string", ...(schema.pattern ? { pattern: schema.pattern } : {}) };
  return { type: "string", pattern: types.includes("integer") ? INTEGER_PATTERN : DECIMAL_PATTERN };
}

function afterPrefix(
  start: string,
  { pattern, enum: members, minLength, maxLength }: Keywords,
): Keywords {
  if (Array.isArray(members))
    return { type: "string", enum: members.map((member) => start + member) };
  // Only a pattern that is anchored once, at its start, can be moved along.
  const isMovable =
    typeof pattern === "string" && /^\^(?!.*(?:(?<!\[)\^|\(\?<|\\b))/i.test(pattern);
  const isChoice = isMovable && pattern.replace(/\([^()]*\)/g, "").includes("|");
  const rest = isMovable && !(isChoice && pattern !== DECIMAL_PATTERN) ? pattern.slice(1) : "";
  const { length } = [...start];
  return {
    type: "string",
    pattern: `^${literalPattern(start)}${rest}`,
    ...(typeof minLength === "number" && { minLength: minLength + length }),
    ...(typeof maxLength === "number" && { maxLength: maxLength + length }),
  };
}

export function scalarSchema(type: Scalar, view: View): Keywords {
  const schema = isOutput(view.medium) ? outputSchema(type, view) : readSchema(type, view);
  const starts = type.transforms.filter(({ row }) => row === prefix).map(({ operand }) => operand);
  if (!starts.length || view.medium === "result" || type.row.kind === "file") return schema;
  return afterPrefix(starts.join(""), asText(schema, type));
}

/** The `propertyNames` of a record or a map, if not any key will do. */
export function keyKeywords({ type }: Field<Scalar>, view: View): Keywords {
  const medium = isOutput(view.medium) ? view.medium : "text";
  const names = asText(scalarSchema(type, { ...view, medium }), type);
  const { type: _, ...conditions } = names;
  if (!Object.keys(conditions).length) return {};
  return { propertyNames: type.row.range ? conditions : names };
}
