import type { Scope } from "../../../model/scope.ts";
import { writtenKey } from "../../../model/walk.ts";
import { printScalar } from "../../../write/print.ts";
import type { KeyName } from "../../../write/values/output.ts";
import { cannotCarry, wellFormed } from "./cannot-carry.ts";
import type { ListNode, ScalarNode, ValueNode } from "./value-tree.ts";
import { jsonOf } from "./value-tree.ts";

/** A key of a query or a form, with its text or file. */
export type FormPair = [key: string, value: string | File];

/** Where pairs go. */
export interface TextPlace {
  readonly scope: Scope;
  /** A dot or a bracket in its keys is no nesting, as in headers. */
  readonly isFlat?: boolean | undefined;
}

export function asFile(blob: Blob): File {
  return blob instanceof File ? blob : new File([blob], "blob", { type: blob.type });
}

export function textOf({ type, value, json }: ScalarNode, scope: Scope): string {
  if (typeof json === "string") return wellFormed(json);
  return type ? printScalar(value, type, scope) : String(json);
}

function itemPairs(key: string, item: ValueNode, place: TextPlace): FormPair[] {
  const pairs = pairsOf(key, item, place);
  return pairs.length
    ? pairs
    : cannotCarry("an empty item or entry would be lost, since it has no key to send");
}

function emptyListPairs(key: string, { field, isOption }: ListNode): FormPair[] {
  const isImplied = field?.presence === "implied" && !field.default && !field.schema && !isOption;
  const readsAsEmpty = isImplied && field.type.form === "list";
  return key && !readsAsEmpty ? [[key, ""]] : [];
}

function listPairs(key: string, list: ListNode, place: TextPlace): FormPair[] {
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
    ({ form, asJson }) => asJson || form === "scalar" || form === "empty",
  );
  // Indices are needed where a repeated key would be split, or one item be read as a scalar.
  const separator = field?.separator;
  const wouldSplit = indexed.some(
    ([, text]) => separator && typeof text === "string" && text.includes(separator),
  );
  const isDeclared = field?.schema !== undefined || (field?.type.form === "list" && !isOption);
  const looksAlone = items.length === 1 && !isDeclared && !place.isFlat;
  const mayRepeat = isFlat && holdsTexts && key && !wouldSplit && !looksAlone;
  return mayRepeat ? indexed.map(([, text]) => [key, text]) : indexed;
}

function entryPairs(key: string, name: KeyName, value: ValueNode, place: TextPlace): FormPair[] {
  if ("field" in name) return pairsOf(writtenKey(key, name), value, place);
  const { wire } = name;
  const isPlainName = !key && (place.isFlat || /^[^.[]+$/.test(wire));
  if (!wire || (!isPlainName && wire.includes("]")))
    cannotCarry('a key is empty or contains a "]"');
  return itemPairs(wellFormed(isPlainName ? wire : `${key}[${wire}]`), value, place);
}

/** The keys and texts of a value. `read-back.ts` checks later that they mean the same. */
export function pairsOf(key: string, node: ValueNode, place: TextPlace): FormPair[] {
  if (node.asJson) return [[key, JSON.stringify(jsonOf(node))]];
  switch (node.form) {
    case "empty":
      return [[key, node.value === null && node.field?.asJson ? "null" : ""]];
    case "scalar":
      return [[key, node.value instanceof Blob ? asFile(node.value) : textOf(node, place.scope)]];
    case "list":
      return listPairs(key, node, place);
    case "object":
      return node.entries.flatMap(([name, value]) => entryPairs(key, name, value, place));
  }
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
    cannotCarry(`another field gives ${key} another value`);
  }
  place.set(key, values);
}
