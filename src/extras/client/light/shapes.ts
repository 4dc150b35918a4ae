import { isObject, own } from "../../../base/objects.ts";
import { isKeyedObject, valueOfKey } from "../../../write/values/shape.ts";
import type { WireEntries, WireKey } from "../shared/wire-value.ts";
import {
  type LightField,
  type LightMember,
  type LightNode,
  type LightType,
  readValue,
  throwMismatch,
  type Walk,
  walkInto,
  writeValue,
} from "./field.ts";
import { writeUntypedChild } from "./untyped.ts";

type JsonObject = Record<string, unknown>;

function nameOfMember({ key, named }: LightMember): NonNullable<LightMember["named"]> {
  return named ?? { wire: key, path: [key] };
}

/** The keys under which JSON has a member: its whole name, or else that name's segments. */
function stepsTo(member: LightMember, json: JsonObject): readonly string[] {
  const { wire, path } = nameOfMember(member);
  return Object.hasOwn(json, wire) ? [wire] : path;
}

export function sentFor(member: LightMember, json: JsonObject): unknown {
  return stepsTo(member, json).reduce<unknown>(
    (holder, step) => (isObject(holder) ? own(holder, step) : undefined),
    json,
  );
}

export function readMemberOf(member: LightMember, json: JsonObject, walk: Walk): unknown {
  return readValue(member, sentFor(member, json), walkInto(walk, ...stepsTo(member, json)));
}

export function shapeOf(members: readonly LightMember[]): LightType {
  return {
    expected: "an object",
    members,
    write(value, walk) {
      if (!isKeyedObject(value)) return undefined;
      const entries = members.flatMap((member): [WireKey, LightNode][] => {
        const inner = walkInto(walk, member.key);
        const node = member.fixed
          ? member.fixed.write(member, value, inner)
          : writeValue(member, valueOfKey(value, member.key), inner);
        return node ? [[nameOfMember(member), node]] : [];
      });
      return { entries };
    },
    read(json, walk) {
      if (!isKeyedObject(json)) return undefined;
      const entries = members.flatMap((member) => {
        const value = member.fixed?.name ?? readMemberOf(member, json, walk);
        return value === undefined && member.presence === "omitted" ? [] : [[member.key, value]];
      });
      return Object.fromEntries(entries);
    },
  };
}

/** `rest` is the field of `open[type]`. */
export function openShapeOf(members: readonly LightMember[], rest?: LightField): LightType {
  const shape = shapeOf(members);
  const isInResult = (key: string): boolean => members.some((member) => member.key === key);
  /** `isNested` tells whether a member whose name starts with the key stands inside it. */
  const isOnWire = (key: string, isNested: (member: LightMember) => boolean): boolean =>
    members.some((member) => {
      const { wire, path, isPath } = nameOfMember(member);
      return wire === key || (path[0] === key && (isPath || isNested(member)));
    });
  return {
    ...shape,
    write(value, walk) {
      const declared = shape.write(value, walk) as WireEntries<LightNode> | undefined;
      if (!declared) return undefined;
      const others = Object.entries(value as object).flatMap(
        ([wire, inner]): [WireKey, LightNode][] => {
          if (isInResult(wire)) return [];
          if (isOnWire(wire, () => false))
            throwMismatch(walkInto(walk, wire), "is the wire name of a declared field");
          const node =
            rest && inner !== undefined
              ? writeValue(rest, inner, walkInto(walk, wire))
              : writeUntypedChild(inner, walk, wire);
          return node ? [[{ wire }, node]] : [];
        },
      );
      return { entries: [...declared.entries, ...others] };
    },
    read(sent, walk) {
      const declared = shape.read(sent, walk) as JsonObject | undefined;
      if (!declared) return undefined;
      const json = sent as JsonObject;
      const isNested = (member: LightMember): boolean =>
        stepsTo(member, json).length > 1 && sentFor(member, json) !== undefined;
      const others = Object.entries(json).filter(([key]) => !isOnWire(key, isNested));
      for (const [key] of others)
        if (isInResult(key)) throwMismatch(walkInto(walk, key), "is not a known field");
      const kept = others.map(([key, inner]) => [
        key,
        rest ? readValue(rest, inner, walkInto(walk, key)) : inner,
      ]);
      return {
        ...declared,
        ...Object.fromEntries(kept.filter(([, value]) => value !== undefined)),
      };
    },
  };
}
