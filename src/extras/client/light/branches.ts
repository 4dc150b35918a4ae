// A `by`. Each branch is a shape that has the key among its members, or a further `by`.

import { isKeyedObject, valueOfKey } from "../../../write/values/shape.ts";
import {
  type FixedKey,
  type LightField,
  type LightMember,
  type LightType,
  throwMismatch,
  type Walk,
  walkInto,
  writeValue,
} from "./field.ts";
import { readMemberOf } from "./shapes.ts";

type Branches = readonly (readonly [key: unknown, branch: LightField])[];

export function branchesBy(key: LightMember, branches: Branches): LightType {
  const byValue = new Map(branches);
  const noBranch = (walk: Walk): never =>
    throwMismatch(walkInto(walk, key.key), `must be one of ${[...byValue.keys()].join(", ")}`);
  return {
    expected: "an object",
    branches: byValue,
    write: (value, walk) =>
      isKeyedObject(value)
        ? (byValue.get(valueOfKey(value, key.key)) ?? noBranch(walk)).type.write(value, walk)
        : undefined,
    read(json, walk) {
      if (!isKeyedObject(json)) return undefined;
      const branch = byValue.get(readMemberOf(key, json, walk));
      // A server may add branches.
      return branch ? branch.type.read(json, walk) : walk.isExact ? noBranch(walk) : json;
    },
  };
}

/** The keys of the branches that `default[…]` and `otherwise[…]` name. */
export interface Fallbacks {
  readonly whenAbsent?: unknown;
  readonly otherwise?: unknown;
  /** The fields of the branch of `otherwise` that hold what is sent as the key. */
  readonly sentAs: readonly string[];
}

export function branchesWithFallbacks(
  key: LightMember,
  branches: Branches,
  { whenAbsent, otherwise, sentAs }: Fallbacks,
): LightType {
  const union = branchesBy(key, branches);
  const typeAt = (name: unknown): LightType | undefined => union.branches?.get(name)?.type;
  return {
    ...union,
    write(value, walk) {
      if (!isKeyedObject(value)) return undefined;
      const name = valueOfKey(value, key.key) ?? whenAbsent;
      for (const holder of name === otherwise ? sentAs : []) {
        if (branches.some(([known]) => known !== otherwise && `${known}` === `${value[holder]}`))
          throwMismatch(walkInto(walk, holder), "is the key of another branch");
      }
      return (typeAt(name) ?? union).write(value, walk);
    },
    read(json, walk) {
      const name = isKeyedObject(json) ? (readMemberOf(key, json, walk) ?? whenAbsent) : undefined;
      return (typeAt(name) ?? typeAt(otherwise) ?? union).read(json, walk);
    },
  };
}

/** The key in the branch of `default[…]`, which a value may leave out. */
export function defaultKey(name: unknown): FixedKey {
  return { name, write: (member, _holder, walk) => writeValue(member, name, walk) };
}

/** The key in the branch of `otherwise[…]`, which is sent only if none of `sentAs` holds the real one. */
export function otherwiseKey(name: unknown, sentAs: readonly string[]): FixedKey {
  return {
    name,
    write(member, holder, walk) {
      if (sentAs.some((key) => (valueOfKey(holder, key) ?? undefined) !== undefined))
        return undefined;
      const isLeftOut = member.presence === "optional" && !member.type.write(name, walk);
      return isLeftOut ? undefined : writeValue(member, name, walk);
    },
  };
}
