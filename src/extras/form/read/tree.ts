// The keys of a submission, before any field reads them.

import { overLimit, type Refusal } from "../../../base/refusal.ts";
import type { Limits } from "../../../model/limits.ts";
import { firstSegment, segmentEnd } from "../../../wire/key-syntax.ts";
import { KeyTree } from "../../../wire/key-tree.ts";

function copyOf(tree: KeyTree, leafOf: (key: string, leaf: unknown) => unknown): KeyTree {
  const copy = new KeyTree();
  tree.keys.forEach((key, index) => {
    const leaf = leafOf(key, tree.leaves[index]);
    if (leaf !== undefined) copy.add(key, leaf);
  });
  return copy;
}

export function withoutKeys(
  tree: KeyTree,
  isDropped: (key: string, firstSegment: string) => boolean,
): KeyTree {
  return copyOf(tree, (key, leaf) =>
    isDropped(key, firstSegment(key, segmentEnd(key))) ? undefined : leaf,
  );
}

/** A browser holds and counts a line break as `\n`, and sends it as `\r\n`. */
export function withTypedLineBreaks(tree: KeyTree): KeyTree {
  return copyOf(tree, (_, leaf) =>
    typeof leaf === "string" ? leaf.replaceAll("\r\n", "\n") : leaf,
  );
}

/** Holds data that a framework has parsed to the limits of a body. Text is measured in characters. */
export function exceededLimit({ keys, leaves }: KeyTree, limits: Limits): Refusal | undefined {
  const used = { keys: keys.length, files: 0, body: 0, upload: 0 };
  leaves.forEach((leaf, index) => {
    if (leaf instanceof Blob) {
      used.files++;
      used.upload += leaf.size;
    } else used.body += (keys[index] as string).length + (leaf as string).length;
  });
  const name = (["keys", "files", "body", "upload"] as const).find(
    (one) => used[one] > limits[one],
  );
  return name && overLimit(name, limits[name]);
}
