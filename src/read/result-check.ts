import { isObject } from "../base/objects.ts";
import type { Entry, Group } from "../model/entry.ts";
import type { Step, Type } from "../model/field.ts";
import { shapesOf } from "../model/walk.ts";
import type { Run } from "./run.ts";

/** What the `check` option found: a message, or a message for the field at `path`. */
export type CheckIssue =
  string | { path?: string | readonly (string | number)[]; code?: string; message: string };

/** The branch that a value of a `by` came from; any other type as it is. */
function branchTaken(type: Type, value: unknown): Type {
  const isKeyed = type.form === "keyedUnion" && isObject(value);
  const branch = isKeyed && type.branches.get(value[type.key.key]);
  return branch ? branchTaken(branch.type, value) : type;
}

/** Follows a path in the result through the plan, to learn its source and wire name. */
function stepsOfPath(path: readonly (string | number)[], root: Group | Type, run: Run): Step[] {
  let group = root.form === "group" ? root : undefined;
  let types: Type[] = root.form === "group" ? [] : [root];
  let value = run.result;
  if (group) run.source = "";
  return path.map((key) => {
    const holder = value;
    value = isObject(holder) ? holder[key] : undefined;
    if (group) {
      const entry: Entry | undefined = group.entries.find((candidate) => candidate.key === key);
      group = entry?.form === "group" ? entry : undefined;
      if (entry?.form !== "field") return { key, wire: group ? undefined : key };
      types = [entry.field.type];
      run.source = entry.sources[0].word;
      return entry.sources[0];
    }
    const members = types
      .flatMap((type) => shapesOf(branchTaken(type, holder)))
      .flatMap((shape) => shape.members.filter((member) => member.key === key));
    const items = types.flatMap((type) => ("item" in type ? type.item : []));
    types = [...members.map(({ field }) => field), ...items].map(({ type }) => type);
    return { key, wire: members[0]?.wire ?? key };
  });
}

/** Reports what the `check` option returned. `root` is the descriptor, or the type of a form. */
export function reportCheck(result: unknown, root: Group | Type, run: Run): void {
  if (result === undefined || result === null || result === true) return;
  for (const found of [result === false ? "is not valid" : result].flat() as CheckIssue[]) {
    const {
      path = [],
      code = "check",
      message,
    } = typeof found === "string" ? { message: found } : found;
    run.failAt(stepsOfPath([path].flat(), root, run), undefined, code, message);
  }
}
