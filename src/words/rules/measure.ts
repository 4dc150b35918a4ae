import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { primitiveOf } from "../../base/identity.ts";
import { isPlainObject } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import { valueScope } from "../../base/scope.ts";
import type { TypeUse } from "../../model/rows.ts";
import { parseDate } from "../types/dates.ts";
import { parseDecimal, parseInteger } from "../types/numbers.ts";

export type Size = number | bigint;

const BYTE_SIZE = /^(\d+(?:\.\d+)?) ?(?:([kmg])(i?))?b?$/i;

function codePoints(text: string): number {
  if (!/[\ud800-\udbff]/.test(text)) return text.length;
  let count = text.length;
  for (let index = 0; index < text.length; index++)
    if ((text.codePointAt(index) as number) > 0xffff) count--;
  return count;
}

/**
 * The `size` of a file or a collection. A plain object's `size` is ignored: a client may send one.
 */
export function ownSize(value: unknown): unknown {
  return isPlainObject(value) ? undefined : (value as Partial<Blob> | null | undefined)?.size;
}

/**
 * A string in code points, bytes and files in bytes, anything else by value; NaN where there is no
 * measure.
 */
export function measure(value: unknown): Size {
  if (typeof value === "number") return value;
  if (typeof value === "string") return codePoints(value);
  if (value instanceof Uint8Array) return value.length;
  if (value instanceof URL) return value.href.length;
  const size = ownSize(value) ?? primitiveOf(value);
  return typeof size === "number" || typeof size === "bigint" ? size : Number.NaN;
}

function parseByteSize(text: string): number | undefined {
  const [, count, prefix = " ", binary] = BYTE_SIZE.exec(text) ?? [];
  return count
    ? Number(count) * (binary ? 1024 : 1000) ** " kmg".indexOf(prefix.toLowerCase())
    : undefined;
}

/** Reads a value written in a rule's brackets. A date with no zone of its own is in the field's. */
export function parseLiteral(text: string, { base, row }: TypeUse): unknown {
  const value =
    (row.fromWallClock && parseDate(text, row.fromWallClock)) ?? base.parse(text, valueScope());
  return value instanceof Refusal ? undefined : value;
}

function boundOf(text: string, type: TypeUse): unknown {
  const { kind, compare } = type.base;
  if (compare) return parseLiteral(text, type);
  switch (kind) {
    case "file":
    case "bytes":
      return parseByteSize(text);
    case "date":
      return primitiveOf(parseDate(text, type.row.fromWallClock) ?? parseLiteral(text, type));
    case "bigint":
      return parseInteger(text) === undefined ? parseDecimal(text) : BigInt(text);
    case "number":
      return parseDecimal(text) ?? parseLiteral(text, type);
    case "open":
      return parseDecimal(text) ?? parseDate(text)?.getTime() ?? parseByteSize(text);
    default:
      return kind === "boolean" ? undefined : parseDecimal(text);
  }
}

/**
 * Reads a bound in the unit that {@link measure} gives, or as a value if the type has `compare`.
 */
export function parseBound(text: string, type: TypeUse): Size | string {
  return (
    (boundOf(text, type) as Size | undefined) ??
    throwDescriptorError(
      `cannot measure this type against "${text}", which is not a size or a value of it`,
    )
  );
}
