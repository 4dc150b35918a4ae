import type { Scope } from "../../../model/scope.ts";
import { jsonOf } from "../../../write/json-value.ts";
import { printScalar } from "../../../write/print.ts";
import type { Checked, CheckedList, CheckedScalar, Name } from "../../../write/values/checked.ts";
import { cannotCarry, wellFormed } from "./cannot-carry.ts";

/** A key of a query or a form, with its text or file. */
export type Pair = [key: string, value: string | File];

/** Where pairs go. */
export interface TextPlace {
  readonly scope: Scope;
  /** Its keys have no structure. */
  readonly isFlat?: boolean | undefined;
}

export function asFile(blob: Blob): File {
  return blob instanceof File ? blob : new File([blob], "blob", { type: blob.type });
}

export function textOf({ type, value, json }: CheckedScalar, scope: Scope): string {
  if (typeof json === "string") return wellFormed(json);
  return type ? printScalar(value, type, scope) : String(json);
}

function itemPairs(key: string, item: Checked, place: TextPlace): Pair[] {
  const pairs = pairsOf(key, item, place);
  return pairs.length ? pairs : cannotCarry("an item with nothing in it has no keys");
}

function emptyListPairs(key: string, { field, isOption }: CheckedList): Pair[] {
  const isImplied = field?.presence === "implied" && !field.default && !field.schema && !isOption;
  const readsAsEmpty = isImplied && field.type.form === "list";
  return key && !readsAsEmpty ? [[key, ""]] : [];
}

function listPairs(key: string, list: CheckedList, place: TextPlace): Pair[] {
  const { items, field, isOption } = list;
  if (!items.length) return emptyListPairs(key, list);
  const indexed = items.flatMap((item, index) => itemPairs(`${key}[${index}]`, item, place));
  if (indexed.length === 1 && indexed[0]?.[0] === `${key}[0]` && indexed[0][1] === "") {
    cannotCarry("a list of one empty item reads as an empty list");
  }
  const isFlat =
    indexed.length === items.length &&
    indexed.every(([name], index) => name === `${key}[${index}]`);
  const holdsTexts = items.every(
    ({ form, asJson }) => asJson || form === "scalar" || form === "nothing",
  );
  // An item with an index is never split, and never taken for a value that stands alone.
  const separator = field?.separator;
  const wouldSplit = indexed.some(
    ([, text]) => separator && typeof text === "string" && text.includes(separator),
  );
  const isDeclared = field?.schema !== undefined || (field?.type.form === "list" && !isOption);
  const looksAlone = items.length === 1 && !isDeclared && !place.isFlat;
  const mayRepeat = isFlat && holdsTexts && key && !wouldSplit && !looksAlone;
  return mayRepeat ? indexed.map(([, text]) => [key, text]) : indexed;
}

function entryPairs(key: string, { wire, path }: Name, value: Checked, place: TextPlace): Pair[] {
  if (path) return pairsOf(key && wire[0] !== "[" ? `${key}.${wire}` : key + wire, value, place);
  const isPlainName = !key && (place.isFlat || /^[^.[]+$/.test(wire));
  if (!wire || (!isPlainName && wire.includes("]"))) cannotCarry('a key is empty or holds a "]"');
  return itemPairs(wellFormed(isPlainName ? wire : `${key}[${wire}]`), value, place);
}

/** The keys and texts of a value. Whether they read back as it is for `read-back.ts` to say. */
export function pairsOf(key: string, checked: Checked, place: TextPlace): Pair[] {
  if (checked.asJson) return [[key, JSON.stringify(jsonOf(checked))]];
  switch (checked.form) {
    case "nothing":
      return [[key, checked.value === null && checked.field?.asJson ? "null" : ""]];
    case "scalar":
      return [
        [key, checked.value instanceof Blob ? asFile(checked.value) : textOf(checked, place.scope)],
      ];
    case "list":
      return listPairs(key, checked, place);
    case "object":
      return checked.entries.flatMap(([name, value]) => entryPairs(key, name, value, place));
  }
}

/** The values of each key, in the order in which the keys first come. */
export function byKey(pairs: readonly Pair[]): Map<string, Pair[1][]> {
  const values = new Map<string, Pair[1][]>();
  for (const [key, value] of pairs) {
    if (!values.has(key)) values.set(key, []);
    values.get(key)?.push(value);
  }
  return values;
}

/** Two fields may read one name, as long as they agree. */
export function record<Value>(place: Map<string, Value[]>, key: string, values: Value[]): void {
  const known = place.get(key) ?? values;
  if (known.length !== values.length || known.some((value, index) => value !== values[index])) {
    cannotCarry(`another field gives ${key} another value`);
  }
  place.set(key, values);
}
