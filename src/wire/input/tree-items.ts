// The items of a list whose keys have structure: `ids[]=1`, `rows[0][a]=1`, `rows[][a]=1`.

import { mustBe, Refusal } from "../../base/refusal.ts";
import type { Field, Shape, Type } from "../../model/field.ts";
import type { Items } from "../../model/input.ts";
import { formPathOf, shapesOf, takesAnyValue } from "../../model/walk.ts";
import { isIndex } from "../key-syntax.ts";
import { KeyTree } from "../key-tree.ts";
import { isBlank, memberIn } from "./containers.ts";

function needsIndices(): Refusal {
  return new Refusal("type", "must have an index for each item");
}

/** Whether a type would take one of several values, and so lose the others. */
function wouldDropValues(raw: unknown, { type, isRecursive }: Field): boolean {
  if (type.form === "scalar") {
    const count = raw instanceof KeyTree ? raw.scalars().length : [raw].flat().length;
    const takesAll = type.row.kind === "boolean" || takesAnyValue(type.row);
    return count > 1 && !takesAll;
  }
  if (type.form === "anyOf" && type.options.every((option) => option.type.form === "scalar")) {
    return type.options.some((option) => wouldDropValues(raw, option));
  }
  return raw instanceof KeyTree && !isRecursive && wouldMergeRows(raw, type);
}

/** Whether keys that came without an index look like more than one row of a type. */
function wouldMergeRows(row: KeyTree, type: Type): boolean {
  if (type.form === "dictionary")
    return row.entries()[1].some((raw) => wouldDropValues(raw, type.item));
  const losesIn = ({ members }: Shape): boolean =>
    members.some((member) => wouldDropValues(memberIn(row, member), member.field));
  const shapes = shapesOf(type);
  return type.form === "anyOf" ? shapes.length > 0 && shapes.every(losesIn) : shapes.some(losesIn);
}

/** Whether rows stand under names of the client's own, as in `rows[new1][a]=1`. */
function hasNamedRows(tree: KeyTree, type: Type): boolean {
  const shapes = shapesOf(type);
  if (!shapes.length || shapes.some(({ undeclared }) => undeclared === "kept")) return false;
  const declared = new Set(
    shapes.flatMap(({ members }) => members.map((member) => formPathOf(member)[0])),
  );
  const [keys, values] = tree.entries();
  const sendsDeclared = keys.some((key) => declared.has(key));
  return values.some((raw, index) => {
    if (!(raw instanceof KeyTree) || declared.has(keys[index])) return false;
    return !sendsDeclared || raw.entries()[0].some((key) => declared.has(key));
  });
}

/** Rows without indices can be told apart only where the same keys come again in the same order. */
function splitIntoRows(tree: KeyTree): KeyTree[] | undefined {
  const { keys } = tree;
  const repeatsEvery = (width: number): boolean =>
    keys.length % width === 0 && keys.every((key, index) => key === keys[index % width]);
  for (let width = 1; width === 1 || width <= keys.length / 2; width++) {
    if (!repeatsEvery(width)) continue;
    return Array.from({ length: keys.length / width }, (_, row) =>
      tree.slice(row * width, (row + 1) * width),
    );
  }
  return undefined;
}

/** Indexed items keep their order, unindexed ones fill the gaps, and gaps that remain close up. */
function interleave(indexed: [number, unknown][], loose: readonly unknown[]): Items {
  if (!indexed.length) return { items: loose };
  const items: unknown[] = [];
  const indices: number[] = [];
  let taken = 0;
  const fillUpTo = (end: number): void => {
    for (let index = (indices.at(-1) ?? -1) + 1; index < end && taken < loose.length; index++) {
      items.push(loose[taken++]);
      indices.push(index);
    }
  };
  for (const [index, item] of indexed.sort((a, b) => a[0] - b[0])) {
    fillUpTo(index);
    items.push(item);
    indices.push(Math.min(index, Number.MAX_SAFE_INTEGER));
  }
  fillUpTo(Number.POSITIVE_INFINITY);
  return { items, indices };
}

/** `split` divides the values that came without an index. */
export function treeItems(
  tree: KeyTree,
  item: Type | undefined,
  split: (values: readonly unknown[]) => readonly unknown[],
): Items | Refusal {
  const [segments, children] = tree.entries();
  const isInOrder = segments.every((segment, index) => segment === `${index}`);
  if (isInOrder && !tree.values.length) return { items: children };
  const indexed: [number, unknown][] = [];
  let appended: unknown;
  let hasNames = false;
  segments.forEach((segment, index) => {
    if (!isIndex(segment)) hasNames = true;
    else if (segment) indexed.push([Number(segment), children[index]]);
    else appended = children[index];
  });

  if (hasNames) {
    if (indexed.length || appended !== undefined) return mustBe("a list");
    const takesKeys = item && (item.form === "dictionary" || shapesOf(item).length > 0);
    if (takesKeys && !isBlank(tree.values)) return mustBe("a list");
    if (takesKeys && (wouldMergeRows(tree, item) || hasNamedRows(tree, item)))
      return needsIndices();
    if (takesKeys || !tree.values.length) return { items: [tree] };
  }
  if (!(appended instanceof KeyTree)) {
    return interleave(indexed, split(tree.values.concat(appended ?? [])));
  }
  appended.rows ??= splitIntoRows(appended);
  const { rows } = appended;
  if (!rows || (item && wouldMergeRows(rows[0] as KeyTree, item))) return needsIndices();
  return interleave(indexed, split(tree.values.concat(appended.values)).concat(rows));
}
