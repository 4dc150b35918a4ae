import { throwCannotSend, withFieldName } from "./cannot-send.ts";
import { type FormPair, groupByKey, pairsOf, setOnce } from "./text-pairs.ts";
import type { PlacedValue, WireNode } from "./wire-value.ts";

/** A pair, and the field that gave it. */
export type LabelledPair = readonly [label: string, pair: FormPair];

/** The pairs of a form. A key that two fields agree on is written once. */
export function formPairs(fields: readonly PlacedValue[]): LabelledPair[] {
  const known = new Map<string, FormPair[1][]>();
  const pairs: LabelledPair[] = [];
  for (const { label, name = "", node } of fields) {
    withFieldName(label, () => {
      for (const [key, values] of groupByKey(pairsOf(name, node))) {
        if (!known.has(key)) for (const value of values) pairs.push([label, [key, value]]);
        setOnce(known, key, values);
      }
    });
  }
  return pairs;
}

function filesIn(node: WireNode, name: string): FormPair[] {
  if ("items" in node) return node.items.flatMap((item) => filesIn(item, name));
  if ("text" in node) return pairsOf(name, node);
  return node.entries.flatMap(([{ wire }, inner]) => {
    const files = filesIn(inner, wire);
    return files.length && wire
      ? files
      : throwCannotSend("a key of its record is empty or has no file");
  });
}

/**
 * Adds the files of a field that takes every file of the form. It will also get those of the other
 * fields, so its value must include them. They keep the names that those fields gave them.
 */
export function withEveryFile(
  others: LabelledPair[],
  { label, node }: PlacedValue,
): LabelledPair[] {
  return withFieldName(label, () => {
    const files = others.filter(([, [, value]]) => typeof value !== "string");
    const all = filesIn(node, "files[]").map((pair): LabelledPair => {
      const isNamed = "entries" in node;
      const index = files.findIndex(
        ([, [name, file]]) => file === pair[1] && (!isNamed || name === pair[0]),
      );
      return index < 0 ? [label, pair] : (files.splice(index, 1)[0] as LabelledPair);
    });
    if (files[0])
      throwCannotSend(`it takes every file, so it must include the file of ${files[0][0]}`);
    return [...others.filter(([, [, value]]) => typeof value === "string"), ...all];
  });
}
