// An `Input` finds items and keys by the model's types, so a schema is described to it as a field.

import { remembered } from "../../base/objects.ts";
import type { Field, Member, Type } from "../../model/field.ts";
import type { Table, TypeRow } from "../../model/rows.ts";
import { splitPath } from "../../wire/key-syntax.ts";
import { ANYTHING, type ExpectedInput, isKeyed, isList, type LazyInput } from "./expected-input.ts";

/** How deep an `Input` may look, to tell one row from several. A schema may be endless. */
const LEVELS = 4;

/** Gives the nodes of schemas in the model's terms. */
export class SchemaModel {
  readonly types: Table<TypeRow>;
  readonly #fields = new WeakMap<ExpectedInput, Field[]>();

  constructor(types: Table<TypeRow>) {
    this.types = types;
  }

  rowOf({ kind }: ExpectedInput): TypeRow {
    return this.types[kind ?? "unknown"] as TypeRow;
  }

  /** A partial field: enough to find its value in the input, but not to give to a reader. */
  fieldOf(expected: ExpectedInput, levels: number = LEVELS): Field {
    const byLevels = remembered(this.#fields, expected, () => []);
    byLevels[levels] ??= {
      type: this.#typeOf(expected, levels),
      nullable: expected.nullable,
      presence:
        expected.presence === "optional" || expected.presence === "defaulted"
          ? "optional"
          : "implied",
      // Walks stop at a recursive field. Walking nested unions would cost their product.
      isRecursive: Boolean(expected.options),
    } as Field;
    return byLevels[levels];
  }

  #typeOf(expected: ExpectedInput, levels: number): Partial<Type> {
    const { options, entries, rest } = expected;
    const inner = (input: LazyInput | undefined): Field =>
      this.fieldOf(input && levels ? input() : ANYTHING, levels - 1);
    if (options)
      return { form: "anyOf", options: options.map((option) => this.fieldOf(option, levels)) };
    if (isList(expected)) return { form: "list", item: inner(rest) };
    if (!isKeyed(expected)) return { form: "scalar", row: this.rowOf(expected) };
    if (rest && !entries) return { form: "dictionary", item: inner(rest) };

    const named = [...(entries ?? [])].map(([key, entry]) => ({
      key,
      wire: key,
      path: splitPath(key),
      field: inner(entry),
      isPlain: false,
      constant: undefined,
    }));
    const overlaps = named.filter(({ path }) => path.length > 1);
    const members = named.map((member): Member => ({ ...member, overlaps }));
    return { form: "shape", members, undeclared: rest ? "kept" : "dropped" };
  }
}
