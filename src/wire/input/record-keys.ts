// Where the keys of a record end in a query or a form, since a dot may be part of a name.

import type { Field } from "../../model/field.ts";
import { KeyTree } from "../key-tree.ts";
import { entriesOf, type KeysAndValues } from "./containers.ts";

/**
 * How many indices may follow a record's key, for items that have no keys of their own. It is
 * `undefined` for items that have, where a dot in a key leads further in.
 */
export function listDepthOf(item: Field, outer: readonly Field[] = []): number | undefined {
  const { type, asJson } = item;
  if (type.form === "scalar") return type.row.kind === "open" ? undefined : 0;
  if (asJson) return 1;
  if (outer.includes(item) || (type.form !== "list" && type.form !== "anyOf")) return undefined;
  // A union takes `a[]=1` for `a=1`, even if no option is a list.
  let deepest = 1;
  for (const inner of type.form === "list" ? [type.item] : type.options) {
    const depth = listDepthOf(inner, [...outer, item]);
    if (depth === undefined) return undefined;
    deepest = Math.max(deepest, type.form === "list" ? depth + 1 : depth);
  }
  return deepest;
}

/** The entries of a record of `item`. */
export function recordEntries(holder: object, item: Field): KeysAndValues {
  return holder instanceof KeyTree ? holder.entries(listDepthOf(item)) : entriesOf(holder);
}
