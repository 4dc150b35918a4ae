// Users' converters and formatters, as rows of the type table.

import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { isPromise } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { BinderOptions, ConvertContext, Converter, ConvertersByKind, Formatter } from "../../model/options.ts";
import { type Run, STRICT } from "../../read/run.ts";
import type { Notation, ScalarType } from "../../words/types/scalar-type.ts";
import { kindOf } from "../../words/types/table.ts";
import { localeFinder } from "./locale.ts";

type Kind = Exclude<keyof ConvertersByKind, "jsonSchema">;

/** Dates, URLs and files are objects to a converter. */
export function converterKind(kind: string): Kind {
  return /^(?:string|number|bigint|boolean|array)$/.test(kind) ? (kind as Kind) : "object";
}

function contextMaker(notation: Notation, options: BinderOptions): (run: Run) => ConvertContext {
  const localeOf = localeFinder(notation, options);
  const argument = notation.argument ?? notation.format;
  const timeZone = notation.tz ?? options.timeZone ?? "UTC";
  return (run) => ({ argument, locale: localeOf(run), timeZone });
}

function guarded(word: string, expected: string, convert: () => unknown): unknown {
  let value: unknown;
  try {
    value = convert();
  } catch {
    // What was thrown may well quote the input.
    return new Refusal("type", `must be ${expected}`);
  }
  if (!isPromise(value)) return value;
  value.then(undefined, () => {});
  return throwDescriptorError(`${word} must convert at once; to wait, use an async rule, a schema or a custom binder`);
}

/** `builtIn` is the row of the same name, which takes what the converter leaves. */
export function converterRow(
  word: string,
  converter: Converter,
  builtIn: ScalarType | undefined,
  options: BinderOptions,
  notation: Notation = {},
): ScalarType {
  const byKind: ConvertersByKind = typeof converter === "function" ? { other: converter } : converter;
  const expected = builtIn?.expected ?? `a valid ${word}`;
  const contextOf = contextMaker(notation, options);
  const convert = (raw: unknown, run: Run): unknown => {
    const forKind = byKind[converterKind(kindOf(raw))] ?? byKind.other;
    return forKind && guarded(word, expected, () => forKind(raw as never, contextOf(run)));
  };
  const orElse = (value: unknown, fallback: () => unknown): unknown => (value === undefined ? fallback() : value);
  return {
    kind: "open",
    expected,
    zero: "",
    ...builtIn,
    unquoted: false,
    jsonSchema: byKind.jsonSchema ?? builtIn?.jsonSchema,
    parse: (text, run) =>
      orElse(convert(text, run), () =>
        run.mode === STRICT && builtIn?.unquoted ? undefined : builtIn?.parse(text, run),
      ),
    accept: (value, run) => orElse(convert(value, run), () => builtIn?.accept(value, run)),
    withNotation: (given) => converterRow(word, converter, builtIn?.withNotation?.(given) ?? builtIn, options, given),
  };
}

export function formatterRow(
  word: string,
  formatter: Formatter,
  options: BinderOptions,
  notation: Notation = {},
): ScalarType {
  const expected = `a valid ${word}`;
  const contextOf = contextMaker(notation, options);
  return {
    kind: "open",
    expected,
    zero: "",
    takesArgument: true,
    coerces: ["number", "bigint", "boolean"],
    jsonSchema: formatter.jsonSchema ?? { type: "string" },
    parse: (text, run) => guarded(word, expected, () => formatter.parse(text, contextOf(run))),
    accept: () => undefined,
    print: (value, run) => formatter.print(value, contextOf(run)),
    withNotation: (given) => formatterRow(word, formatter, options, given),
  };
}
