// Converts one raw text or value to a scalar type.

import { mustBe, Refusal } from "../base/refusal.ts";
import { transformed } from "../base/transformed.ts";
import type { Field, Scalar } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import type { TypeRow } from "../model/rows.ts";
import type { Scope } from "../model/scope.ts";
import { kindOf, mismatch } from "../wire/input/containers.ts";
import type { Value } from "./result.ts";
import type { Run } from "./run.ts";

/** Stands for empty text that a string keeps only if its rules allow. */
export const EMPTY_IF_VALID: unique symbol = Symbol();

/** A value, `undefined` for missing input, or a `Refusal` for input that is not of the type. */
export type Converted = Value | undefined | Refusal | typeof EMPTY_IF_VALID;

/** Whether a transform such as `prefix` makes the value a string on the wire, even in JSON. */
export function isSentAsText({ transforms }: Scalar): boolean {
  return transforms.some(({ row }) => row.undo);
}

function fromText(
  raw: string,
  type: Scalar,
  emptyText: Field["emptyText"],
  input: Input,
  scope: Scope,
): Converted {
  const { row, transforms } = type;
  const text = transforms.length ? transformed(raw, transforms) : raw;
  if (typeof text !== "string") return input.isMissing(raw) ? undefined : text;
  if (input.isTyped) {
    const value =
      row.unquoted && !isSentAsText(type)
        ? row.accept(text, scope)
        : row.parse(text, scope, input.spaceMayBePlus);
    return value === undefined ? mustBe(row.expected) : value;
  }
  if (text === "" && !row.parsesEmpty) {
    if (!row.isVerbatim) return undefined;
    const isKept = emptyText === "kept" || !input.isMissing(text);
    if (!isKept) return emptyText === "keptIfValid" ? EMPTY_IF_VALID : undefined;
  }
  const value = row.parse(text, scope, input.spaceMayBePlus);
  return value === undefined && text.trim() ? mustBe(row.expected) : value;
}

/** The digits of the JSON number being read, as they were sent. */
function digitsOf(value: number, run: Run): string | undefined {
  const { json, trail, depth } = run;
  run.bind.needsReread ||= run.mode === "testWithoutPath";
  const digits = json?.digits.at(trail.slice(json.depth, depth));
  // The hook may have replaced what was sent.
  return Number(digits) === value ? digits : undefined;
}

/** A value of another kind as text to parse; `undefined` if a number may have lost digits. */
function textOf(value: unknown, row: TypeRow, run: Run): string | undefined {
  if (value instanceof Date) return value.toJSON() ?? undefined;
  if (typeof value !== "number") return String(value);
  const keepsDigits = row.parsesDigits || row.kind === "string" || row.kind === "open";
  const digits = keepsDigits ? digitsOf(value, run) : undefined;
  // Past 2^53 an integer's digits may already have been rounded.
  const mayBeRounded = Number.isInteger(value) && !Number.isSafeInteger(value);
  return digits ?? (mayBeRounded ? undefined : String(value));
}

export function convert(
  raw: unknown,
  type: Scalar,
  emptyText: Field["emptyText"],
  input: Input,
  run: Run,
): Converted {
  const { scope } = run;
  const { row } = type;
  const one = typeof raw === "string" ? raw : input.scalar(raw, row, scope);
  if (typeof one === "string") return fromText(one, type, emptyText, input, scope);
  if (one === undefined || one instanceof Refusal) return one;
  if (input.isTyped && type.transforms.length && isSentAsText(type)) return mustBe("a string");

  const value = row.accept(one, scope);
  if (value !== undefined) return value;
  const isDigits = typeof one === "number" && row.parsesDigits;
  const mayConvert = isDigits || (!input.isTyped && row.coerces?.includes(kindOf(one)));
  const text = mayConvert ? textOf(one, row, run) : undefined;
  if (text === undefined) return mismatch(one, row.expected);
  if (isDigits) return row.parse(text, scope) ?? mustBe(row.expected);
  return fromText(text, type, emptyText, input, scope);
}
