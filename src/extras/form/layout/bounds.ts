// The attributes that come from size rules. One that a browser would read otherwise is left out.

import { valueScope } from "../../../base/scope.ts";
import type { Scalar } from "../../../model/field.ts";
import type { RuleUse } from "../../../model/rows.ts";
import { RULES } from "../../../words/rules/index.ts";
import type { Bounds } from "../../../words/rules/sizes.ts";
import type { Multiple } from "../../../words/rules/values.ts";
import { decimalType, isDecimalMultiple } from "../../../words/types/decimal.ts";
import { fitsInputType, wallClockText } from "../print.ts";
import type { Constraints } from "./layout.ts";

type Range = Pick<Constraints, "min" | "max" | "step">;

const DAY_MS = 86_400_000;

/** The rules of a type that have one of these words, and that the binder has not replaced. */
export function builtInRules({ rules }: Scalar, ...words: string[]): RuleUse[] {
  return rules.filter(({ word, row }) => words.includes(word) && row === RULES[word]);
}

function boundsOf(type: Scalar): Bounds[] {
  const sizes = builtInRules(type, "min", "gte", "max", "lte", "gt", "lt", "len", "range", "equal");
  const degrees = builtInRules(type, "lat", "lon").map(({ operand }) => ({
    low: -(operand as number),
    high: operand,
    isStrict: false,
  }));
  const all = [...sizes.map(({ operand }) => operand as object), ...degrees];
  return all.filter((operand): operand is Bounds => "low" in operand);
}

/** The least and the greatest multiple of a whole `step` that pass all bounds. */
function wholeRange(bounds: readonly Bounds[], step: number): [number, number] {
  const lowest = (bound: number, isStrict: boolean): number =>
    (isStrict ? Math.floor(bound / step) + 1 : Math.ceil(bound / step)) * step;
  return [
    Math.max(...bounds.map(({ low, isStrict }) => lowest(Number(low), isStrict))),
    Math.min(...bounds.map(({ high, isStrict }) => -lowest(-Number(high), isStrict))),
  ];
}

/** The tightest bounds that pass themselves, since an attribute cannot say "more than". */
function inclusiveRange<Bound>(
  bounds: readonly Bounds[],
  compare: (a: Bound, b: Bound) => number,
): [Bound | undefined, Bound | undefined] {
  const side = (name: "low" | "high"): Bound[] =>
    bounds
      .filter(({ isStrict, [name]: bound }) => !isStrict && Math.abs(Number(bound)) !== Infinity)
      .map((bound) => bound[name] as Bound)
      .sort(compare);
  return [side("low").at(-1), side("high")[0]];
}

function rangeOf(min: string | undefined, max: string | undefined, step?: string): Range {
  return { ...(min && { min }), ...(max && { max }), ...(step && { step }) };
}

export function lengthRange(type: Scalar): Pick<Constraints, "minLength" | "maxLength"> {
  // A text's `lat` is no length.
  const rules = type.rules.filter(({ word }) => word !== "lat" && word !== "lon");
  const [minLength, maxLength] = wholeRange(boundsOf({ ...type, rules }), 1);
  const fits = (length: number): boolean => length > 0 && length < 2 ** 31;
  return { ...(fits(minLength) && { minLength }), ...(fits(maxLength) && { maxLength }) };
}

/** Whether a number's text is a whole number of steps from 0. */
export function isOnStep(text: string, step: string): boolean {
  const [value, size] = [text, step].map((one) => decimalType.parse(one, valueScope()));
  return Boolean(value && size) && isDecimalMultiple(value as string, size as string);
}

function integerRange(type: Scalar, multiple: number): Range {
  const [low, high] = type.row.range ?? [];
  const step = Number.isSafeInteger(multiple) ? multiple : 1;
  const ofType = { low, high, isStrict: false } as Bounds;
  // A browser reads these attributes as doubles.
  const [min, max] = wholeRange([...boundsOf(type), ofType], step).map((bound) =>
    Math.abs(bound) < Number.MAX_SAFE_INTEGER - step ? String(bound) : undefined,
  );
  return rangeOf(min, max, step === 1 ? undefined : String(step));
}

export function numberRange(type: Scalar): Range {
  const multiple = (builtInRules(type, "multipleOf")[0]?.operand as Multiple | undefined)?.step;
  // Of the number types, only the integers split on commas.
  if (type.row.commaFree) return integerRange(type, Number(multiple));
  const [min, max] = inclusiveRange<unknown>(boundsOf(type), (a, b) => Number(a) - Number(b)).map(
    (bound) => (bound === undefined ? bound : String(bound)),
  );
  const scale = builtInRules(type, "scale")[0]?.operand as number | undefined;
  const step = multiple ?? (scale === undefined || scale > 15 ? undefined : `1e-${scale}`);
  // A browser counts steps from `min`, and the binder from 0.
  const isUsable = step !== undefined && isOnStep(min ?? "0", String(step));
  return rangeOf(min, max, isUsable ? String(Number(step)) : "any");
}

/** "After this day" is "from the next day on". */
function withInclusiveDays(bounds: Bounds): Bounds {
  const moved = (day: Bounds["low"], by: number): Bounds["low"] =>
    typeof day === "string" ? new Date(Date.parse(day) + by).toISOString().slice(0, 10) : day;
  const { low, high, isStrict } = bounds;
  if (!isStrict) return bounds;
  return { ...bounds, low: moved(low, DAY_MS), high: moved(high, -DAY_MS), isStrict: false };
}

export function timeRange(type: Scalar, inputType: "date" | "time" | "datetime-local"): Range {
  const { row } = type;
  const bounds = inputType === "date" ? boundsOf(type).map(withInclusiveDays) : boundsOf(type);
  const texts = row.compare
    ? inclusiveRange(bounds, row.compare)
    : inclusiveRange<number>(bounds, (a, b) => a - b).map((time) =>
        time === undefined ? time : wallClockText(time, row),
      );
  const [min, max] = texts.map((text) =>
    text && fitsInputType(text, inputType) ? text : undefined,
  );
  // With no step, a browser refuses seconds.
  return rangeOf(min, max, inputType === "date" ? undefined : "any");
}
