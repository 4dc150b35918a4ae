import { isObject } from "../base/objects.ts";
import { entriesOf, memberOf } from "../input/raw.ts";
import type { Member, Shape } from "../model/field.ts";
import { KeyTree } from "../wire/key-tree.ts";
import type { AppliedCheck } from "../words/rules/check.ts";
import { applyChecks } from "./checks.ts";
import { readHolder } from "./read-structure.ts";
import { type Reader, type Run, STRICT } from "./run.ts";
import { siblingChecker } from "./siblings.ts";

function reportUnknownKeys(holder: object, members: readonly Member[], run: Run): void {
  const fold = (name: string): string => (holder instanceof Headers ? name.toLowerCase() : name);
  for (const [found] of entriesOf(holder)) {
    if (run.isFull) return;
    const key = String(found);
    const isDeclared = members.some(({ wire, path }) => fold(wire) === key || path[0] === key);
    if (!isDeclared) run.failAt([{ key, wire: key }], "unknown", "is not a known field");
  }
}

export function shapeReader({ members, closed }: Shape, checks: readonly AppliedCheck[]): Reader {
  const checkSiblings = siblingChecker(members, (member) => [member as Member, undefined]);
  // A plain name needs no search for a path, and in parsed JSON no guard against the prototype.
  const isPlain = members.every(({ wire, path }) => path[0] === wire && !(wire in Object.prototype));

  function readMembers(holder: object, run: Run): unknown {
    const result: Record<string, unknown> = {};
    const isDirect = isPlain && run.mode === STRICT;
    const tree = isPlain && !isDirect && holder instanceof KeyTree && holder;
    const issueCount = run.issues.length;
    const taskCount = run.tasks?.length;
    const level = run.depth++;
    for (let index = 0; index < members.length; index++) {
      const member = members[index] as Member;
      const { wire, field } = member;
      let raw: unknown;
      if (isDirect) raw = (holder as Record<string, unknown>)[wire];
      else raw = tree ? tree.child(wire) : memberOf(holder, wire, member.path, field.type.form === "scalar");
      let value = field.shortcut?.(raw, run);
      if (value === undefined) {
        run.trail[level] = member;
        value = field.read(raw, run);
      }
      result[member.key] = value;
    }
    run.depth = level;
    if (closed) reportUnknownKeys(holder, members, run);
    checkSiblings?.(result, run, taskCount);
    if (checks.length && run.issues.length === issueCount) applyChecks(checks, result, run);
    return result;
  }

  const keys = members.map(({ key }) => key);
  const shortcuts = members.map(({ key, wire, field }) => key === wire && field.shortcut);
  const mayKeep = isPlain && !checkSiblings && !checks.length && shortcuts.every(Boolean);

  /** Whether a parsed object is already its own result, as the rows of a long list mostly are, and needs no copy. */
  function isOwnResult(holder: Record<string, unknown>, run: Run): boolean {
    let index = 0;
    for (const key in holder) {
      const raw = holder[key];
      if (key !== keys[index] || (shortcuts[index++] as Reader)(raw, run) !== raw) return false;
    }
    return index === keys.length;
  }

  return function read(raw, run): unknown {
    const isJsonObject = run.mode === STRICT && isObject(raw) && !Array.isArray(raw);
    if (!isJsonObject) return readHolder(raw, read, run, readMembers);
    return mayKeep && run.json?.hasOneReader && isOwnResult(raw, run) ? raw : readMembers(raw, run);
  };
}
