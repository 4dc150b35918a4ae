// The commonest scalars have readers so small that the engine copies them into their callers.

import type { Field, Scalar } from "../../model/field.ts";
import type { Input } from "../../model/input.ts";
import type { TypeRow } from "../../model/rows.ts";
import { takesAnyValue } from "../../model/walk.ts";
import { isPastLimit } from "../depth.ts";
import { quickReaderOf } from "../quick-scalar.ts";
import { FAILED } from "../result.ts";
import type { FastReader } from "./context.ts";
import { type PlainScalar, plainScalarOf } from "./plain-scalar.ts";

function stringReader(
  { least, most, rules }: PlainScalar,
  { isTyped }: Input,
  ask: FastReader,
): FastReader {
  // In text, "" may be a missing value.
  const shortest = isTyped ? least : Math.max(least, 1);
  const test = rules[0]?.row.test;
  const operand = rules[0]?.operand;
  return (raw, run, depth) =>
    typeof raw === "string" &&
    raw.length >= shortest &&
    raw.length <= most &&
    (!test || test(raw, operand))
      ? raw
      : ask(raw, run, depth);
}

/** For a boolean too, which compares as 0 or 1. */
function numberReader(
  { least, most }: PlainScalar,
  { accept, parse }: TypeRow,
  { isTyped, spaceMayBePlus }: Input,
  ask: FastReader,
): FastReader {
  return (raw, run, depth) => {
    let value: unknown;
    if (isTyped) value = accept(raw, run.scope);
    else if (typeof raw === "string" && raw) value = parse(raw, run.scope, spaceMayBePlus);
    return (value as number) >= least && (value as number) <= most ? value : ask(raw, run, depth);
  };
}

export function scalarReader(field: Field, input: Input, ask: FastReader): FastReader {
  const type = field.type as Scalar;
  const { row } = type;
  const quickReader = quickReaderOf(field);
  const general: FastReader = (raw, run, depth) =>
    quickReader(raw, input, run.scope) ?? ask(raw, run, depth);
  const plain = plainScalarOf(field);
  if (plain?.kind === "string" && plain.rules.length < 2)
    return stringReader(plain, input, general);
  if (plain && !plain.rules.length) return numberReader(plain, row, input, general);
  if (!input.isTyped || !takesAnyValue(row) || type.rules.length || type.transforms.length)
    return general;
  return (raw, run, depth) => {
    if (raw === undefined || raw === null) return ask(raw, run, depth);
    return isPastLimit(raw, run.scope, depth) ? FAILED : raw;
  };
}
