import { literalPattern } from "../../../base/literal-pattern.ts";
import { attempt, own } from "../../../base/objects.ts";
import type { Field, Scalar } from "../../../model/field.ts";
import type { RuleUse } from "../../../model/rows.ts";
import { anyCase, prefix } from "../../../words/affixes.ts";
import type { Members } from "../../../words/rules/values.ts";
import { isOutput, type SchemaContext } from "./context.ts";
import { importSchema } from "./external.ts";
import { jsonOf } from "./field-values.ts";
import { constrain, type Keywords } from "./keywords.ts";
import { anyCasePattern } from "./patterns.ts";
import { RULE_KEYWORDS } from "./rule-keywords.ts";
import {
  DECIMAL_PATTERN,
  exactNumberKeywords,
  INTEGER_PATTERN,
  typeKeywords,
} from "./type-keywords.ts";

/** `type` is `undefined` for a rule on a whole shape. */
export function ruleKeywords(
  { word, row, operand }: RuleUse,
  type: Scalar | undefined,
  context: SchemaContext,
): Keywords {
  if (row.isCustom) return importSchema(row.jsonSchema?.(operand) ?? {}, context);
  return (type && own(RULE_KEYWORDS, word)?.(operand as never, type)) ?? {};
}

/** A built-in type that is written as `format` or `locale` say. */
function isFormatted({ base, row }: Scalar): boolean {
  return row.kind !== "open" && row.jsonSchema !== undefined && row.jsonSchema !== base.jsonSchema;
}

function readSchema(type: Scalar, context: SchemaContext): Keywords {
  const { word, row, rules, transforms } = type;
  if (isFormatted(type) && context.medium !== "json") return { type: "string" };
  const schema = row.jsonSchema
    ? importSchema(row.jsonSchema, context)
    : typeKeywords(word, row, context.medium);
  for (const rule of rules) {
    const { enum: members, pattern, ...others } = ruleKeywords(rule, type, context);
    // `enum` and `pattern` describe the value, not its text in a `format` or a `locale`.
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

/** A response is checked against `enum` but no other rule, so its schema promises no more. */
function outputSchema(type: Scalar, context: SchemaContext): Keywords {
  const isResult = context.medium === "result";
  const row = isResult ? type.base : type.row;
  const stated = isResult ? undefined : row.jsonSchema;
  const isNumber = !isResult && type.asNumber;
  if (!isResult && !isNumber && isFormatted(type)) return { type: "string" };
  const schema = isNumber
    ? exactNumberKeywords(row)
    : stated
      ? importSchema(stated, context)
      : typeKeywords(type.word, row, context.medium);
  for (const rule of type.rules) {
    if (isResult && (row.kind === "string" || row.kind === "number"))
      constrain(schema, ruleKeywords(rule, type, context));
    else if (!isResult && rule.word === "enum" && !rule.row.isCustom && !row.canonical) {
      const { values } = rule.operand as Members;
      const members = attempt(() =>
        values.map((value) => jsonOf(value, { ...type, transforms: [] }, context.medium)),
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
  // The prefix can go before a pattern only if its one `^` is at the start.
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

export function scalarSchema(type: Scalar, context: SchemaContext): Keywords {
  const schema = isOutput(context.medium) ? outputSchema(type, context) : readSchema(type, context);
  const starts = type.transforms.filter(({ row }) => row === prefix).map(({ operand }) => operand);
  if (!starts.length || context.medium === "result" || type.row.kind === "file") return schema;
  return afterPrefix(starts.join(""), asText(schema, type));
}

/** The `propertyNames` of a record or a map, if not any key will do. */
export function keyKeywords({ type }: Field<Scalar>, context: SchemaContext): Keywords {
  const medium = isOutput(context.medium) ? context.medium : "text";
  const names = asText(scalarSchema(type, { ...context, medium }), type);
  const { type: _, ...conditions } = names;
  if (!Object.keys(conditions).length) return {};
  return { propertyNames: type.row.range ? conditions : names };
}
