// Puts the options of an `anyOf` that may fit a value in the order in which they are tried.

import { remembered } from "../base/objects.ts";
import type { AnyOf, Field } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { optionsOf } from "../model/walk.ts";
import { formOf, type RawForm } from "../wire/input/containers.ts";
import {
  accessOf,
  convertingOptions,
  optionsOfForm,
  ownKindFirst,
  readsXmlText,
  takesEmptyText,
} from "./fitting-options.ts";
import { withImpliedType } from "./implied-type.ts";
import { type QuickCheck, quickCheckOf } from "./quick-checks.ts";
import { quickReaderOf } from "./quick-scalar.ts";
import { bestFirst, isObjectOption, type ValueAccess } from "./ranking.ts";
import type { QuickReader, Run } from "./run.ts";

export interface Candidates {
  /** The options that a value may fit, in the order in which they are tried. */
  readonly options: readonly Field[];
  /** For a primitive: one for each of the options. */
  readonly quickReaders?: readonly QuickReader[] | undefined;
  /** The only option of the value's form, whose issues are reported if none fits. */
  readonly sole: Field | undefined;
}

/** What is worked out once for a union and a kind of input. */
interface PreparedUnion {
  readonly declared: readonly Field[];
  /** The same options, but one that is only a schema has the type that its schema implies. */
  readonly typed: readonly Field[];
  readonly hasSchemas: boolean;
  readonly access: ValueAccess;
  /** For the options that take an object of JSON or XML, where these may be used. */
  readonly quickChecks: ReadonlyMap<Field, QuickCheck> | undefined;
  readonly byForm: Map<RawForm, readonly Field[]>;
  /** By `typeof` a primitive, which is all that its candidates depend on. */
  readonly byPrimitive: Map<string, Candidates>;
}

const preparedUnions = new WeakMap<AnyOf, Map<Input, PreparedUnion>>();

function quickChecksFor(options: readonly Field[], input: Input): PreparedUnion["quickChecks"] {
  if (!input.isTyped && !input.xml) return undefined;
  const ofForm = optionsOfForm(options, "object", input);
  const ofObjects = input.xml ? convertingOptions(options, {}, "object", input) : ofForm;
  // Shapes are ranked around a record that stands among them, so dropping one could move another.
  const isInterleaved = ofObjects.some(
    (option, index) =>
      index && isObjectOption(option) && !isObjectOption(ofObjects[index - 1] as Field),
  );
  if (ofForm.length < 2 || isInterleaved) return undefined;
  return new Map(ofObjects.map((option) => [option, quickCheckOf(option, input)]));
}

function prepare(union: AnyOf, input: Input, run: Run): PreparedUnion {
  const declared = optionsOf(union);
  const typed = declared.map((option) => withImpliedType(option, run));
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
    // The hook may replace the value of any key, and an empty element may be a missing value.
    if (form === "object" && quickChecks && !run.bind.tables.hook && !input.isMissing(raw))
      options = options.filter((option) => quickChecks.get(option)?.(raw as object));
    if (form !== "scalar") options = bestFirst(options, raw, access);
    else if (typeof raw !== "string" && !input.isTyped) options = ownKindFirst(options, raw);
    // Last come the shapes that would read an element's text as `#text`.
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
    const found = findCandidates(field, union, raw, input, run);
    candidates = { ...found, quickReaders: found.options.map(quickReaderOf) };
    union.byPrimitive.set(typeof raw, candidates);
  }
  return candidates;
}
