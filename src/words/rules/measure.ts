import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { Refusal } from "../../base/refusal.ts";
import { Run } from "../../read/run.ts";
import { dateType } from "../types/dates.ts";
import { parseDecimal, parseInteger } from "../types/numbers.ts";
import type { ScalarType } from "../types/scalar-type.ts";
import { identity } from "./check.ts";

export type Size = number | bigint;

const BYTE_SIZE = /^(\d+(?:\.\d+)?) ?(?:([kmg])(i?))?b?$/i;

function codePoints(text: string): number {
  if (!/[\ud800-\udbff]/.test(text)) return text.length;
  let count = text.length;
  for (let index = 0; index < text.length; index++) if ((text.codePointAt(index) as number) > 0xffff) count--;
  return count;
}

/** A string in code points, bytes and files in bytes, anything else by value; NaN where there is no measure. */
export function measure(value: unknown): Size {
  if (typeof value === "number") return value;
  if (typeof value === "string") return codePoints(value);
  if (value instanceof Uint8Array) return value.length;
  if (value instanceof URL) return value.href.length;
  const size = (value as Blob | null)?.size ?? identity(value);
  return typeof size === "number" || typeof size === "bigint" ? size : Number.NaN;
}

function parseByteSize(text: string): number | undefined {
  const [, count, prefix = " ", binary] = BYTE_SIZE.exec(text) ?? [];
  return count ? Number(count) * (binary ? 1024 : 1000) ** " kmg".indexOf(prefix.toLowerCase()) : undefined;
}

/** Reads a value written in a tag. */
export function parseLiteral(text: string, type: ScalarType): unknown {
  const value = type.parse(text, new Run());
  return value instanceof Refusal ? undefined : value;
}

/** Reads a rule's argument in the unit that {@link measure} gives for this type. */
export function parseBound(text: string, type: ScalarType): Size {
  const { kind } = type;
  const asDate = (reader: ScalarType): number | undefined => (parseLiteral(text, reader) as Date)?.getTime();
  let bound: unknown;
  if (kind === "file" || kind === "bytes") bound = parseByteSize(text);
  else if (kind === "date") bound = asDate(dateType) ?? asDate(type);
  else if (kind === "bigint" && parseInteger(text) !== undefined) bound = BigInt(text);
  else if (kind === "number") bound = parseDecimal(text) ?? parseLiteral(text, type);
  else if (kind === "open") bound = parseDecimal(text) ?? asDate(dateType) ?? parseByteSize(text);
  else if (kind !== "boolean") bound = parseDecimal(text);
  return (bound as Size | undefined) ?? throwDescriptorError(`cannot measure this type against "${text}"`);
}
