import {
  countArgument,
  forbidArgument,
  plural,
  requireArgument,
  splitMembers,
} from "../../base/arguments.ts";
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { identityOf, primitiveOf } from "../../base/identity.ts";
import { isObject } from "../../base/objects.ts";
import type { RuleRow, Table, TypeRow, TypeUse } from "../../model/rows.ts";
import { decimalPlaces, isDecimalMultiple } from "../types/decimal.ts";
import { parseDecimal } from "../types/numbers.ts";
import { accept } from "./accept.ts";
import { requireType } from "./applies.ts";
import { measure, parseBound, parseLiteral, type Size } from "./measure.ts";
import { type Bounds, exactly } from "./sizes.ts";

/** The operand of `enum`. */
export interface Members {
  readonly texts: readonly string[];
  readonly values: readonly unknown[];
  readonly type: TypeRow;
  /** Their identities; unset for a few strings, which are cheaper to compare than to hash. */
  readonly keys: ReadonlySet<unknown> | undefined;
}

/** For `unknown` and users' types, both the number 1 and the text "1" match the member `1`. */
function memberKey(value: unknown, type: TypeRow): unknown {
  const identity = identityOf(value, type);
  return type.kind === "open" ? String(identity) : identity;
}

function membersOf(texts: string[], type: TypeUse): Members {
  const { base } = type;
  if (base.kind === "file") throwDescriptorError("does not apply to this type");
  const values = texts.map(
    (text) => parseLiteral(text, type) ?? throwDescriptorError(`"${text}" is not ${base.expected}`),
  );
  const isFew = base.kind === "string" && values.length < 9;
  return {
    texts,
    values,
    type: base,
    keys: isFew ? undefined : new Set(values.map((value) => memberKey(value, base))),
  };
}

const oneOf: RuleRow<Members> = {
  subject: "value",
  prepare: (argument, type) =>
    membersOf(splitMembers(requireArgument(argument)), requireType(type)),
  test: (value, { values, keys, type }) =>
    keys ? keys.has(memberKey(value, type)) : values.includes(value),
  message: ({ texts }) => `must be ${texts.length > 1 ? "one of " : ""}${texts.join(", ")}`,
  listsMembers: true,
};

/** Compares a number's value, a string's length (`equal[5]`) or text (`equal[yes]`), or a bool. */
const equal: RuleRow<Members | Bounds> = {
  subject: "value",
  prepare(argument, given) {
    const type = requireType(given);
    const text = requireArgument(argument);
    const { kind } = type.base;
    const isWord = kind === "boolean" || (kind === "string" && parseDecimal(text) === undefined);
    return isWord ? membersOf([text], type) : exactly.prepare(text, type);
  },
  test: (value, operand) =>
    "texts" in operand ? oneOf.test(value, operand) : exactly.test(value, operand),
  message: (operand, value) =>
    "texts" in operand ? oneOf.message(operand, value) : exactly.message(operand, value),
  ceiling: (operand) =>
    ("texts" in operand ? undefined : exactly.ceiling?.(operand)) ?? Number.POSITIVE_INFINITY,
  judgesUpload: true,
};

function coordinate(limit: number): RuleRow<number> {
  return {
    subject: "value",
    prepare(argument, type) {
      forbidArgument(argument);
      requireType(type, "number", "string", "decimal");
      return limit;
    },
    test(value) {
      const primitive = primitiveOf(value);
      return (
        !isObject(primitive) && Math.abs(parseDecimal(String(primitive)) ?? Number.NaN) <= limit
      );
    },
    message: () => `must be from -${limit} to ${limit} degrees`,
  };
}

/** The operand of `multipleOf`. For a `decimal`, the step is a decimal string. */
export interface Multiple {
  readonly step: Size | string;
  readonly text: string;
}

function isMultiple(value: unknown, { step }: Multiple): boolean {
  if (typeof step === "string") return isDecimalMultiple(value as string, step);
  if (typeof value === "string") return false;
  const size = measure(value);
  if (typeof size === "bigint" && Number.isInteger(Number(step))) return size % BigInt(step) === 0n;
  if (Number.isInteger(step)) return Number(size) % Number(step) === 0;
  // 0.3 / 0.1 is 2.9999999999999996 in binary.
  return Number.isInteger(Number((Number(size) / Number(step)).toPrecision(15)));
}

const multipleOf: RuleRow<Multiple> = {
  subject: "value",
  prepare(argument, given) {
    const type = requireType(given, "number", "bigint", "decimal");
    const text = requireArgument(argument);
    const step = parseBound(text, type);
    const isOfType = type.base.kind !== "bigint" || typeof step === "bigint";
    if (Number(step) <= 0 || !isOfType)
      throwDescriptorError("needs a step above 0, and a whole one for int64 and uint64");
    return { step, text };
  },
  test: isMultiple,
  message: ({ text }) => `must be a multiple of ${text}`,
};

const scale: RuleRow<number> = {
  subject: "value",
  prepare(argument, type) {
    if (type?.base.kind !== "decimal") throwDescriptorError("needs the type decimal");
    return countArgument(argument);
  },
  test: (value: string, most) => decimalPlaces(value) <= most,
  message: (most) => `must have at most ${plural(most, "decimal")}`,
};

export const VALUE_RULES: Table<RuleRow> = {
  enum: oneOf,
  equal,
  multipleOf,
  scale,
  lat: coordinate(90),
  lon: coordinate(180),
  accept,
};
