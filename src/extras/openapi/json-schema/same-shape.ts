import type { Field, Type } from "../../../model/field.ts";
import { childrenOf } from "../../../model/walk.ts";

/** What a type declares itself, without what `closed`, `partial` or a `by` around it add. */
function declarationOf(type: Type): { text: string; inner: Field[] } {
  if (type.form !== "shape") {
    const inner = childrenOf(type);
    const scalars = inner.map((field) => field.type.form === "scalar" && field.tag);
    return { text: JSON.stringify([type.form, "word" in type && type.word, scalars]), inner };
  }
  const members = type.members.filter(({ constant }) => constant === undefined);
  const text = JSON.stringify(members.map(({ key, field }) => [key, field.tag]));
  return { text, inner: members.map(({ field }) => field) };
}

/** Whether two fields are one declaration, though the places where they stand may differ. */
export function isSameShape(
  a: Field,
  b: Field,
  assumed: Map<Field, Set<Field>> = new Map(),
): boolean {
  if (a === b || assumed.get(a)?.has(b)) return true;
  assumed.set(a, new Set(assumed.get(a)).add(b));
  const [left, right] = [declarationOf(a.type), declarationOf(b.type)];
  return (
    a.schema === b.schema &&
    left.text === right.text &&
    left.inner.every((field, index) => isSameShape(field, right.inner[index] as Field, assumed))
  );
}
