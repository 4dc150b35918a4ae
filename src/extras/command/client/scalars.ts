// The run time's type for each scalar of the model.

import { own } from "../../../base/objects.ts";
import { valueScope } from "../../../base/scope.ts";
import type { Scalar } from "../../../model/field.ts";
import type { Table } from "../../../model/rows.ts";
import { takesAnyValue } from "../../../model/walk.ts";
import { TYPES } from "../../../words/types/index.ts";
import { printScalar, undoTransforms } from "../../../write/print.ts";
import { memberRulesOf } from "../../../write/values/scalar.ts";
import { type Code, call, part } from "./code.ts";

const ROWS: Table<Code> = {
  url: part("urlType"),
  decimal: part("decimalType"),
  date: part("dateType"),

  isoTime: part("isoTimeType"),
  unix: call("timestampType", 1000, "seconds"),
  unixMs: call("timestampType", 1, "milliseconds"),
  duration: part("durationType"),
  bytes: call("bytesType"),
  bytes16: call("bytesType", 16),
  hex: part("hexType"),
};

/** Why only the binder can read or write a scalar, if that is so. */
export function scalarObstacle({ word, row }: Scalar): string | undefined {
  const builtIn = own(TYPES, word);
  if (row.isCustom || !builtIn) return `has the type ${word}, which is your own`;
  // A zone shows in how a time that has none is read.
  const hasZone = [0, 1.7e12, 1.72e12].some((time) => (row.fromWallClock?.(time) ?? time) !== time);
  return row.jsonSchema || hasZone ? "has a format, a locale or a time zone" : undefined;
}

/**
 * A type that is compared with others, in a union or a set, needs the binder's own row: all that
 * the binder takes for a date must be one, and 1.50 must equal 1.5.
 */
export function bareScalarCode({ word, row }: Scalar, isCompared: boolean): Code {
  const { kind, range } = row;
  if (kind === "file") return part("UPLOAD");
  if (kind === "boolean") return part("BOOLEAN");
  if (row.isVerbatim) return part(takesAnyValue(row) ? "UNTYPED" : "STRING");
  if (kind === "bigint") return call("bigintWithin", ...(range ?? []));
  if (word === "int") return part("SAFE_INTEGER");
  if (range?.[1] === Number.MAX_VALUE) return part("FINITE_NUMBER");
  if (range) return call("numberWithin", ...range, row.accept(0.5, valueScope()) === undefined);
  if (word === "date" && !isCompared) return part("DATE");
  if (word === "uuid") return call("parsedString", row.expected, part("parseUuid"));
  if (word === "isoDate") return call("parsedString", row.expected, part("checkedDay"));
  if (word === "decimal" && !isCompared)
    return call("parsedString", "a decimal number, as a string", part("parseExact"), true);
  const known = own(ROWS, word);
  if (!known) throw new Error(`the written client has no type for ${word}`);
  return call("typeOfRow", known);
}

export function prefixOf(type: Scalar): string {
  return undoTransforms("", type);
}

/** The values that each `enum` of a type allows. */
export function enumsOf(type: Scalar): (readonly unknown[])[] {
  return memberRulesOf(type).map(({ operand }) => (operand as { values: unknown[] }).values);
}

/** Only a type that chooses an option of a union keeps its `enum`. */
export function scalarCode(type: Scalar, isChoosing: boolean): Code {
  const bare = { ...type, transforms: [] };
  const narrowed = (isChoosing ? enumsOf(type) : []).reduce(
    (inner: Code, values) =>
      call(
        "withMembers",
        inner,
        values.map((value) => printScalar(value, bare, valueScope())),
      ),
    bareScalarCode(type, isChoosing),
  );
  const prefix = prefixOf(type);
  if (prefix) return call("withPrefix", narrowed, prefix);
  return type.asNumber ? call("asExactNumber", narrowed) : narrowed;
}
