// An `Input` finds items and keys by the model's types, so a schema is put to it in those terms.

import type { Field, Member, Type } from "../../model/field.ts";
import type { TypeRow } from "../../model/rows.ts";
import { splitPath } from "../../wire/key-syntax.ts";
import { TYPES } from "../../words/types/index.ts";
import { ANYTHING, type ExpectedInput, isKeyed, isList, type LazyInput } from "./expected-input.ts";

/** How far in an `Input` may look, to tell one row from several. A schema may have no end. */
const LEVELS = 4;

const known = new WeakMap<ExpectedInput, Field[]>();

export function rowOf({ kind }: ExpectedInput): TypeRow {
  return TYPES[kind ?? "unknown"] as TypeRow;
}

function typeOf(expected: ExpectedInput, levels: number): Partial<Type> {
  const { options, entries, rest } = expected;
  const inner = (input: LazyInput | undefined): Field =>
    modelField(input && levels ? input() : ANYTHING, levels - 1);
  if (options)
    return { form: "anyOf", options: options.map((option) => modelField(option, levels)) };
  if (isList(expected)) return { form: "list", item: inner(rest) };
  if (!isKeyed(expected)) return { form: "scalar", row: rowOf(expected) };
  if (rest && !entries) return { form: "dictionary", item: inner(rest) };

  const named = [...(entries ?? [])].map(([key, entry]) => {
    return {
      key,
      wire: key,
      path: splitPath(key),
      field: inner(entry),
      isPlain: false,
      constant: undefined,
    };
  });
  const overlaps = named.filter(({ path }) => path.length > 1);
  const members = named.map((member): Member => ({ ...member, overlaps }));
  return { form: "shape", members, undeclared: rest ? "kept" : "dropped" };
}

/** As much of a field as tells how its value lies in the input. It cannot be read. */
export function modelField(expected: ExpectedInput, levels: number = LEVELS): Field {
  let byLevels = known.get(expected);
  if (!byLevels) {
    byLevels = [];
    known.set(expected, byLevels);
  }
  byLevels[levels] ??= {
    type: typeOf(expected, levels),
    nullable: expected.nullable,
    // Looking into unions that nest would cost their product, so they pass for recursive.
    isRecursive: Boolean(expected.options),
  } as Field;
  return byLevels[levels];
}
