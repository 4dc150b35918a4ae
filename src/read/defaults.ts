import { throwDescriptorError } from "../base/descriptor-error.ts";
import { isObject } from "../base/objects.ts";
import type { Field, Type } from "../model/field.ts";
import type { AppliedCheck } from "../words/rules/check.ts";
import { parseLiteral } from "../words/rules/measure.ts";
import { typeReader } from "./read-type.ts";
import { type Reader, Run } from "./run.ts";

/** The raw input that reads as a type's zero value. */
function zeroOf(type: Type): unknown {
  if (type.form === "scalar") {
    const zero = type.base.zero ?? throwDescriptorError(`${type.word} has no zero value for default[]`);
    // A date's pattern may not read the zero's text.
    return type.base.kind === "date" ? parseLiteral(zero, type.base) : zero;
  }
  return type.form === "list" ? Array.from({ length: type.length ?? 0 }, () => zeroOf(type.item)) : {};
}

function readDefault(raw: unknown, read: Reader): Run {
  const run = new Run();
  run.result = read(raw, run);
  return run;
}

/** Checks a tag's `default[…]`, and gives the function that makes its value. */
export function defaultMaker({
  tag,
  type,
  checks,
}: Pick<Field, "tag" | "type" | "checks">): (() => unknown) | undefined {
  const { default: text, split = "," } = tag.modifiers;
  if (text === undefined) return undefined;
  const raw = text || zeroOf(type);
  const readerWith = (rules: readonly AppliedCheck[], listChecks?: readonly AppliedCheck[]): Reader =>
    typeReader(type, { transform: text ? tag.transform : undefined, checks: rules, split }, "kept", listChecks);

  const immediate = checks.filter((check) => !check.waits);
  const { result, issues } = readDefault(raw, readerWith(immediate, tag.listChecks));
  // Empty text is missing to the reader, and is also how no bytes are written.
  const isNoBytes = raw === "" && type.form === "scalar" && type.row.kind === "bytes";
  if (isNoBytes) return () => new Uint8Array();
  if (issues[0] || result === undefined)
    throwDescriptorError(`default[${text}] ${issues[0]?.message ?? "is no value"}`);
  if (!isObject(result)) return () => result;
  // A handler may change a list or a Date, so no two requests share one.
  const read = readerWith([]);
  return () => readDefault(raw, read).result;
}
