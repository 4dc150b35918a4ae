import type { Field, NamedField, Shape } from "../../model/field.ts";
import { formPathOf } from "../../model/walk.ts";
import { isIndex } from "../key-syntax.ts";
import { listDepthOf } from "./record-keys.ts";

/** A field that a key of a form or a query leads to. */
export interface KeyReader {
  readonly field: Field;
  /** How many segments of the key are left at that field. */
  readonly rest: number;
}

function hasPathAt(segments: readonly string[], path: readonly string[], at: number): boolean {
  return path.every((segment, index) => segment === segments[at + index]);
}

/** Whether a key is the name of one of a shape's fields, or lies under one. */
export function isUnderMember({ members }: Shape, segments: readonly string[]): boolean {
  return members.some(
    (member) => member.wire === segments[0] || hasPathAt(segments, formPathOf(member), 0),
  );
}

/**
 * The fields that a key passes through or ends at. Each field is tried once for each segment, so
 * nested unions stay linear.
 */
export function readersOfKey(
  segments: readonly string[],
  roots: readonly NamedField[],
): KeyReader[] {
  const waiting: Set<Field>[] = [];
  const reach = (field: Field, at: number): void => {
    waiting[at] ??= new Set();
    waiting[at].add(field);
  };
  const follow = ({ path, formPath, field }: NamedField, at: number): void => {
    if (hasPathAt(segments, path, at)) reach(field, at + path.length);
    else if (formPath && hasPathAt(segments, formPath, at)) reach(field, at + formPath.length);
    // A name with dots may also be one segment, in brackets.
    else if (path.length > 1 && segments[at] === path.join(".")) reach(field, at + 1);
  };
  const reachEntry = (item: Field, at: number): void => {
    reach(item, at + 1);
    // To a record whose items have no keys, `a.b` is one key.
    if (listDepthOf(item) !== undefined) reach(item, segments.length);
  };

  for (const root of roots) follow(root, 0);
  const readers: KeyReader[] = [];
  for (let at = 0; at < waiting.length; at++) {
    const segment = segments[at];
    for (const field of waiting[at] ?? []) {
      const { type } = field;
      readers.push({ field, rest: segments.length - at });
      if (field.asJson) continue;
      if (type.form === "shape") {
        for (const member of type.members) follow(member, at);
        if (type.rest && segment !== undefined && !isUnderMember(type, segments.slice(at)))
          reachEntry(type.rest, at);
      } else if (type.form === "keyedUnion")
        for (const branch of type.branches.values()) reach(branch, at);
      else if (type.form === "anyOf") for (const option of type.options) reach(option, at);
      else if (type.form === "dictionary" && segment !== undefined) reachEntry(type.item, at);
      else if (type.form !== "scalar")
        reach(type.item, segment !== undefined && isIndex(segment) ? at + 1 : at);
    }
  }
  return readers;
}

/** Whether a field that {@link readersOfKey} found reads the value of the key. */
export function takesValue({ field: { type, asJson }, rest }: KeyReader): boolean {
  if (asJson) return rest === 0;
  if (type.form === "shape") return type.undeclared === "kept" && !type.rest;
  return type.form === "scalar" && (rest === 0 || type.row.kind === "open");
}
