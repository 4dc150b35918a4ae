// Which options of an `anyOf` a value may fit, and in what order they are tried.

import { isPlainObject } from "../base/objects.ts";
import type { Field, List, Shape } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { childrenOf } from "../model/walk.ts";
import { isBlank, isHolder, kindOf, type RawForm, TEXT_KEY } from "../wire/input/containers.ts";
import { TEXT_INPUT } from "../wire/input/text.ts";
import { KeyTree } from "../wire/key-tree.ts";
import { bestFirst, keysDeclared, type View } from "./ranking.ts";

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

function viewOf(input: Input): View {
  return {
    child: (holder, member) => (isHolder(holder) ? input.child(holder, member) : undefined),
    items(raw, { type, separator }) {
      const found = input.items(raw, (type as List).item.type, separator);
      return "items" in found ? found.items : [];
    },
  };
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
      // PHP writes an empty map as `[]`.
      if (Array.isArray(raw)) return !raw.length && !hasList;
      // Indices may be the keys of a record.
      return (
        raw instanceof KeyTree &&
        (type.form === "dictionary" || keysDeclared(option, raw, viewOf(input)) > 0)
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
  if (form !== "scalar") return bestFirst(fitting, raw, viewOf(input));
  return typeof raw !== "string" && !input.isTyped ? ownKindFirst(fitting, raw) : fitting;
}
