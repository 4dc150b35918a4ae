import { attempt, type Table } from "../../base/objects.ts";
import { booleanType } from "./booleans.ts";
import { bytesType } from "./bytes.ts";
import { dateType, timestampType } from "./dates.ts";
import { durationType } from "./duration.ts";
import { FILE_TYPES } from "./files.ts";
import { bigintType, decimalType, integerType } from "./numbers.ts";
import type { ScalarType } from "./scalar-type.ts";

// valibot's pattern refuses versions and variants that it does not know.
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;
const SAFE = Number.MAX_SAFE_INTEGER;

function parseUuid(text: string): string | undefined {
  const uuid = text.trim().toLowerCase();
  return UUID.test(uuid) ? uuid : undefined;
}

const uint8: ScalarType = integerType(0, 255);
const float64: ScalarType = decimalType(Number.MAX_VALUE, "a number");

/** The built-in types, by word. */
export const TYPES: Table<ScalarType> = {
  string: {
    kind: "string",
    expected: "a string",
    parse: (text) => text,
    accept: () => undefined,
    coerces: ["number", "bigint", "boolean", "date", "url"],
    zero: "",
  },
  int: { ...integerType(-SAFE, SAFE), expected: "an integer" },
  int8: integerType(-128, 127),
  int16: integerType(-32_768, 32_767),
  int32: integerType(-(2 ** 31), 2 ** 31 - 1),
  int64: bigintType(-(2n ** 63n), 2n ** 63n - 1n),
  uint: { ...integerType(0, SAFE), expected: "an integer of 0 or more" },
  uint8,
  byte: uint8,
  uint16: integerType(0, 65_535),
  uint32: integerType(0, 2 ** 32 - 1),
  uint64: bigintType(0n, 2n ** 64n - 1n),
  number: float64,
  float64,
  float32: decimalType(3.4028235e38, "a number in the range of a 32-bit float"),
  bool: booleanType(),
  truthy: booleanType(false),
  date: dateType,
  unix: timestampType(1000, "seconds"),
  unixMs: timestampType(1, "milliseconds"),
  duration: durationType,
  uuid: {
    kind: "string",
    expected: "a UUID",
    parse: parseUuid,
    accept: () => undefined,
    zero: "00000000-0000-0000-0000-000000000000",
    commaFree: true,
  },
  url: {
    kind: "url",
    expected: "an absolute URL",
    parse: (text) => attempt(() => new URL(text)),
    accept: (value) => (value instanceof URL ? value : undefined),
  },
  bytes: bytesType(),
  bytes16: bytesType(16),
  unknown: { kind: "open", expected: "a value", parse: (text) => text, accept: (value) => value, zero: "" },
  ...FILE_TYPES,
};

/** The kind of an input value, as {@link ScalarType.coerces} names it. */
export function kindOf(value: unknown): string {
  if (value instanceof Date) return "date";
  if (value instanceof URL) return "url";
  return Array.isArray(value) ? "array" : typeof value;
}
