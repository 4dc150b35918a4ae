// A tag's words as HTML attributes. A browser judges the text as it is typed, and the binder judges
// it after the transforms, so most transforms leave only `type="text"`.

import { splitTag } from "../../../descriptor/words.ts";
import type { Field, Scalar } from "../../../model/field.ts";
import { isFileType, optionsOf } from "../../../model/walk.ts";
import type { Pattern } from "../../../words/rules/text.ts";
import { builtInRules, lengthRange, numberRange, timeRange } from "./bounds.ts";
import type { Constraints } from "./layout.ts";
import { patternAttribute } from "./pattern.ts";

const TRIMS: readonly string[] = ["trim", "ltrim", "rtrim"];
/** These make no email address of a text that a browser would refuse as one. */
const KEEP_EMAILS: readonly string[] = [...TRIMS, "lower", "upper", "nfc"];

const TIME_INPUTS: Readonly<Record<string, "date" | "time" | "datetime-local">> = {
  isoDate: "date",
  isoTime: "time",
  date: "datetime-local",
};

function hasOnly({ transforms }: Scalar, words: readonly string[]): boolean {
  return transforms.every(({ word }) => words.includes(word));
}

function textConstraints(type: Scalar): Omit<Constraints, "type"> {
  const { kind, isVerbatim, isCustom } = type.row;
  if (kind !== "string" || !isVerbatim || isCustom || type.transforms.length) return {};
  const [pattern] = builtInRules(
    type,
    "pattern",
    "alpha",
    "alphanum",
    "alphadash",
    "ascii",
  ).flatMap(({ operand }) => {
    const expression = operand instanceof RegExp ? operand : (operand as Pattern).expression;
    // Without the `u` flag, a user's pattern reads escapes and emoji in its own way.
    const isPortable = operand === expression || expression.unicode;
    return (isPortable && patternAttribute(expression)) || [];
  });
  return { ...lengthRange(type), ...(pattern && { pattern }) };
}

function fileConstraints(type: Scalar): Constraints {
  const patterns = builtInRules(type, "accept")[0]?.operand as string[] | undefined;
  return { type: "file", ...(patterns && { accept: patterns.join(",") }) };
}

/** The `type` of the input for one value of a field, and the attributes that limit its text. */
export function constraintsOf({ type, asJson, tag }: Field, isSecret: boolean): Constraints {
  if (type.form === "anyOf" && optionsOf(type).every((option) => isFileType(option.type)))
    return { type: "file" };
  if (asJson || type.form !== "scalar") return { type: isSecret ? "password" : "text" };
  const { row, word } = type;
  if (row.kind === "file") return fileConstraints(type);
  if (row.kind === "boolean") return { type: "checkbox" };
  if (isSecret) return { type: "password", ...textConstraints(type) };
  if (row.isCustom) return { type: "text" };

  if (hasOnly(type, TRIMS)) {
    // A number that prints in its own way has a format, a locale or units.
    if (/^(?:number|bigint|decimal)$/.test(row.kind) && !row.print)
      return { type: "number", ...numberRange(type) };
    const timeInput = TIME_INPUTS[word];
    if (timeInput && !splitTag(tag).some((found) => found.word === "format"))
      return { type: timeInput, ...timeRange(type, timeInput) };
  }
  const isEmail = builtInRules(type, "email").length > 0 && hasOnly(type, KEEP_EMAILS);
  return { type: isEmail ? "email" : "text", ...textConstraints(type) };
}
