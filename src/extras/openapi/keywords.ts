// The JSON Schema of each built-in type and rule. It stands apart from their rows to stay out of bundles that only bind.

import { own } from "../../base/objects.ts";
import type { Scalar } from "../../model/field.ts";
import type { RuleUse, Table, TypeRow } from "../../model/rows.ts";
import type { Bounds } from "../../words/rules/sizes.ts";
import type { Pattern } from "../../words/rules/text.ts";
import type { Members, Multiple } from "../../words/rules/values.ts";

export type Keywords = Record<string, unknown>;
/** JSON has kinds of its own. In text, a schema's type is what the text is read as. */
export type Medium = "json" | "text";

const FILE: Keywords = { type: "string", format: "binary", contentMediaType: "application/octet-stream" };
const BASE64: Keywords = { type: "string", contentEncoding: "base64" };

/** Types that are not told by their range alone. */
export const TYPE_KEYWORDS: Table<Keywords> = {
  string: { type: "string" },
  bool: { type: "boolean" },
  truthy: { type: "boolean" },
  flag: { type: "boolean" },
  decimal: { type: ["string", "number"] },
  isoDate: { type: "string", format: "date" },
  isoTime: { type: "string" },
  hex: { type: "string" },
  date: { type: "string", anyOf: [{ format: "date-time" }, { format: "date" }] },
  unix: { type: ["number", "string"], description: "Seconds since 1970" },
  unixMs: { type: ["number", "string"], description: "Milliseconds since 1970" },
  duration: { type: ["number", "string"], description: "Milliseconds, or a duration such as 1h30m" },
  uuid: { type: "string", format: "uuid" },
  url: { type: "string", format: "uri" },
  bytes: BASE64,
  bytes16: { ...BASE64, minLength: 22, maxLength: 24 },
  unknown: {},
  File: FILE,
  FileHeader: FILE,
  stream: FILE,
  tempFile: FILE,
};

export function typeKeywords({ word, row }: Scalar, medium: Medium): Keywords {
  if (row.jsonSchema) return { ...row.jsonSchema };
  if (row.kind === "file") return { ...FILE };
  if (!row.range) return { ...own(TYPE_KEYWORDS, word) };
  const [minimum, maximum] = row.range;
  if (row.kind === "bigint") {
    const digits = medium === "json" && {
      type: ["integer", "string"],
      pattern: minimum ? "^[+-]?\\d+$" : "^\\+?\\d+$",
    };
    return { type: "integer", format: "int64", ...digits, ...(minimum === 0n && { minimum: 0 }) };
  }
  const type = row.commaFree ? "integer" : "number";
  return maximum === Number.MAX_VALUE ? { type } : { type, minimum, maximum };
}

type RuleKeywords = (operands: readonly unknown[], row: TypeRow, argument: string) => Keywords;

/** `step` turns a strict bound on a length into an inclusive one. */
function bound(side: "min" | "max", step: number, operand = 0): RuleKeywords {
  return (operands, { kind, print }) => {
    const value = Number(operands[operand]);
    if (kind === "string") return { [`${side}Length`]: Math.max(0, value + step) };
    if (kind !== "number" && kind !== "bigint" && !(kind === "open" && !print)) return {};
    const keyword = step ? `exclusiveM${side.slice(1)}imum` : `${side}imum`;
    return { [keyword]: value };
  };
}

function between(lastOperand: number): RuleKeywords {
  return (...args) => ({ ...bound("min", 0)(...args), ...bound("max", 0, lastOperand)(...args) });
}

/** A document is JSON, where a number past 2^53 would be rounded to another one. */
export function exactInteger(value: unknown): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

const members: RuleKeywords = (operands, { kind }) => {
  if (kind === "bigint")
    return { enum: [...new Set(operands.flatMap((member) => [exactInteger(member), String(member)]))] };
  return kind === "string" || kind === "number" || kind === "boolean" ? { enum: [...operands] } : {};
};
const pattern: RuleKeywords = ([expression]) => ({ pattern: (expression as RegExp).source });
const fixed =
  (keywords: Keywords): RuleKeywords =>
  () =>
    keywords;

export const RULE_KEYWORDS: Table<RuleKeywords> = {
  alpha: pattern,
  alphadash: pattern,
  alphanum: pattern,
  ulid: pattern,
  pattern,
  ascii: fixed({ pattern: "^[\\x00-\\x7f]*$" }),
  lowercase: fixed({ pattern: "^[^A-Z]*$" }),
  uppercase: fixed({ pattern: "^[^a-z]*$" }),
  email: fixed({ format: "email" }),
  ipv4: fixed({ format: "ipv4" }),
  ipv6: fixed({ format: "ipv6" }),
  ip: fixed({ anyOf: [{ format: "ipv4" }, { format: "ipv6" }] }),
  scheme: (_operands, _row, argument) => ({
    pattern: `^(?:${argument.replace(/[+.]/g, "\\$&").split(/ *, */).join("|")}):`,
  }),
  min: bound("min", 0),
  gte: bound("min", 0),
  gt: bound("min", 1),
  max: bound("max", 0),
  lte: bound("max", 0),
  lt: bound("max", -1),
  len: between(0),
  range: between(1),
  equal: (operands, ...rest) => (/string|boolean/.test(typeof operands[0]) ? members : between(0))(operands, ...rest),
  enum: members,
  scale: fixed({}),
  multipleOf: ([step]) => ({ multipleOf: Number(step) }),
  lat: (operands, row, argument) => (row.kind === "number" ? between(1)(operands, row, argument) : {}),
  lon: (operands, row, argument) => (row.kind === "number" ? between(1)(operands, row, argument) : {}),
  accept: (patterns) =>
    patterns.length === 1 && String(patterns[0]).includes("/") ? { contentMediaType: patterns[0] } : {},
};

function operandsOf({ word, operand }: RuleUse): readonly unknown[] {
  if (Array.isArray(operand)) return operand;
  if (word === "lat" || word === "lon") return [-Number(operand), operand];
  const { low, high, values, step, expression } = Object(operand) as Partial<Bounds & Members & Multiple & Pattern>;
  if (low !== undefined) return [low, high].filter((bound) => Math.abs(Number(bound)) !== Number.POSITIVE_INFINITY);
  return values ?? [step ?? expression ?? operand];
}

export function ruleKeywords(rule: RuleUse, row: TypeRow | undefined): Keywords {
  const { word, argument = "" } = rule;
  if (rule.row.isCustom) return rule.row.jsonSchema?.(rule.operand) ?? {};
  return (row && own(RULE_KEYWORDS, word)?.(operandsOf(rule), row, argument)) ?? {};
}

/** Adds keywords to a schema, so that both hold. */
export function constrain(schema: Keywords, keywords: Keywords): Keywords {
  for (const [name, value] of Object.entries(keywords)) {
    const present = schema[name] as number | undefined;
    if (present === undefined || name === "contentMediaType") schema[name] = value;
    else if (/^(?:min|exclusiveMin)/.test(name)) schema[name] = Math.max(present, value as number);
    else if (/^(?:max|exclusiveMax)/.test(name)) schema[name] = Math.min(present, value as number);
    else if (present !== value) schema.allOf = [...((schema.allOf as unknown[]) ?? []), { [name]: value }];
  }
  return schema;
}
