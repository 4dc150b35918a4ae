import { attempt, remembered } from "../../../base/objects.ts";
import { Refusal } from "../../../base/refusal.ts";
import type { Scope } from "../../../model/scope.ts";
import type { Tables } from "../../../model/tables.ts";
import { convert } from "../../../read/convert.ts";
import { readField, startRun } from "../../../read/field.ts";
import { readDefault } from "../../../read/missing.ts";
import { Pending } from "../../../read/pending.ts";
import { FAILED } from "../../../read/result.ts";
import type { Run } from "../../../read/run.ts";
import { TEXT_INPUT } from "../../../wire/input/text.ts";
import { type InputLayout, isCheckbox, type Layout } from "../layout/layout.ts";
import { mayHaveSchemaDefault } from "../layout/schema.ts";
import { printInput } from "../print.ts";

/** Turns texts into values and back, in the locale of one request, without judging them. */
export class InputTexts {
  readonly scope: Scope;
  readonly #run: Run;
  readonly #defaults = new Map<Layout, { value: unknown }>();
  readonly #choices = new Map<InputLayout, Map<string, unknown>>();

  constructor(scope: Scope, tables: Tables) {
    this.scope = scope;
    this.#run = startRun({ ...scope, heapBytesLeft: Infinity }, { ...tables, hook: undefined });
  }

  /** The default of the tag or of the schema, if there is one that is known at once. */
  defaultOf(layout: Layout): unknown {
    return remembered(this.#defaults, layout, () => ({ value: this.#readDefault(layout) })).value;
  }

  #readDefault({ field }: Layout): unknown {
    const run = this.#run.tester();
    let value: unknown;
    if (field.default && !field.isTypedBySchema) value = readDefault(field.default, run);
    else if (field.default || mayHaveSchemaDefault(field))
      value = readField(field, undefined, TEXT_INPUT, run);
    return value === FAILED || value instanceof Pending ? undefined : value;
  }

  /** The members of an input's `enum`, by the texts that stand for them. */
  choicesOf(layout: InputLayout): ReadonlyMap<string, unknown> {
    return remembered(this.#choices, layout, () => {
      const pairs = (layout.choices ?? []).map(({ value, text }): [string, unknown] => [
        attempt(() => printInput(value, layout, this.scope)) ?? text,
        value,
      ]);
      return new Map(pairs);
    });
  }

  /**
   * The value of a text, whatever the rules say; `undefined` if it has none. A user's function must
   * run only once for a value, so it is passed over.
   */
  valueOf(text: string, layout: InputLayout): unknown {
    const { type, asJson } = layout.single;
    const chosen = layout.choices && this.choicesOf(layout).get(text);
    if (chosen !== undefined || asJson || type.form !== "scalar") return chosen;
    const row = type.row.isCustom ? isCheckbox(layout) && type.row.extended : type.row;
    const transforms = type.transforms.filter((use) => !use.row.isCustom);
    const value =
      row && convert(text, { ...type, row, transforms }, "missing", TEXT_INPUT, this.#run);
    return !row || value instanceof Refusal ? undefined : value;
  }

  /** The text that would be printed for the value of a typed one, such as `7` for ` 07`. */
  normalized(text: string, layout: InputLayout): string {
    const value = this.valueOf(text, layout);
    return value === undefined
      ? text
      : (attempt(() => printInput(value, layout, this.scope)) ?? text);
  }
}
