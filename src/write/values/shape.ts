import { isObject, isPromise } from "../../base/objects.ts";
import type { Field, KeyedUnion, Member, Shape } from "../../model/field.ts";
import type { Name, Writing } from "./checked.ts";
import { gather, isNot, Mismatch } from "./mismatch.ts";
import { checkUntyped, presentEntries } from "./untyped.ts";

type Keyed = Record<string, unknown>;

/**
 * Whether a value is an object of keys. Any other would pass for a shape whose fields are optional.
 */
export function isKeyed(value: unknown): value is Keyed {
  if (!isObject(value) || Symbol.iterator in value) return false;
  if (value.constructor === Object) return true;
  const isValue = value instanceof Date || value instanceof URL || value instanceof Blob;
  return !(
    isValue ||
    value instanceof ArrayBuffer ||
    Symbol.asyncIterator in value ||
    isPromise(value)
  );
}

/** The getters of a class are read, but nothing that every object has. */
export function valueOfKey(holder: Keyed, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(holder, key) ? undefined : holder[key];
}

function keptNames({ members }: Shape, value: Keyed): Name[] {
  const others = Object.keys(value).filter((key) => !members.some((member) => member.key === key));
  return others.map((key) => ({ key, wire: key }));
}

export function checkShape(
  field: Field,
  shape: Shape,
  value: unknown,
  writing: Writing,
  depth: number,
): unknown {
  if (!isKeyed(value)) return isNot("an object");
  const { members, undeclared } = shape;
  const names: readonly Name[] =
    undeclared === "kept" ? [...members, ...keptNames(shape, value)] : members;
  const keyAt = (index: number): string => names[index]?.key as string;

  function checkAt(index: number): unknown {
    const key = keyAt(index);
    const member: Member | undefined = members[index];
    if (member)
      return writing.check(
        member.field,
        member.constant ?? valueOfKey(value as Keyed, key),
        writing,
        depth + 1,
      );
    const isTaken = members.some(({ wire, path }) => wire === key || path[0] === key);
    if (!isTaken) return checkUntyped((value as Keyed)[key], writing, depth + 1);
    return writing.defaultOf ? undefined : new Mismatch("is the wire name of a declared field");
  }
  return gather(names.length, checkAt, keyAt, (children) => ({
    form: "object",
    field,
    entries: presentEntries(names, children),
  }));
}

/** The branch that a value's key names. */
export function branchOf({ key, branches }: KeyedUnion, value: unknown): Field | Mismatch {
  if (!isKeyed(value)) return isNot("an object");
  return (
    branches.get(valueOfKey(value, key.key)) ??
    isNot(`one of ${[...branches.keys()].join(", ")}`).under(key.key)
  );
}
