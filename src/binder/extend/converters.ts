// Users' converters and formatters, as rows of the type table.

import { throwDescriptorError } from "../../base/descriptor-error.ts";
import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import { isObject, isPromise } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Notation, TypeRow } from "../../model/rows.ts";
import type { Scope } from "../../model/scope.ts";
import { kindOf } from "../../wire/input/containers.ts";
import type {
  BinderOptions,
  ConvertContext,
  Converter,
  ConvertersByKind,
  Formatter,
} from "../options.ts";
import { localeFinder } from "./locale.ts";

type ConverterKind = Exclude<keyof ConvertersByKind, "jsonSchema">;

/** Dates, URLs and files are objects to a converter. */
export function converterKind(kind: string): ConverterKind {
  return /^(?:string|number|bigint|boolean|array)$/.test(kind) ? (kind as ConverterKind) : "object";
}

function contextMaker(
  notation: Notation,
  options: BinderOptions,
): (scope: Scope) => ConvertContext {
  const localeOf = localeFinder(notation, options);
  const argument = notation.argument ?? notation.format;
  const timeZone = notation.tz ?? options.timeZone ?? "UTC";
  return (scope) => ({ argument, locale: localeOf(scope), timeZone });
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
  return throwDescriptorError(
    `${word} returned a promise, but a converter must be synchronous; use an async rule, a schema or a custom binder`,
  );
}

function weighCustom(value: unknown): number {
  return isObject(value) ? HEAP_BYTES.CUSTOM_VALUE : 0;
}

/** `builtIn` is the built-in type of the same name, used where the converter gives `undefined`. */
export function converterRow(
  word: string,
  converter: Converter,
  builtIn: TypeRow | undefined,
  options: BinderOptions,
  notation: Notation = {},
): TypeRow {
  const byKind: ConvertersByKind =
    typeof converter === "function" ? { other: converter } : converter;
  const expected = builtIn?.expected ?? `a valid ${word}`;
  const contextOf = contextMaker(notation, options);
  const convert = (raw: unknown, scope: Scope): unknown => {
    const forKind = byKind[converterKind(kindOf(raw))] ?? byKind.other;
    return forKind && guarded(word, expected, () => forKind(raw as never, contextOf(scope)));
  };
  const orElse = (value: unknown, fallback: () => unknown): unknown =>
    value === undefined ? fallback() : value;
  return {
    kind: "open",
    expected,
    zero: "",
    ...builtIn,
    isCustom: true,
    extended: builtIn?.isCustom ? builtIn.extended : builtIn,
    weigh: builtIn?.weigh ?? weighCustom,
    jsonSchema: byKind.jsonSchema ?? builtIn?.jsonSchema,
    parse: (text, scope, spaceMayBePlus) =>
      orElse(convert(text, scope), () => builtIn?.parse(text, scope, spaceMayBePlus)),
    accept: (value, scope) => orElse(convert(value, scope), () => builtIn?.accept(value, scope)),
    withNotation: (given) =>
      converterRow(word, converter, builtIn?.withNotation?.(given) ?? builtIn, options, given),
  };
}

export function formatterRow(
  word: string,
  formatter: Formatter,
  options: BinderOptions,
  notation: Notation = {},
): TypeRow {
  const expected = `a valid ${word}`;
  const contextOf = contextMaker(notation, options);
  return {
    kind: "open",
    expected,
    zero: "",
    isCustom: true,
    weigh: weighCustom,
    takesArgument: true,
    coerces: ["number", "bigint", "boolean"],
    jsonSchema: formatter.jsonSchema ?? { type: "string" },
    parse: (text, scope) => guarded(word, expected, () => formatter.parse(text, contextOf(scope))),
    accept: () => undefined,
    print: (value, scope) => formatter.print(value, contextOf(scope)),
    withNotation: (given) => formatterRow(word, formatter, options, given),
  };
}
