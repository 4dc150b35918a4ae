import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { Table } from "../../base/objects.ts";
import { parseDecimal } from "../types/numbers.ts";
import type { ScalarType } from "../types/scalar-type.ts";
import {
  type Check,
  identity,
  needed,
  noArgument,
  plural,
  type RuleRow,
  requireKind,
  splitArguments,
} from "./check.ts";
import { measure, parseBound, parseLiteral, type Size } from "./measure.ts";

function sizeMessage(phrase: string, bound: string, value: unknown): string {
  if (typeof value === "string" || value instanceof URL) return `must have ${phrase} ${plural(bound, "character")}`;
  const isBytes = value instanceof Uint8Array || (value as Blob | null)?.size !== undefined;
  return `must be ${phrase} ${isBytes && /\d$/.test(bound) ? plural(bound, "byte") : bound}`;
}

/** `passes` gets the bounds first, so that the check is one closure over them. */
function sizeRule(phrase: string, count: number, passes: (a: Size, b: Size) => (size: Size) => boolean): RuleRow {
  return (argument, type) => {
    const texts = splitArguments(needed(argument));
    if (texts.length !== count) throwDescriptorError(`needs ${plural(count, "argument")}`);
    const operands = texts.map((text) => parseBound(text, type));
    const fits = passes(...(operands as [Size, Size]));
    // A string has between half and all of its length in code points, so they seldom need counting.
    const fitsMeasured = (value: unknown): boolean =>
      (typeof value === "string" && fits(value.length) && fits((value.length + 1) >> 1)) || fits(measure(value));
    return {
      test: type.kind === "number" ? fits : fitsMeasured,
      message: (value: unknown) => sizeMessage(phrase, texts.join(" to "), value),
      operands,
      onUpload: type.kind === "file",
    };
  };
}

const atLeast: RuleRow = sizeRule("at least", 1, (bound) => (size) => size >= bound);
const atMost: RuleRow = sizeRule("at most", 1, (bound) => (size) => size <= bound);
const exactly: RuleRow = sizeRule("exactly", 1, (bound) => (size) => size >= bound && size <= bound);
const between: RuleRow = sizeRule("from", 2, (low, high) => (size) => size >= low && size <= high);

function oneOf(texts: string[], type: ScalarType): Check {
  if (type.kind === "file") throwDescriptorError("does not apply to this type");
  const operands = texts.map(
    (text) => parseLiteral(text, type) ?? throwDescriptorError(`"${text}" is not ${type.expected}`),
  );
  const keyOf = type.kind === "open" ? (value: unknown): string => String(identity(value)) : identity;
  const allowed = new Set(operands.map(keyOf));
  // Comparing a few strings is cheaper than hashing one.
  const isShort = type.kind === "string" && operands.length < 9;
  return {
    test: isShort
      ? (value: unknown) => operands.includes(value as string)
      : (value: unknown) => allowed.has(keyOf(value)),
    message: `must be ${texts.length > 1 ? "one of " : ""}${texts.join(", ")}`,
    operands,
  };
}

function coordinate(limit: number): RuleRow {
  return (argument, type) => {
    noArgument(argument);
    requireKind(type, "number", "string");
    return {
      test: (value: number | string) => Math.abs(parseDecimal(String(value)) ?? Number.NaN) <= limit,
      message: `must be from -${limit} to ${limit} degrees`,
      operands: [-limit, limit],
    };
  };
}

function isMultiple(value: Size, step: Size): boolean {
  if (typeof value === "bigint") return value % BigInt(step) === 0n;
  if (Number.isInteger(step)) return value % (step as number) === 0;
  // 0.3 / 0.1 is 2.9999999999999996 in binary.
  return Number.isInteger(Number((value / (step as number)).toPrecision(15)));
}

export const VALUE_RULES: Table<RuleRow> = {
  min: atLeast,
  gte: atLeast,
  max: atMost,
  lte: atMost,
  gt: sizeRule("more than", 1, (bound) => (size) => size > bound),
  lt: sizeRule("less than", 1, (bound) => (size) => size < bound),
  len: exactly,
  range: between,
  equal(argument, type) {
    const isWord = type.kind === "string" && parseDecimal(needed(argument)) === undefined;
    return isWord || type.kind === "boolean" ? oneOf([needed(argument)], type) : exactly(argument, type);
  },
  enum: (argument, type) => oneOf(splitArguments(needed(argument)), type),
  multipleOf(argument, type) {
    requireKind(type, "number", "bigint");
    const step = parseBound(needed(argument), type);
    if (step <= 0 || (type.kind === "bigint" && typeof step !== "bigint"))
      throwDescriptorError("needs a step of its type above 0");
    return {
      test: (value: unknown) => typeof value !== "string" && isMultiple(measure(value), step),
      message: `must be a multiple of ${argument}`,
      operands: [step],
    };
  },
  lat: coordinate(90),
  lon: coordinate(180),
  accept(argument, type) {
    requireKind(type, "file");
    const patterns = splitArguments(needed(argument).toLowerCase());
    const matches = (pattern: string, file: File): boolean => {
      if (pattern[0] === ".") return file.name.toLowerCase().endsWith(pattern);
      const mediaType = file.type.split(";")[0] as string;
      return pattern === "*/*" || pattern === mediaType || pattern === mediaType.replace(/\/.*/, "/*");
    };
    if (patterns.some((pattern) => !/^\.|\//.test(pattern))) throwDescriptorError("needs media types or .extensions");
    return {
      test: (file: File) => typeof file?.name === "string" && patterns.some((pattern) => matches(pattern, file)),
      message: `must be a file of the type ${patterns.join(" or ")}`,
      operands: patterns,
      onUpload: true,
    };
  },
};
