import type { Scope } from "../../../model/scope.ts";
import { takesEveryFile } from "../../../model/walk.ts";
import { cannotCarry, labelling } from "./cannot-carry.ts";
import type { WrittenField } from "./draft.ts";
import { type FormPair, groupByKey, pairsOf, setOnce } from "./text-pairs.ts";
import type { ValueNode } from "./value-tree.ts";

/** A pair, and the field that gave it. */
export type LabelledPair = readonly [label: string, pair: FormPair];

function filesIn(node: ValueNode, name: string, scope: Scope): FormPair[] {
  if (node.form === "list") return node.items.flatMap((item) => filesIn(item, name, scope));
  if (node.form !== "object") return pairsOf(name, node, { scope });
  return node.entries.flatMap(([{ wire }, inner]) => {
    const files = filesIn(inner, wire, scope);
    return files.length && wire
      ? files
      : cannotCarry("a key of its record is empty or has no file");
  });
}

/**
 * Adds the files of a field that takes every file of the form. It will also get those of the other
 * fields, so its value must include them. They keep the names that those fields gave them.
 */
function withEveryFile(
  others: LabelledPair[],
  { label, node }: WrittenField,
  scope: Scope,
): LabelledPair[] {
  const files = others.filter(([, [, value]]) => typeof value !== "string");
  const all = filesIn(node, "files[]", scope).map((pair): LabelledPair => {
    const isNamed = node.form === "object";
    const index = files.findIndex(
      ([, [name, file]]) => file === pair[1] && (!isNamed || name === pair[0]),
    );
    return index < 0 ? [label, pair] : (files.splice(index, 1)[0] as LabelledPair);
  });
  if (files[0]) cannotCarry(`it takes every file, so it must include the file of ${files[0][0]}`);
  return [...others.filter(([, [, value]]) => typeof value === "string"), ...all];
}

/** The pairs of a form. A key that two fields agree on is written once. */
export function formPairs(fields: readonly WrittenField[], scope: Scope): LabelledPair[] {
  const known = new Map<string, FormPair[1][]>();
  let pairs: LabelledPair[] = [];
  for (const { label, use, node } of fields.filter(({ use }) => !takesEveryFile(use))) {
    labelling(label, () => {
      for (const [key, values] of groupByKey(pairsOf(use.name ?? "", node, { scope }))) {
        if (!known.has(key)) for (const value of values) pairs.push([label, [key, value]]);
        setOnce(known, key, values);
      }
    });
  }
  for (const field of fields.filter(({ use }) => takesEveryFile(use))) {
    pairs = labelling(field.label, () => withEveryFile(pairs, field, scope));
  }
  return pairs;
}
