// Which options of an `anyOf` could take a value, judged by its form alone.

import { isObject, isPlainObject } from "../base/objects.ts";
import type { Field, List } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { childrenOf, shapesOf } from "../model/walk.ts";
import {
  isBlank,
  isHolder,
  kindOf,
  type RawForm,
  readsTextKey,
  TEXT_KEY,
} from "../wire/input/containers.ts";
import { TEXT_INPUT } from "../wire/input/text.ts";
import { KeyTree } from "../wire/key-tree.ts";
import { keysDeclared, type ValueAccess } from "./ranking.ts";

function formAccepted({ type, asJson }: Field, input: Input): RawForm | "any" {
  if (asJson && !input.isTyped) return "scalar";
  if (type.form === "scalar") return type.row.kind === "open" ? "any" : "scalar";
  if (type.form === "anyOf") return "any";
  return type.form === "list" ? "list" : "object";
}

/** Whether a recursive list would wrap a single value in lists of one without end. */
function wrapsForEver(field: Field, outer: readonly Field[] = []): boolean {
  if (outer.includes(field)) return true;
  const { type, isRecursive } = field;
  const takesSameValue = isRecursive && (type.form === "list" || type.form === "anyOf");
  return takesSameValue && childrenOf(type).some((inner) => wrapsForEver(inner, [...outer, field]));
}

function isJsonObject(raw: unknown): raw is object {
  return isObject(raw) && !Array.isArray(raw);
}

export function accessOf(input: Input): ValueAccess {
  const hasKeys = input.isTyped ? isJsonObject : isHolder;
  return {
    child: (holder, member) => (hasKeys(holder) ? input.child(holder, member) : undefined),
    items(raw, { type, separator }) {
      const found = input.items(raw, (type as List).item.type, separator);
      return "items" in found ? found.items : [];
    },
  };
}

/** Puts the options of the value's own kind first, so that the number 1 does not become "1". */
export function ownKindFirst(options: readonly Field[], raw: unknown): Field[] {
  const isOwnKind = ({ type }: Field): boolean =>
    type.form === "scalar" && type.row.kind === kindOf(raw);
  return [...options.filter(isOwnKind), ...options.filter((option) => !isOwnKind(option))];
}

/** The options that take a value of this form (scalar, list or object) without converting it. */
export function optionsOfForm(options: readonly Field[], form: RawForm, input: Input): Field[] {
  return options.filter((option) => {
    const taken = formAccepted(option, input);
    return taken === form || (taken === "any" && form !== "mixed");
  });
}

/** The options that a value may fit where input converts, so one value may be a list of one. */
export function convertingOptions(
  options: readonly Field[],
  raw: unknown,
  form: RawForm,
  input: Input,
): Field[] {
  const hasList = options.some(({ type }) => type.form === "list");
  const hasText =
    (input.xml || input === TEXT_INPUT) && isPlainObject(raw) && !isBlank(raw[TEXT_KEY]);
  return options.filter((option) => {
    const { type } = option;
    const taken = formAccepted(option, input);
    if (taken === form) return !(hasText && dropsText(option));
    if (taken === "list") return !wrapsForEver(option);
    if (form !== "list") return taken === "any";
    if (taken === "object") {
      // PHP writes an empty map as `[]`.
      if (Array.isArray(raw)) return !raw.length && !hasList;
      // Indices may be the keys of a record.
      return (
        raw instanceof KeyTree &&
        (type.form === "dictionary" || keysDeclared(option, raw, accessOf(input)) > 0)
      );
    }
    const takesLists =
      taken === "any" && (type.form !== "scalar" || type.row.isVerbatim || !input.repeats(raw));
    return takesLists || !hasList;
  });
}

/** Whether a shape would drop the text of an XML element, since it has no member for `#text`. */
function dropsText({ type }: Field): boolean {
  return type.form === "shape" && type.undeclared !== "kept" && !readsTextKey(type);
}

export function readsXmlText({ type }: Field): boolean {
  return shapesOf(type).some(readsTextKey);
}

export function takesEmptyText({ type }: Field, union: Field): boolean {
  if (type.form !== "scalar") return false;
  return Boolean(type.row.parsesEmpty || (type.row.isVerbatim && union.emptyText !== "missing"));
}
