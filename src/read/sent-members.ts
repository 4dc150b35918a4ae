// A shape may have hundreds of optional members, of which each row sends a few. Looking every one
// up in every row would take seconds for a large body, so its rows are read by their own keys.

import { heapLimit } from "../base/heap.ts";
import { isPlainObject, remembered } from "../base/objects.ts";
import type { Member, Shape } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import type { Scope } from "../model/scope.ts";
import { layoutOf } from "./object-layout.ts";

const MANY_MEMBERS = 32;
/** In XML, these names may find a value that is under another key, or under none. */
const XML_ALIAS = /:|^type$/;

interface MemberIndex {
  /** The members that must be read whether or not their key was sent. */
  readonly always: readonly number[];
  readonly byKey: ReadonlyMap<string, number>;
}

const indexes = new WeakMap<Shape, MemberIndex>();

function indexMembers(shape: Shape): MemberIndex {
  // An absent key is left out of a `partial` result, and a template already has it as `undefined`.
  const { template } = layoutOf(shape);
  const always: number[] = [];
  const byKey = new Map<string, number>();
  for (const [index, { wire, isPlain, constant, field }] of shape.members.entries()) {
    const { presence, schema } = field;
    const staysAbsent = presence === "omitted" || (presence === "optional" && template && !schema);
    const mayBeSkipped = staysAbsent && !field.default && constant === undefined;
    if (mayBeSkipped && isPlain && !XML_ALIAS.test(wire) && !byKey.has(wire))
      byKey.set(wire, index);
    else always.push(index);
  }
  return { always, byKey };
}

function indexOf(shape: Shape): MemberIndex {
  return indexes.get(shape) ?? remembered(indexes, shape, () => indexMembers(shape));
}

export function mayBeReadBySentKeys(shape: Shape, input: Input): boolean {
  if (shape.members.length <= MANY_MEMBERS || !(input.isTyped || input.xml)) return false;
  return shape.isPartial || indexOf(shape).byKey.size > MANY_MEMBERS;
}

/**
 * Full rows are read faster by their members. So a shape that is not `partial` is read by its keys
 * only once the results have grown larger than those of full rows usually do.
 */
export function hasSparseRows(scope: Scope): boolean {
  return scope.heapBytesLeft < heapLimit(scope.settings) * (7 / 8);
}

/** The members that may have a value or an issue in `holder`, in the order of the shape. */
export function membersToRead(
  shape: Shape,
  holder: object,
  input: Input,
  scope: Scope,
): readonly Member[] {
  const isByKeys = mayBeReadBySentKeys(shape, input) && (shape.isPartial || hasSparseRows(scope));
  if (!isByKeys || !isPlainObject(holder)) return shape.members;
  const { always, byKey } = indexOf(shape);
  const found = [...always];
  for (const key in holder) {
    const index = byKey.get(key);
    if (index !== undefined) found.push(index);
  }
  return found.sort((a, b) => a - b).map((index) => shape.members[index] as Member);
}
