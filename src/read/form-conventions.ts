// How HTML forms send things. Both the readers of tags and the conversion for schemas go by these.

import { mustBe, type Refusal } from "../base/refusal.ts";
import type { Field } from "../model/field.ts";
import type { TypeRow } from "../model/rows.ts";

/** Whether a field's tag lets it be left out. */
export function mayBeLeftOut({ presence, default: fallback }: Field): boolean {
  return presence === "optional" || presence === "omitted" || fallback !== undefined;
}

/**
 * A boolean that was sent several times is true if any value is, since a hidden input and its
 * checkbox may come in either order. Blank values do not count, and an invalid one is the result.
 */
export function checkboxValue<Value>(
  repeats: readonly unknown[],
  convert: (raw: unknown) => Value | undefined,
  isInvalid: (value: Value) => boolean,
): Value | undefined {
  let result: Value | undefined;
  for (const raw of repeats) {
    const value = convert(raw);
    if (value === undefined) continue;
    if (isInvalid(value)) return value;
    result ||= value;
  }
  return result;
}

/**
 * Whether a missing scalar is refused if it has keys that no field reads, as in `created[gte]=1`.
 * A string is not, since `sort` beside `sort.order` is an ordinary pair of names.
 */
export function refusesStrayKeys(row: TypeRow): boolean {
  return !row.isVerbatim;
}

export function strayKeysRefusal(row: TypeRow): Refusal {
  return mustBe(`${row.expected}, not a set of keys`);
}
