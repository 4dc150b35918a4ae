// The compiler reads a private copy of a descriptor, in which getters have become values. A shape
// keeps its copy until the program changes it, or anything that it leads to. So what was compiled
// from a copy is never out of date, and can be shared by every route that uses the shape.

import { isPlainObject } from "../base/objects.ts";
import { isSchema, throwEndlessNesting } from "./stack.ts";

/** A shape, a group or an array. Tags, schemas and functions are compared as they are. */
type Container = Record<string | number, unknown>;

/** Only a getter that makes a new shape each time gets this deep. */
const MAX_DEPTH = 20_000;
/** So many levels of arrays are compared at once, which is faster. The queue ends any cycle. */
const UNQUEUED_ARRAYS = 4;

class Snapshot {
  /** `undefined` for an array. */
  readonly keys: readonly string[] | undefined;
  /** In the order of the keys, with a `Snapshot` in place of each container. */
  readonly values: unknown[];
  readonly copy: Container;
  /** Set only while a comparison runs, so that it ends on a cycle. */
  comparedWith: unknown;

  constructor(original: Container) {
    // A spread reads each getter once, and keeps the layout of the keys, which is slow to build.
    this.copy = (Array.isArray(original) ? [...original] : { ...original }) as Container;
    this.keys = Array.isArray(original) ? undefined : Object.keys(this.copy);
    this.values = Object.values(this.copy);
  }
}

/** By the original, and by the copy. */
const snapshots = new WeakMap<object, Snapshot>();

function isContainer(value: unknown): value is Container {
  return (Array.isArray(value) || isPlainObject(value)) && !isSchema(value);
}

/** Compares a value with a saved one, or queues that. `depth` counts the arrays around it. */
function isSame(value: unknown, saved: unknown, queue: Snapshot[], depth: number): boolean {
  if (typeof saved === "string" || !(saved instanceof Snapshot)) return value === saved;
  if (!saved.keys && depth < UNQUEUED_ARRAYS) return hasSameItems(value, saved, queue, depth + 1);
  if (saved.comparedWith !== undefined) return saved.comparedWith === value;
  saved.comparedWith = value;
  queue.push(saved);
  return true;
}

function hasSameItems(
  value: unknown,
  { values }: Snapshot,
  queue: Snapshot[],
  depth: number,
): boolean {
  if (!Array.isArray(value) || value.length !== values.length) return false;
  for (let index = 0; index < values.length; index++)
    if (!isSame(value[index], values[index], queue, depth)) return false;
  return true;
}

function hasSameContent(value: unknown, saved: Snapshot, queue: Snapshot[]): boolean {
  const { keys, values } = saved;
  if (!keys) return hasSameItems(value, saved, queue, 0);
  if (Array.isArray(value) || !isContainer(value)) return false;
  let index = 0;
  for (const key of Object.keys(value))
    if (key !== keys[index] || !isSame(value[key], values[index++], queue, 0)) return false;
  return index === keys.length;
}

/** Whether each value still has the content of its snapshot. It reads every key and getter once. */
function areUnchanged(pairs: readonly (readonly [unknown, Snapshot])[]): boolean {
  const queue: Snapshot[] = [];
  try {
    if (!pairs.every(([value, saved]) => isSame(value, saved, queue, 0))) return false;
    for (const saved of queue) if (!hasSameContent(saved.comparedWith, saved, queue)) return false;
    return true;
  } finally {
    for (const saved of queue) saved.comparedWith = undefined;
  }
}

/** Whether a value has the same content as a copy that `snapshotOf` gave. */
export function matchesSnapshot(value: unknown, copy: unknown): boolean {
  return areUnchanged([[value, snapshots.get(copy as object) as Snapshot]]);
}

/**
 * A copy of a descriptor or a field, which nothing will change. `newValues` counts the values that
 * no earlier copy had.
 */
export function snapshotOf(root: unknown, mayReuse = true): { copy: unknown; newValues: number } {
  const made = new Map<Container, Snapshot>();
  const reused: [Container, Snapshot][] = [];
  // A stack in place of recursion, since linked shapes may lie deeper than the call stack.
  const unfilled: [Snapshot, depth: number][] = [];
  function visit(value: unknown, depth: number): Snapshot | undefined {
    if (!isContainer(value)) return undefined;
    let snapshot = made.get(value) ?? (mayReuse ? snapshots.get(value) : undefined);
    if (!snapshot) {
      if (depth > MAX_DEPTH) throwEndlessNesting();
      snapshot = new Snapshot(value);
      made.set(value, snapshot);
      unfilled.push([snapshot, depth]);
    } else if (!made.has(value) && snapshot.copy !== value) reused.push([value, snapshot]);
    return snapshot;
  }

  const copy = visit(root, 0)?.copy ?? root;
  let newValues = 0;
  for (let next = unfilled.pop(); next; next = unfilled.pop()) {
    const [{ keys, values, copy: target }, depth] = next;
    values.forEach((value, index) => {
      const inner = visit(value, depth + 1);
      if (!inner) return;
      values[index] = inner;
      target[keys?.[index] ?? index] = inner.copy;
    });
    newValues += values.length;
  }
  if (!areUnchanged(reused)) return snapshotOf(root, false);
  made.forEach((snapshot, original) => {
    snapshots.set(original, snapshot).set(snapshot.copy, snapshot);
  });
  return { copy, newValues };
}
