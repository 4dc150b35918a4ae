// A union first tries the option that declares most of the keys that were sent, so that `{ id }`
// never wins over `{ id, name }` and drops the name. Responses are ranked in the same way.

import { isObject, remembered } from "../base/objects.ts";
import type { Field, List, Member, Shape, Type } from "../model/field.ts";
import { ceilingOf, holdsKeys, shapesOf } from "../model/walk.ts";

/** Finds the members and items of a value: raw input when reading, a result when writing. */
export interface ValueAccess {
  child(holder: unknown, member: Member): unknown;
  items(value: unknown, list: Field): readonly unknown[];
}

/** How many levels of nested keys are counted to break a tie. */
const MAX_LEVELS = 4;

const shapesByType = new WeakMap<Type, readonly Shape[]>();

function possibleShapes(type: Type): readonly Shape[] {
  return remembered(shapesByType, type, () => shapesOf(type));
}

export function isObjectOption({ type }: Field): boolean {
  return type.form === "shape" || type.form === "keyedUnion";
}

function isListOfObjects({ type }: Field): boolean {
  return type.form === "list" && (holdsKeys(type) || possibleShapes(type.item.type).length > 0);
}

function keysOfShape(
  { members }: Shape,
  value: object,
  access: ValueAccess,
  levels: number,
): number {
  let count = 0;
  for (const member of members) {
    const child = access.child(value, member);
    if (child === undefined) continue;
    // A recursive union would multiply its options at each level.
    count +=
      1 + keysDeclared(member.field, child, access, member.field.isRecursive ? 0 : levels - 1);
  }
  return count;
}

function keysOfItems(field: Field, value: object, access: ValueAccess, levels: number): number {
  if (levels < 2 || !isListOfObjects(field)) return 0;
  const { item, rules, length } = field.type as List;
  const items = access.items(value, field);
  // Items past `maxItems` are never read, so they must cost nothing here either.
  const end = Math.min(items.length, length ?? ceilingOf(rules));
  let count = 0;
  for (let index = 0; index < end; index++)
    count += keysDeclared(item, items[index], access, levels - 1);
  return count;
}

/** How many of the keys in a value a field declares, down to so many levels. */
export function keysDeclared(
  field: Field,
  value: unknown,
  access: ValueAccess,
  levels = 1,
): number {
  if (!levels || !isObject(value)) return 0;
  const { type } = field;
  if (type.form === "shape") return keysOfShape(type, value, access, levels);
  if (type.form === "list") return keysOfItems(field, value, access, levels);
  let most = 0;
  for (const shape of possibleShapes(type))
    most = Math.max(most, keysOfShape(shape, value, access, levels));
  return most;
}

/** Whether all the keys that an option can declare are at its first level. */
function isFlat({ type }: Field): boolean {
  return (
    type.form === "shape" &&
    type.members.every(({ field }) => field.isRecursive || field.type.form === "scalar")
  );
}

interface Score {
  readonly option: Field;
  readonly ownKeys: number;
  /** With the keys of nested values. It is only counted to break a tie. */
  allKeys: number | undefined;
}

/** Sorts the options for which `competes` is true. The others keep their places. */
function rank(
  options: readonly Field[],
  competes: (option: Field) => boolean,
  value: unknown,
  access: ValueAccess,
): readonly Field[] {
  if (!options.some(competes)) return options;
  const rivals = options.filter(competes);
  if (rivals.length < 2) return options;
  const scores = rivals.map(
    (option): Score => ({
      option,
      ownKeys: keysDeclared(option, value, access),
      allKeys: undefined,
    }),
  );
  const allKeys = (score: Score): number =>
    (score.allKeys ??= isFlat(score.option)
      ? score.ownKeys
      : keysDeclared(score.option, value, access, MAX_LEVELS));
  const compare = (a: Score, b: Score): number => b.ownKeys - a.ownKeys || allKeys(b) - allKeys(a);
  // A call of `sort` costs more than all the rest.
  if (scores.every((score, index) => !index || compare(scores[index - 1] as Score, score) <= 0))
    return options;
  scores.sort(compare);
  let next = 0;
  return options.map((option) => (competes(option) ? (scores[next++] as Score).option : option));
}

export function bestFirst(
  options: readonly Field[],
  value: unknown,
  access: ValueAccess,
): readonly Field[] {
  if (options.length < 2) return options;
  return rank(rank(options, isObjectOption, value, access), isListOfObjects, value, access);
}
