import { chargeHeap, isHeapSpent, listBytes } from "../../base/heap.ts";
import type { Field, List } from "../../model/field.ts";
import type { Input, Items } from "../../model/input.ts";
import { isBlank } from "../../wire/input/containers.ts";
import { Part } from "../../wire/part.ts";
import { finishList } from "../list.ts";
import { FAILED } from "../result.ts";
import { type FastContext, type FastReader, isWithinLevels, mostItems } from "./context.ts";
import { generatedReader } from "./generated.ts";

/** The items of a list in text; `undefined` where it may be empty or invalid, for the readers. */
function itemsInText(
  raw: unknown,
  { separator }: Field,
  { item }: List,
  input: Input,
): Items["items"] | undefined {
  const mayBeList = raw !== undefined && raw !== null && !(raw instanceof Part);
  const found = mayBeList && input.items(raw, item.type, separator);
  if (!found || !("items" in found)) return undefined;
  const mayTurnBlank = item.type.form === "scalar" && item.type.transforms.length > 0;
  const mayBeEmpty =
    (typeof raw === "string" && isBlank(raw)) ||
    (found.isLone && (mayTurnBlank || isBlank(found.items)));
  return mayBeEmpty ? undefined : found.items;
}

/** Does what the generated code of a list does. */
function itemsReader(list: List, readItem: FastReader, { isTyped }: Input): FastReader {
  const most = mostItems(list);
  return (items, run, depth) => {
    const { scope } = run;
    if (!Array.isArray(items) || items.length > most || (isTyped && !isWithinLevels(scope, depth)))
      return FAILED;
    // V8 has three kinds of array, for whole numbers, fractions and the rest. With `[index]` or a
    // new array it would convert each list to one kind, which takes longer than reading it.
    const values: unknown[] = items.slice();
    for (let index = 0; index < values.length; index++) {
      const item = values.at(index);
      const value = readItem(item, run, depth + 1);
      if (typeof value === "symbol" || isHeapSpent(scope)) return FAILED;
      if (value !== item) values[index] = value;
    }
    chargeHeap(scope, listBytes(values.length));
    return values;
  };
}

export function listReader(field: Field, context: FastContext, ask: FastReader): FastReader {
  const list = field.type as List;
  const { word, rules, length } = list;
  const { input } = context;
  const readItem = context.inner(list.item);
  const readItems =
    (context.mayGenerate && input.isTyped && generatedReader(list, [readItem])) ||
    itemsReader(list, readItem, input);
  const isPlain = word === "list" && length === undefined && rules.every(({ row }) => row.ceiling);
  if (isPlain && input.isTyped) return readItems;
  return (raw, run, depth) => {
    const items = input.isTyped ? raw : itemsInText(raw, field, list, input);
    if (!items) return ask(raw, run, depth);
    const values = readItems(items, run, depth) as unknown[] | typeof FAILED;
    if (isPlain || values === FAILED) return values;
    // `finishList` charges the list too.
    chargeHeap(run.scope, -listBytes(values.length));
    return finishList(field, list, values, 0, run.testerWithoutPath(depth));
  };
}
