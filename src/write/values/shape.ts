import { isObject, isPromise } from "../../base/objects.ts";
import type { Field, KeyedUnion, Member, Scalar, Shape } from "../../model/field.ts";
import { shapesOf, writtenPath } from "../../model/walk.ts";
import { writeChildren } from "./children.ts";
import { Mismatch, wrongType } from "./mismatch.ts";
import type { KeyName } from "./output.ts";
import { fromOrmInteger } from "./scalar.ts";
import { writeUntyped } from "./untyped.ts";
import type { WriteResult, Writing } from "./writing.ts";

type KeyedObject = Record<string, unknown>;

/**
 * Whether an object's data is in its keys. Without this test, a date or a promise would pass for a
 * shape whose fields are all optional.
 */
export function isKeyedObject(value: unknown): value is KeyedObject {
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

/** Reads the getters of a class too, but nothing from `Object.prototype`. */
export function valueOfKey(holder: KeyedObject, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(holder, key) ? undefined : holder[key];
}

/** The keys that an `open` shape keeps beside its own. */
function extraKeys({ members, undeclared }: Shape, value: KeyedObject): string[] {
  if (undeclared !== "kept") return [];
  return Object.keys(value).filter((key) => !members.some((member) => member.key === key));
}

function writeExtra({ rest }: Shape, value: unknown, writing: Writing, depth: number): WriteResult {
  if (!rest || value === undefined) return writeUntyped(value, writing, depth);
  return writing.writeField(rest, value, writing, depth);
}

/** The field of a branch that reads what was sent as the key: `sent: "from[kind]"`. */
function sentKeyIn({ members }: Shape, wire: string, value: KeyedObject): Member | undefined {
  return members.find(
    (member) =>
      member.wire === wire &&
      member.constant === undefined &&
      (valueOfKey(value, member.key) ?? undefined) !== undefined,
  );
}

/** In the branch of `otherwise`, the branch's name is the key only if no field holds the real one. */
function writeUnknownKey(
  key: Member,
  shape: Shape,
  value: KeyedObject,
  writing: Writing,
  depth: number,
): WriteResult {
  if (sentKeyIn(shape, key.wire, value)) return undefined;
  const name = writing.writeField(key.field, key.constant, writing, depth);
  if (!(name instanceof Mismatch)) return name;
  if (key.field.presence === "optional") return undefined;
  return new Mismatch(`${name.message}; give it in a field with from[${key.wire}]`);
}

export function writeShape(
  field: Field,
  shape: Shape,
  value: unknown,
  writing: Writing,
  depth: number,
): WriteResult {
  if (!isKeyedObject(value)) return wrongType("an object");
  const { members } = shape;
  const extras = extraKeys(shape, value);
  const extraAt = (index: number): string => extras[index - members.length] as string;
  const nameAt = (index: number): KeyName =>
    members[index] ?? { key: extraAt(index), wire: extraAt(index) };
  const writeAt = (index: number): WriteResult => {
    const member = members[index];
    if (member?.isOtherwise) return writeUnknownKey(member, shape, value, writing, depth + 1);
    if (member) {
      const inner = member.constant ?? valueOfKey(value, member.key);
      return writing.writeField(member.field, inner, writing, depth + 1);
    }
    const key = extraAt(index);
    const isTaken = members.some((other) => other.wire === key || writtenPath(other)[0] === key);
    if (!isTaken) return writeExtra(shape, value[key], writing, depth + 1);
    return writing.direction === "request"
      ? new Mismatch("is the wire name of a declared field")
      : undefined;
  };
  const count = members.length + extras.length;
  return writeChildren({ count, nameAt, writeAt }, writing.output.object(field));
}

/** A known key in the branch of `otherwise` would be read as the other branch. */
function knownKeyIn(union: KeyedUnion, branch: Field, value: KeyedObject): Mismatch | undefined {
  const { key, branches, otherwise } = union;
  for (const shape of shapesOf(branch.type)) {
    const member = sentKeyIn(shape, key.wire, value);
    const sent = member && String(value[member.key]);
    if (member && [...branches.keys()].some((known) => known !== otherwise && `${known}` === sent))
      return new Mismatch("is the key of another branch").under(member.key);
  }
  return undefined;
}

/** The branch that a value's key names. */
export function branchOf(union: KeyedUnion, value: unknown, writing: Writing): Field | Mismatch {
  if (!isKeyedObject(value)) return wrongType("an object");
  const { key, branches, otherwise, whenAbsent } = union;
  const { base } = key.field.type as Scalar;
  const branch = branches.get(
    fromOrmInteger(valueOfKey(value, key.key), base, writing) ?? whenAbsent,
  );
  if (!branch) return wrongType(`one of ${[...branches.keys()].join(", ")}`).under(key.key);
  const isOtherwise = otherwise !== undefined && branch === branches.get(otherwise);
  return (isOtherwise && knownKeyIn(union, branch, value)) || branch;
}
