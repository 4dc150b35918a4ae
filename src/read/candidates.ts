// Which options of an `anyOf` a value may fit, and in what order they are tried.

import { isObject, isPlainObject, remembered } from "../base/objects.ts";
import type { AnyOf, Field, List } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { childrenOf, optionsOf, shapesOf } from "../model/walk.ts";
import {
  formOf,
  isBlank,
  isHolder,
  kindOf,
  type RawForm,
  readsTextKey,
  TEXT_KEY,
} from "../wire/input/containers.ts";
import { TEXT_INPUT } from "../wire/input/text.ts";
import { KeyTree } from "../wire/key-tree.ts";
import { type QuickCheck, quickCheckOf } from "./quick-checks.ts";
import { bestFirst, isObjectOption, keysDeclared, type ValueAccess } from "./ranking.ts";
import type { Run } from "./run.ts";
import { asSent } from "./sent-type.ts";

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

function isJsonObject(raw: unknown): raw is object {
  return isObject(raw) && !Array.isArray(raw);
}

function accessOf(input: Input): ValueAccess {
  const hasKeys = input.isTyped ? isJsonObject : isHolder;
  return {
    child: (holder, member) => (hasKeys(holder) ? input.child(holder, member) : undefined),
    items(raw, { type, separator }) {
      const found = input.items(raw, (type as List).item.type, separator);
      return "items" in found ? found.items : [];
    },
  };
}

/** A program's number is a number first, though it would convert to a string. */
function ownKindFirst(options: readonly Field[], raw: unknown): Field[] {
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
        (type.form === "dictionary" || keysDeclared(option, raw, accessOf(input)) > 0)
      );
    }
    const takesLists =
      taken === "any" && (type.form !== "scalar" || type.row.isVerbatim || !input.repeats(raw));
    return takesLists || !hasList;
  });
}

/** An XML element's own text is a value with keys beside it, unless an option reads it as a key. */
function losesText({ type }: Field, raw: unknown, input: Input): boolean {
  const hasText =
    (input.xml || input === TEXT_INPUT) && isPlainObject(raw) && !isBlank(raw[TEXT_KEY]);
  return (
    Boolean(hasText) && type.form === "shape" && type.undeclared !== "kept" && !readsTextKey(type)
  );
}

function readsXmlText({ type }: Field): boolean {
  return shapesOf(type).some(readsTextKey);
}

function takesEmptyText({ type }: Field, union: Field): boolean {
  if (type.form !== "scalar") return false;
  return Boolean(type.row.parsesEmpty || (type.row.isVerbatim && union.emptyText !== "missing"));
}

export interface Candidates {
  /** The options that a value may fit, in the order in which they are tried. */
  readonly options: readonly Field[];
  /** The only option of the value's form, whose issues are reported if none fits. */
  readonly sole: Field | undefined;
}

/** What is worked out once for a union and a kind of input. */
interface PreparedUnion {
  readonly declared: readonly Field[];
  /** The same options, where each that only has a schema has the type that this implies. */
  readonly typed: readonly Field[];
  readonly hasSchemas: boolean;
  readonly access: ValueAccess;
  /** One for each option that takes a JSON object, where these may be used. */
  readonly quickChecks: readonly QuickCheck[] | undefined;
  readonly byForm: Map<RawForm, readonly Field[]>;
  /** By `typeof` a primitive, which is all that its candidates depend on. */
  readonly byPrimitive: Map<string, Candidates>;
}

const preparedUnions = new WeakMap<AnyOf, Map<Input, PreparedUnion>>();

function quickChecksFor(options: readonly Field[], input: Input): QuickCheck[] | undefined {
  const ofObjects = input.isTyped ? optionsOfForm(options, "object", input) : [];
  // Shapes are ranked around a record that stands among them, so dropping one could move another.
  const isInterleaved = ofObjects.some(
    (option, index) =>
      index && isObjectOption(option) && !isObjectOption(ofObjects[index - 1] as Field),
  );
  if (ofObjects.length < 2 || isInterleaved) return undefined;
  return ofObjects.map((option) => quickCheckOf(option, input));
}

function prepare(union: AnyOf, input: Input, run: Run): PreparedUnion {
  const declared = optionsOf(union);
  const typed = declared.map((option) => asSent(option, run));
  const prepared = {
    declared,
    typed,
    quickChecks: quickChecksFor(typed, input),
    hasSchemas: declared.some(({ schema }) => schema),
    access: accessOf(input),
    byForm: new Map(),
    byPrimitive: new Map(),
  };
  remembered(preparedUnions, union, () => new Map()).set(input, prepared);
  return prepared;
}

function findCandidates(
  field: Field,
  union: PreparedUnion,
  raw: unknown,
  input: Input,
  run: Run,
): Candidates {
  const { declared, typed, access, quickChecks } = union;
  const form = formOf(raw);
  const ofForm = remembered(union.byForm, form, () => optionsOfForm(typed, form, input));
  let options: readonly Field[];
  if (raw === null) options = typed.filter(({ schema }) => schema);
  else if (raw === "" && input.isMissing(raw))
    options = typed.filter((option) => takesEmptyText(option, field));
  else if (form === "mixed") options = [];
  else {
    options = input.isTyped ? ofForm : convertingOptions(typed, raw, form, input);
    // The hook may replace the value of any key.
    if (form === "object" && quickChecks && !run.bind.tables.hook)
      options = options.filter((_, index) => quickChecks[index]?.(raw as object));
    if (form !== "scalar") options = bestFirst(options, raw, access);
    else if (typeof raw !== "string" && !input.isTyped) options = ownKindFirst(options, raw);
    // An element's text is also its `#text`, to a shape, if no other option takes it.
    else if (input.xml) options = [...options, ...typed.filter(readsXmlText)];
  }
  const sole = ofForm.length === 1 ? ofForm[0] : undefined;
  if (!union.hasSchemas) return { options, sole };
  const toDeclared = (option: Field): Field => declared[typed.indexOf(option)] as Field;
  return { options: options.map(toDeclared), sole: sole && toDeclared(sole) };
}

export function candidatesFor(field: Field, raw: unknown, input: Input, run: Run): Candidates {
  const type = field.type as AnyOf;
  const union = preparedUnions.get(type)?.get(input) ?? prepare(type, input, run);
  if (typeof raw === "object" || (raw === "" && !input.isTyped))
    return findCandidates(field, union, raw, input, run);
  let candidates = union.byPrimitive.get(typeof raw);
  if (!candidates) {
    candidates = findCandidates(field, union, raw, input, run);
    union.byPrimitive.set(typeof raw, candidates);
  }
  return candidates;
}
