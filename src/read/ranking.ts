// Of the options of a union that hold keys, the one that would drop the fewest is tried first, so
// that `{ id }` never swallows `{ id, berth }`. Reading and writing rank alike.

import type { Field, Member, Shape, Type } from "../model/field.ts";
import { holdsKeys, shapesOf } from "../model/walk.ts";

/** How to look into a value. */
export interface View {
  child(holder: unknown, member: Member): unknown;
  items(value: unknown, list: Field): readonly unknown[];
}

/** How far in the keys are counted, where those of the value itself leave a tie. */
const MAX_LEVELS = 4;

function takesShapes(type: Type): boolean {
  return shapesOf(type).length > 0;
}

function isListOfKeys({ type }: Field): boolean {
  return type.form === "list" && (holdsKeys(type) || takesShapes(type.item.type));
}

/** How many of the keys in a value a field declares, down to so many levels. */
export function keysDeclared(field: Field, value: unknown, view: View, levels = 1): number {
  const { type } = field;
  if (!levels) return 0;
  if (type.form === "list") {
    const items = isListOfKeys(field) ? view.items(value, field) : [];
    return items.reduce<number>(
      (sum, item) => sum + keysDeclared(type.item, item, view, levels - 1),
      0,
    );
  }
  const countIn = ({ members }: Shape): number =>
    members.reduce((sum, member) => {
      const child = view.child(value, member);
      if (child === undefined) return sum;
      // A union that holds itself would multiply its options at each level.
      const inner = member.field.isRecursive ? 0 : levels - 1;
      return sum + 1 + keysDeclared(member.field, child, view, inner);
    }, 0);
  return Math.max(0, ...shapesOf(type).map(countIn));
}

/** The rivals change places among themselves, and other options keep theirs. */
function rank(options: Field[], rivals: Field[], value: unknown, view: View): Field[] {
  if (rivals.length < 2) return options;
  const counts = rivals.map((option) => keysDeclared(option, value, view));
  const isTied = (count: number): boolean => counts.indexOf(count) !== counts.lastIndexOf(count);
  const ranked = rivals
    .map((option, index) => {
      const count = counts[index] as number;
      const inAll = isTied(count) ? keysDeclared(option, value, view, MAX_LEVELS) : 0;
      return { option, count, inAll };
    })
    .sort((a, b) => b.count - a.count || b.inAll - a.inAll);
  return options.map((option) =>
    rivals.includes(option) ? (ranked.shift()?.option as Field) : option,
  );
}

export function bestFirst(options: Field[], value: unknown, view: View): Field[] {
  const shapes = options.filter(({ type }) => type.form === "shape" || type.form === "keyedUnion");
  return rank(rank(options, shapes, value, view), options.filter(isListOfKeys), value, view);
}
