import type { Table, TypeRow } from "../../model/rows.ts";
import { booleanType, flagType } from "./booleans.ts";
import { bytesType, hexType } from "./bytes.ts";
import { isoDateType, isoTimeType } from "./calendar.ts";
import { dateType, timestampType } from "./dates.ts";
import { decimalType } from "./decimal.ts";
import { durationType } from "./duration.ts";
import { FILE_TYPES } from "./files.ts";
import { bigintType, floatType, integerType } from "./numbers.ts";
import { stringType, unknownType, urlType, uuidType } from "./text.ts";

const SAFE = Number.MAX_SAFE_INTEGER;

const uint8: TypeRow = integerType(0, 255);
const float64: TypeRow = floatType(Number.MAX_VALUE, "a number");

/** The built-in types, by word. */
export const TYPES: Table<TypeRow> = {
  string: stringType,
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
  float32: floatType(3.4028235e38, "a number in the range of a 32-bit float"),
  decimal: decimalType,
  bool: booleanType(),
  truthy: booleanType(false),
  flag: flagType,
  date: dateType,
  isoDate: isoDateType,
  isoTime: isoTimeType,
  unix: timestampType(1000, "seconds"),
  unixMs: timestampType(1, "milliseconds"),
  duration: durationType,
  uuid: uuidType,
  url: urlType,
  bytes: bytesType(),
  bytes16: bytesType(16),
  hex: hexType,
  unknown: unknownType,
  ...FILE_TYPES,
};
