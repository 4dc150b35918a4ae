import type { Scope } from "../../../model/scope.ts";
import { takesEveryFile } from "../../../model/walk.ts";
import type { Checked } from "../../../write/values/checked.ts";
import { cannotCarry, labelling } from "./cannot-carry.ts";
import type { Written } from "./draft.ts";
import { byKey, type Pair, pairsOf, record } from "./text-pairs.ts";

/** A pair, and the field that gave it. */
export type LabelledPair = readonly [label: string, pair: Pair];

function filesIn(checked: Checked, name: string, scope: Scope): Pair[] {
  if (checked.form === "list") return checked.items.flatMap((item) => filesIn(item, name, scope));
  if (checked.form !== "object") return pairsOf(name, checked, { scope });
  return checked.entries.flatMap(([{ wire }, inner]) => {
    const files = filesIn(inner, wire, scope);
    return files.length && wire ? files : cannotCarry("a name is empty or has no file");
  });
}

/**
 * The files of a field that takes them all. Those of other fields must be among them, and keep
 * their names.
 */
function withEveryFile(
  others: LabelledPair[],
  { label, checked }: Written,
  scope: Scope,
): LabelledPair[] {
  const files = others.filter(([, [, value]]) => typeof value !== "string");
  const all = filesIn(checked, "files[]", scope).map((pair): LabelledPair => {
    const isNamed = checked.form === "object";
    const index = files.findIndex(
      ([, [name, file]]) => file === pair[1] && (!isNamed || name === pair[0]),
    );
    return index < 0 ? [label, pair] : (files.splice(index, 1)[0] as LabelledPair);
  });
  if (files[0]) cannotCarry(`it takes every file, and lacks that of ${files[0][0]}`);
  return [...others.filter(([, [, value]]) => typeof value === "string"), ...all];
}

/** The pairs of a form. A key that two fields agree on is written once. */
export function formPairs(fields: readonly Written[], scope: Scope): LabelledPair[] {
  const known = new Map<string, Pair[1][]>();
  let pairs: LabelledPair[] = [];
  for (const { label, use, checked } of fields.filter(({ use }) => !takesEveryFile(use))) {
    labelling(label, () => {
      for (const [key, values] of byKey(pairsOf(use.name ?? "", checked, { scope }))) {
        if (!known.has(key)) for (const value of values) pairs.push([label, [key, value]]);
        record(known, key, values);
      }
    });
  }
  for (const field of fields.filter(({ use }) => takesEveryFile(use))) {
    pairs = labelling(field.label, () => withEveryFile(pairs, field, scope));
  }
  return pairs;
}
