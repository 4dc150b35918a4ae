import { plural, requireArgument, splitArguments } from "../../base/arguments.ts";
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { RuleRow, Table, TypeRow } from "../../model/rows.ts";
import { requireType } from "./applies.ts";
import { measure, ownSize, parseBound, type Size } from "./measure.ts";

/** The operand of a size rule. A side with no bound is infinite. */
export interface Bounds {
  readonly low: Size | string;
  readonly high: Size | string;
  /** The bounds themselves do not pass. */
  readonly isStrict: boolean;
  /** Set for a type such as `decimal`, whose bounds are values and not sizes. */
  readonly compare: TypeRow["compare"];
  /** The bounds as the tag wrote them, for messages. */
  readonly text: string;
}

function isWithin(size: Size, { low, high, isStrict }: Bounds): boolean {
  return isStrict
    ? size > (low as Size) && size < (high as Size)
    : size >= (low as Size) && size <= (high as Size);
}

function isInOrder(
  value: string,
  { low, high, isStrict }: Bounds,
  compare: NonNullable<Bounds["compare"]>,
): boolean {
  const aboveLow = typeof low === "string" ? compare(value, low) : 1;
  const belowHigh = typeof high === "string" ? compare(high, value) : 1;
  return isStrict ? aboveLow > 0 && belowHigh > 0 : aboveLow >= 0 && belowHigh >= 0;
}

function fits(value: unknown, bounds: Bounds): boolean {
  if (typeof value === "number") return isWithin(value, bounds);
  if (typeof value !== "string") return isWithin(measure(value), bounds);
  if (bounds.compare) return isInOrder(value, bounds, bounds.compare);
  // A string has between half and all of its length in code points, so they seldom need counting.
  const surelyFits = isWithin(value.length, bounds) && isWithin((value.length + 1) >> 1, bounds);
  return surelyFits || isWithin(measure(value), bounds);
}

function sizeMessage(phrase: string, { text, compare }: Bounds, value: unknown): string {
  const isText = (typeof value === "string" && !compare) || value instanceof URL;
  if (isText) return `must have ${phrase} ${plural(text, "character")}`;
  const isBytes = value instanceof Uint8Array || ownSize(value) !== undefined;
  return `must be ${phrase} ${isBytes && /\d$/.test(text) ? plural(text, "byte") : text}`;
}

function sizeRule(
  phrase: string,
  sides: "low" | "high" | "same" | "both",
  isStrict = false,
): RuleRow<Bounds> {
  const count = sides === "both" ? 2 : 1;
  return {
    subject: "value",
    prepare(argument, given) {
      const type = requireType(given);
      const texts = splitArguments(requireArgument(argument));
      if (texts.length !== count) throwDescriptorError(`needs ${plural(count, "argument")}`);
      const first = parseBound(texts[0] as string, type);
      const last = count > 1 ? parseBound(texts[1] as string, type) : first;
      const low = sides === "high" ? Number.NEGATIVE_INFINITY : first;
      const high = sides === "low" ? Number.POSITIVE_INFINITY : last;
      return { low, high, isStrict, compare: type.base.compare, text: texts.join(" to ") };
    },
    test: fits,
    message: (bounds, value) => sizeMessage(phrase, bounds, value),
    ceiling: ({ high, compare }) => (compare ? Number.POSITIVE_INFINITY : Number(high)),
    range: ({ low, high }) =>
      !isStrict && typeof low === "number" && typeof high === "number" ? [low, high] : undefined,
    judgesUpload: true,
  };
}

const atLeast: RuleRow<Bounds> = sizeRule("at least", "low");
const atMost: RuleRow<Bounds> = sizeRule("at most", "high");
export const exactly: RuleRow<Bounds> = sizeRule("exactly", "same");

export const SIZE_RULES: Table<RuleRow> = {
  min: atLeast,
  gte: atLeast,
  max: atMost,
  lte: atMost,
  gt: sizeRule("more than", "low", true),
  lt: sizeRule("less than", "high", true),
  len: exactly,
  range: sizeRule("from", "both"),
};
