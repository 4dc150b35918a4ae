import { remembered } from "../../../base/objects.ts";
import type { Field, Type } from "../../../model/field.ts";
import { childrenOf } from "../../../model/walk.ts";

/** The pairs of types that have been compared. It is of no more use once a pair has differed. */
export type ComparedTypes = Map<Type, Set<Type>>;

/** What a type declares itself, without what `closed`, `partial` or a `by` around it add. */
function declarationOf(type: Type): { text: string; inner: Field[] } {
  if (type.form !== "shape") {
    const inner = childrenOf(type);
    const scalars = inner.map((field) => field.type.form === "scalar" && field.tag);
    return { text: JSON.stringify([type.form, "word" in type && type.word, scalars]), inner };
  }
  const members = type.members.filter(({ constant }) => constant === undefined);
  const text = JSON.stringify([members.map(({ key, field }) => [key, field.tag]), !type.rest]);
  return { text, inner: members.map(({ field }) => field).concat(type.rest ?? []) };
}

/** Whether two fields are one declaration, though the places where they stand may differ. */
export function isSameShape(first: Field, second: Field, compared: ComparedTypes): boolean {
  const pairs: [Field, Field][] = [[first, second]];
  for (const [a, b] of pairs) {
    if (a.schema !== b.schema) return false;
    const others = remembered(compared, a.type, () => new Set([a.type]));
    if (others.has(b.type)) continue;
    others.add(b.type);
    const [left, right] = [declarationOf(a.type), declarationOf(b.type)];
    if (left.text !== right.text) return false;
    for (const [index, inner] of left.inner.entries())
      pairs.push([inner, right.inner[index] as Field]);
  }
  return true;
}
