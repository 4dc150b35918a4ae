import { Refusal } from "../../base/refusal.ts";
import { pickOne } from "../../wire/input/containers.ts";
import { Part } from "../../wire/part.ts";
import { checkboxValue, refusesStrayKeys, strayKeysRefusal } from "../form-conventions.ts";
import type { Conversion, ConvertStep, WhenMissing } from "./conversion.ts";
import type { ExpectedInput } from "./expected-input.ts";

function keepsEmptyText(
  expected: ExpectedInput,
  presence: WhenMissing,
  { input }: Conversion,
): boolean {
  if (!input.isMissing("") || (presence === "item" && !expected.nullable)) return true;
  return presence === "optional" && Boolean(expected.takesEmptyText);
}

/** Text that does not convert stays text. */
function fromText(
  expected: ExpectedInput,
  raw: string,
  presence: WhenMissing,
  conversion: Conversion,
): unknown {
  const text = conversion.transform(raw);
  if (typeof text !== "string")
    return conversion.input.isMissing(raw) ? undefined : conversion.refuse(text);
  const row = conversion.model.rowOf(expected);
  if (row.isVerbatim && !expected.literals) {
    return text || keepsEmptyText(expected, presence, conversion) ? text : undefined;
  }
  if (!text.trim()) return expected.literals?.includes(text) ? text : undefined;
  const { scope } = conversion;
  const value =
    row.parse(text, scope) ??
    (expected.kind === "int64" ? conversion.model.types.uint64?.parse(text, scope) : undefined);
  return value instanceof Refusal ? text : (value ?? text);
}

function fromOne(
  expected: ExpectedInput,
  raw: unknown,
  presence: WhenMissing,
  conversion: Conversion,
): unknown {
  const isFile = raw instanceof Part && raw.isFile;
  const one = isFile
    ? raw.file()
    : conversion.input.scalar(raw, conversion.model.rowOf(expected), conversion.scope);
  return typeof one === "string"
    ? fromText(expected, one, presence, conversion)
    : conversion.plain(one);
}

function fromRepeats(
  expected: ExpectedInput,
  raw: unknown,
  presence: WhenMissing,
  conversion: Conversion,
): unknown {
  const repeats = conversion.input.repeats(raw);
  if (!repeats) return fromOne(expected, raw, presence, conversion);
  if (expected.kind !== "bool")
    return fromOne(expected, pickOne(repeats, conversion.scope), presence, conversion);
  return checkboxValue(
    repeats,
    (one) => fromOne(expected, one, presence, conversion),
    (value) => typeof value !== "boolean",
  );
}

function fits(value: unknown, expected: ExpectedInput, { scope, model }: Conversion): boolean {
  if (expected.literals) return expected.literals.includes(value);
  if (expected.kind === "File") return value instanceof Blob;
  if (expected.kind === "string") return typeof value === "string";
  return typeof value === "bigint"
    ? expected.kind === "int64"
    : model.rowOf(expected).accept(value, scope) === value;
}

export const convertScalar: ConvertStep = (expected, raw, presence, conversion) => {
  const row = conversion.model.rowOf(expected);
  const value = fromRepeats(expected, raw, presence, conversion);
  if (value === undefined) {
    const hasLostKeys =
      refusesStrayKeys(row) &&
      !conversion.isTrial &&
      conversion.site.hasStrayKeys(raw, conversion.steps);
    return hasLostKeys ? conversion.refuse(strayKeysRefusal(row)) : undefined;
  }
  if (!fits(value, expected, conversion)) return conversion.misfit(value);
  conversion.charge(row.weigh?.(value) ?? 0);
  return value;
};

/** For a node that takes anything, such as a `preprocess`: nothing is converted. */
export const passAsSent: ConvertStep = (expected, raw, presence, conversion) => {
  if (typeof raw !== "string") return conversion.plain(raw);
  return fromText(expected, raw, presence, conversion);
};
