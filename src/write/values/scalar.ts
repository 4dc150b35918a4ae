import { attempt, isObject } from "../../base/objects.ts";
import type { Field, Scalar } from "../../model/field.ts";
import type { RuleUse, TypeRow } from "../../model/rows.ts";
import type { Scope } from "../../model/scope.ts";
import { isSentAsText } from "../../read/convert.ts";
import { printScalar } from "../print.ts";
import { Mismatch, wrongType } from "./mismatch.ts";
import type { JsonScalar } from "./output.ts";
import { isStrict, offerOrmValue, type WriteResult, type Writing } from "./writing.ts";

/** The years 0 to 9999, which are all that a date's text can hold. */
const [EARLIEST, LATEST] = [-62_167_219_200_000, 253_402_300_799_999];

const EXPECTED: Partial<Record<TypeRow["kind"], string>> = {
  date: "a valid Date in the years 0 to 9999",
  url: "a URL object",
  file: "a Blob",
};

function expectedOf({ kind, expected }: TypeRow): string {
  if (kind === "bytes") return `a Uint8Array (${expected} on the wire)`;
  if (kind === "bigint") return `${expected}, as a bigint`;
  return EXPECTED[kind] ?? (kind === "decimal" ? `${expected}, as a string` : expected);
}

/** A `bigint` as a number, where it may stand for an integer type. Any other value stays. */
export function fromOrmInteger(value: unknown, row: TypeRow, writing: Writing): unknown {
  return typeof value === "bigint" && row.isInteger && offerOrmValue(writing)
    ? Number(value)
    : value;
}

/** The text of an ORM's decimal. That of a list or of bytes may look like a number too. */
function decimalText(value: object): unknown {
  return Array.isArray(value) || ArrayBuffer.isView(value)
    ? undefined
    : attempt(() => value.toString());
}

/** The value as binding would give it; `undefined` if it is of another type. */
function asBuiltIn(value: unknown, row: TypeRow, writing: Writing): unknown {
  const { scope, isExact } = writing;
  switch (row.kind) {
    case "number":
      return row.accept(fromOrmInteger(value, row, writing), scope);
    case "decimal": {
      const text = isObject(value) && offerOrmValue(writing) ? decimalText(value) : value;
      return typeof text === "string" ? row.parse(text, scope) : undefined;
    }
    case "string":
    case "calendar":
      return typeof value === "string" ? row.parse(value, scope) : undefined;
    case "date":
      return value instanceof Date && value.getTime() >= EARLIEST && value.getTime() <= LATEST
        ? value
        : undefined;
    case "bigint":
      return isExact && typeof value !== "bigint" ? undefined : row.accept(value, scope);
    case "file": {
      const isContent = !isExact && (typeof value === "string" || value instanceof Uint8Array);
      if (isContent) return new File([value as BlobPart], "file");
      return value instanceof Blob ? value : undefined;
    }
    default:
      return row.accept(value, scope);
  }
}

/** A user's converter may be slow or have effects, so it is not run, and any object passes. */
function asType(value: unknown, { base }: Scalar, writing: Writing): unknown {
  if (!base.isCustom) return asBuiltIn(value, base, writing);
  const { extended } = base;
  if (extended && (!isObject(value) || value instanceof Date))
    return asBuiltIn(value, extended, writing);
  const isData =
    typeof value === "number" ? Number.isFinite(value) : !/function|symbol/.test(typeof value);
  return isData ? value : undefined;
}

/** The rules that list a type's values. A response is held to no others. */
export function memberRulesOf({ rules }: Scalar): RuleUse[] {
  return rules.filter(({ row }) => row.listsMembers);
}

/** Whether JSON holds a type's numbers and booleans as they are. */
export function isUnquotedInJson(type: Scalar): boolean {
  const { row } = type;
  if (type.transforms.length && isSentAsText(type)) return false;
  return (
    Boolean(row.unquoted) ||
    (row.kind === "number" && !row.jsonSchema) ||
    (row.kind === "open" && !row.print)
  );
}

function jsonOf(value: unknown, type: Scalar, scope: Scope): JsonScalar {
  if (type.row.kind === "file") return undefined;
  if ((typeof value === "number" || typeof value === "boolean") && isUnquotedInJson(type))
    return value;
  // A locale would put its own signs among the digits.
  if (type.asNumber) return String(value);
  const text = printScalar(value, type, scope);
  return type.row.printsNumber && !isSentAsText(type) ? Number(text) : text;
}

/** The value as binding would give it, or a `Mismatch`. */
export function checkScalar(type: Scalar, given: unknown, writing: Writing): unknown {
  const value = asType(given, type, writing);
  if (value === undefined) return wrongType(expectedOf(type.base));
  if (!type.rules.length || !isStrict(writing)) return value;
  // The server chooses among the options of a request's union by all their rules.
  const isResponse = writing.direction === "response";
  const broken = type.rules.find(
    ({ row, operand }) =>
      (isResponse ? row.listsMembers : !row.isCustom) && !row.test(value, operand),
  );
  return broken ? new Mismatch(broken.row.message(broken.operand, value)) : value;
}

/** A formatter refuses a value by throwing. */
export function unprintable({ row }: Scalar, error: unknown): Mismatch {
  return new Mismatch(`is not ${row.expected}: ${error instanceof Error ? error.message : error}`);
}

export function writeScalar(
  field: Field,
  type: Scalar,
  given: unknown,
  writing: Writing,
): WriteResult {
  const value = checkScalar(type, given, writing);
  if (value instanceof Mismatch) return value;
  // In a request, a file for a user's converter goes as it is.
  const isUpload = value instanceof Blob && writing.direction === "request" && !type.row.print;
  let json: JsonScalar;
  try {
    json = isUpload ? undefined : jsonOf(value, type, writing.scope);
  } catch (error) {
    return unprintable(type, error);
  }
  return writing.output.scalar(json, value, field, type);
}
