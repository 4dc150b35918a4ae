import { writtenKey } from "../../../model/walk.ts";
import { stringifyData } from "../../../wire/json-text.ts";
import { throwCannotSend, wellFormed } from "./cannot-send.ts";
import { jsonOf, type WireItems, type WireKey, type WireNode } from "./wire-value.ts";

/** A key of a query or a form, with its text or file. */
export type FormPair = [key: string, value: string | Blob];

function itemPairs(key: string, item: WireNode, isFlat?: boolean): FormPair[] {
  const pairs = pairsOf(key, item, isFlat);
  return pairs.length
    ? pairs
    : throwCannotSend("an empty item or entry would be lost, since it has no key to send");
}

function listPairs(key: string, list: WireItems, isFlat?: boolean): FormPair[] {
  const { items, separator } = list;
  if (!items.length) return key && !list.isImplied ? [[key, ""]] : [];
  const indexed = items.flatMap((item, index) => itemPairs(`${key}[${index}]`, item, isFlat));
  if (indexed.length === 1 && indexed[0]?.[0] === `${key}[0]` && indexed[0][1] === "") {
    throwCannotSend("a list of one empty item reads as an empty list");
  }
  // Indices are needed where a repeated key would be split, or one item be read as a scalar.
  const mayRepeat =
    key &&
    items.every((item) => item.asJson || "text" in item) &&
    !indexed.some(
      ([, text]) => separator && typeof text === "string" && text.includes(separator),
    ) &&
    (items.length > 1 || list.isDeclared || isFlat);
  return mayRepeat ? indexed.map(([, text]) => [key, text]) : indexed;
}

function entryPairs(key: string, name: WireKey, value: WireNode, isFlat?: boolean): FormPair[] {
  if (name.path) return pairsOf(writtenKey(key, name), value, isFlat);
  const { wire } = name;
  const isPlainName = !key && (isFlat || /^[^.[]+$/.test(wire));
  if (!wire || (!isPlainName && wire.includes("]")))
    throwCannotSend('a key is empty or contains a "]"');
  return itemPairs(wellFormed(isPlainName ? wire : `${key}[${wire}]`), value, isFlat);
}

/** The keys and texts of a value. Under `isFlat`, as in headers, a dot or a bracket is no nesting. */
export function pairsOf(key: string, node: WireNode, isFlat?: boolean): FormPair[] {
  if (node.asJson) return [[key, stringifyData(jsonOf(node))]];
  if ("items" in node) return listPairs(key, node, isFlat);
  if ("text" in node)
    return [[key, typeof node.text === "string" ? wellFormed(node.text) : node.text]];
  return node.entries.flatMap(([name, value]) => entryPairs(key, name, value, isFlat));
}

/** The values of each key, in the order in which the keys first come. */
export function groupByKey(pairs: readonly FormPair[]): Map<string, FormPair[1][]> {
  const values = new Map<string, FormPair[1][]>();
  for (const [key, value] of pairs) {
    if (!values.has(key)) values.set(key, []);
    values.get(key)?.push(value);
  }
  return values;
}

/** Sets the values of a key. A second field may set it only to the same values. */
export function setOnce<Value>(place: Map<string, Value[]>, key: string, values: Value[]): void {
  const known = place.get(key) ?? values;
  if (known.length !== values.length || known.some((value, index) => value !== values[index])) {
    throwCannotSend(`another field gives ${key} another value`);
  }
  place.set(key, values);
}
