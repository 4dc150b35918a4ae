// Each option of a union is tried to find its cost, and only the cheapest is converted. Nested
// unions would double the work at each level, so the costs of large values are cached.

import { chargeHeap } from "../../base/heap.ts";
import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import { remembered } from "../../base/objects.ts";
import { formOf } from "../../wire/input/containers.ts";
import { type Conversion, type ConvertStep, POOR_FIT, type WhenMissing } from "./conversion.ts";
import { type ExpectedInput, isList } from "./expected-input.ts";

/** To try this many values again costs less than the memory to remember them. */
const SMALL_WORK = 16;

/** In a trial, adds the cost of `convert`, and calls it only if that is not known. */
export function rememberingCost(convert: ConvertStep): ConvertStep {
  return (expected, raw, presence, conversion) => {
    if (!conversion.isTrial) return convert(expected, raw, presence, conversion);
    const { cost, work, costs } = conversion;
    const known = costs.get(expected)?.get(raw);
    conversion.work++;
    if (known !== undefined) {
      conversion.cost += known;
      return raw;
    }
    const value = convert(expected, raw, presence, conversion);
    if (value !== undefined && conversion.work - work > SMALL_WORK) {
      remembered(costs, expected, () => new Map()).set(raw, conversion.cost - cost);
      chargeHeap(conversion.scope, HEAP_BYTES.HASH_ENTRY);
      conversion.work = work + 1;
    }
    return value;
  };
}

/** A string with rules is the last resort. Several values belong in a list, and keys do not. */
function isPoorFit(option: ExpectedInput, raw: unknown): boolean {
  if (option.kind === "string" && !option.literals) return true;
  return option.kind !== undefined && formOf(raw) === (isList(option) ? "object" : "list");
}

export interface Choice {
  readonly option: ExpectedInput | undefined;
  readonly cost: number;
}

/** The first of the options that fit best. There is none if the value is missing to them all. */
export function chooseOption(
  options: readonly ExpectedInput[],
  raw: unknown,
  presence: WhenMissing,
  convert: ConvertStep,
  conversion: Conversion,
): Choice {
  // If an option takes any string, `007` stays one.
  const anyText =
    typeof raw === "string" && raw && options.find(({ takesAnyText }) => takesAnyText);
  if (anyText) return { option: anyText, cost: 0 };

  const { isTrial, cost: outerCost } = conversion;
  let best: Choice = { option: undefined, cost: Infinity };
  conversion.isTrial = true;
  for (const option of options) {
    conversion.cost = isPoorFit(option, raw) ? POOR_FIT : 0;
    const value = convert(option, raw, presence, conversion);
    if (value !== undefined && conversion.cost < best.cost)
      best = { option, cost: conversion.cost };
    if (!best.cost || conversion.shouldStop) break;
  }
  conversion.isTrial = isTrial;
  conversion.cost = outerCost;
  return best;
}
