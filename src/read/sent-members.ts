// A `partial` shape may have hundreds of members, of which each row sends a few. Looking every one
// up in every row would take seconds for a large body, so its rows are read by their own keys.

import { isPlainObject, remembered } from "../base/objects.ts";
import type { Member, Shape } from "../model/field.ts";
import type { Input } from "../model/input.ts";

const MANY_MEMBERS = 32;
/** In XML, these names may find a value that is under another key, or under none. */
const XML_ALIAS = /:|^type$/;

export function isReadBySentKeys({ isPartial, members }: Shape, input: Input): boolean {
  return isPartial && (input.isTyped || input.xml !== undefined) && members.length > MANY_MEMBERS;
}

interface MemberIndex {
  /** The members that must be read whether or not their key was sent. */
  readonly always: readonly number[];
  readonly byKey: ReadonlyMap<string, number>;
}

const indexes = new WeakMap<Shape, MemberIndex>();

function indexMembers({ members }: Shape): MemberIndex {
  const always: number[] = [];
  const byKey = new Map<string, number>();
  for (const [index, { wire, isPlain, constant, field }] of members.entries()) {
    const mayBeSkipped = field.presence === "omitted" && !field.default && constant === undefined;
    if (mayBeSkipped && isPlain && !XML_ALIAS.test(wire) && !byKey.has(wire))
      byKey.set(wire, index);
    else always.push(index);
  }
  return { always, byKey };
}

/** The members that may have a value or an issue in `holder`, in the order of the shape. */
export function membersToRead(shape: Shape, holder: object, input: Input): readonly Member[] {
  if (!isReadBySentKeys(shape, input) || !isPlainObject(holder)) return shape.members;
  const { always, byKey } = remembered(indexes, shape, () => indexMembers(shape));
  const found = [...always];
  for (const key in holder) {
    const index = byKey.get(key);
    if (index !== undefined) found.push(index);
  }
  return found.sort((a, b) => a - b).map((index) => shape.members[index] as Member);
}
