// How text divides into the items of a list.

import { isObject } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Type } from "../../model/field.ts";
import type { Items } from "../../model/input.ts";
import { KeyTree } from "../key-tree.ts";
import { NamedItems } from "./containers.ts";
import { treeItems } from "./tree-items.ts";

/** Splits one text. `separator` is the tag's, or a comma for types whose values never have one. */
export type ListSplitter = (text: string, separator: string | undefined) => string[];

const splitIfAsked: ListSplitter = (text, separator) =>
  separator === undefined ? [text] : text.split(separator);

function splitAll(
  values: readonly unknown[],
  item: Type | undefined,
  asked: string | undefined,
  split: ListSplitter,
): readonly unknown[] {
  const isUnion = item?.form === "anyOf";
  if (item && item.form !== "scalar" && !isUnion) return values;
  const separator = asked ?? (item?.form === "scalar" && item.row.commaFree ? "," : undefined);
  if (separator === undefined && split === splitIfAsked) return values;
  return values.flatMap((value) => (typeof value === "string" ? split(value, separator) : [value]));
}

/** The items of input that need not be a list: one value is a list of one. */
export function itemsOfText(
  raw: unknown,
  item: Type | undefined,
  separator: string | undefined,
  split: ListSplitter = splitIfAsked,
): Items | Refusal {
  if (raw instanceof NamedItems) return raw;
  let items: readonly unknown[];
  let indices: Items["indices"];
  if (raw instanceof KeyTree) {
    const list = treeItems(raw, item, (values) => splitAll(values, item, separator, split));
    if (list instanceof Refusal) return list;
    ({ items, indices } = list);
  } else items = splitAll(valuesIn(raw, item), item, separator, split);
  return { items, indices, isLone: items.length === 1 && typeof items[0] === "string" };
}

function valuesIn(raw: unknown, item: Type | undefined): readonly unknown[] {
  if (Array.isArray(raw)) return raw;
  if (!isObject(raw) || !(Symbol.iterator in raw) || raw instanceof Map) return [raw];
  const isOneItem =
    raw instanceof Uint8Array && item?.form === "scalar" && item.row.kind === "bytes";
  return isOneItem ? [raw] : Array.from(raw as Iterable<unknown>);
}
