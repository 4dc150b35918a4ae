import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import type { Items } from "../../model/input.ts";
import type { Conversion, ConvertStep } from "./conversion.ts";
import { ANYTHING, type ExpectedInput } from "./expected-input.ts";

function convertItems(
  expected: ExpectedInput,
  { items, indices }: Items,
  conversion: Conversion,
): unknown {
  const { kind, entries } = expected;
  const rest = expected.rest?.() ?? ANYTHING;
  // Twice, since the schema makes a copy.
  conversion.charge(
    2 *
      (HEAP_BYTES.ARRAY +
        items.length * (kind === "set" ? HEAP_BYTES.HASH_ENTRY : HEAP_BYTES.SLOT)),
  );
  const isKept = !conversion.isTrial && !conversion.shouldStop;
  const values: unknown[] = new Array(isKept ? items.length : 0);
  for (let key = 0; key < items.length && !conversion.shouldStop; key++) {
    const item = entries?.get(String(key))?.() ?? rest;
    const value = conversion.convertAt(
      { key, wire: indices?.[key] ?? key },
      item,
      items[key],
      "item",
    );
    if (isKept) values[key] = value;
  }
  if (indices && isKept) conversion.indices.set(values, indices);
  return kind === "set" ? new Set(values) : values;
}

export const convertList: ConvertStep = (expected, raw, _, conversion) => {
  const { entries, rest } = expected;
  const itemType = rest && !entries ? conversion.model.fieldOf(rest()).type : undefined;
  const found = conversion.input.items(raw, itemType, conversion.field.separator);
  if (!("items" in found)) return conversion.refuse(found);
  const { items, isLone } = found;
  if (isLone && items[0] === "") return convertItems(expected, { items: [] }, conversion);
  if (items[0] !== raw) return convertItems(expected, found, conversion);
  return conversion.unlessLooping(expected, raw, () => convertItems(expected, found, conversion));
};
