// Which options of an `anyOf` a value may fit, and in what order they are tried.

import { isPlainObject } from "../base/objects.ts";
import { isBlank, kindOf, type RawForm, TEXT_KEY } from "../input/containers.ts";
import { TEXT_INPUT } from "../input/text.ts";
import type { Field, Shape } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { childrenOf, shapesOf } from "../model/walk.ts";
import { KeyTree } from "../wire/key-tree.ts";

function formTaken({ type, asJson }: Field, input: Input): RawForm | "any" {
  if (asJson && !input.isTyped) return "scalar";
  if (type.form === "scalar") return type.row.kind === "open" ? "any" : "scalar";
  if (type.form === "anyOf") return "any";
  return type.form === "list" ? "list" : "object";
}

/** Whether a list could take one value as a list of one, of one, of one, for ever. */
function wrapsForEver(field: Field, outer: readonly Field[] = []): boolean {
  if (outer.includes(field)) return true;
  const { type, isRecursive } = field;
  const takesSameValue = isRecursive && (type.form === "list" || type.form === "anyOf");
  return takesSameValue && childrenOf(type).some((inner) => wrapsForEver(inner, [...outer, field]));
}

/** How many of the keys that were sent an option declares. */
function keysDeclared({ type }: Field, holder: object, input: Input): number {
  const countIn = ({ members }: Shape): number =>
    members.filter((member) => input.child(holder, member) !== undefined).length;
  return Math.max(0, ...shapesOf(type).map(countIn));
}

function isShaped({ type }: Field): boolean {
  return type.form === "shape" || type.form === "keyedUnion";
}

/** Shapes change places among themselves, so that `{ id }` never swallows `{ id, berth }`. */
export function bestShapesFirst(options: Field[], countKeys: (option: Field) => number): Field[] {
  const shapes = options.filter(isShaped);
  if (shapes.length < 2) return options;
  const ranked = shapes
    .map((option) => ({ option, count: countKeys(option) }))
    .sort((a, b) => b.count - a.count);
  return options.map((option) => (isShaped(option) ? (ranked.shift()?.option as Field) : option));
}

/** A program's number is a number first, though it would convert to a string. */
function ownKindFirst(options: Field[], raw: unknown): Field[] {
  const isOwnKind = ({ type }: Field): boolean =>
    type.form === "scalar" && type.row.kind === kindOf(raw);
  return [...options.filter(isOwnKind), ...options.filter((option) => !isOwnKind(option))];
}

/** The options that are of a value's own form. */
export function optionsOfForm(options: readonly Field[], form: RawForm, input: Input): Field[] {
  return options.filter((option) => {
    const taken = formTaken(option, input);
    return taken === form || (taken === "any" && form !== "mixed");
  });
}

function convertingOptions(
  options: readonly Field[],
  raw: unknown,
  form: RawForm,
  input: Input,
): Field[] {
  const hasList = options.some(({ type }) => type.form === "list");
  return options.filter((option) => {
    const { type } = option;
    const taken = formTaken(option, input);
    if (taken === form) return !losesText(option, raw, input);
    if (taken === "list") return !wrapsForEver(option);
    if (form !== "list") return taken === "any";
    if (taken === "object") {
      // Indices may be the keys of a record.
      return (
        raw instanceof KeyTree &&
        (type.form === "dictionary" || keysDeclared(option, raw, input) > 0)
      );
    }
    const takesLists =
      taken === "any" && (type.form !== "scalar" || type.row.isVerbatim || !input.repeats(raw));
    return takesLists || !hasList;
  });
}

/** An XML element's own text is a value with keys beside it, unless an option reads it as a key. */
function losesText({ type }: Field, raw: unknown, input: Input): boolean {
  const hasText = input === TEXT_INPUT && isPlainObject(raw) && !isBlank(raw[TEXT_KEY]);
  const readsText = ({ members, undeclared }: Shape): boolean =>
    undeclared === "kept" || members.some(({ wire }) => wire === TEXT_KEY);
  return hasText && type.form === "shape" && !readsText(type);
}

export function optionsToTry(
  options: readonly Field[],
  raw: unknown,
  form: RawForm,
  input: Input,
): Field[] {
  if (form === "mixed") return [];
  const fitting = input.isTyped
    ? optionsOfForm(options, form, input)
    : convertingOptions(options, raw, form, input);
  if (form === "object")
    return bestShapesFirst(fitting, (option) => keysDeclared(option, raw as object, input));
  return form === "scalar" && typeof raw !== "string" && !input.isTyped
    ? ownKindFirst(fitting, raw)
    : fitting;
}
