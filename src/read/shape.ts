import { chargeHeap } from "../base/heap.ts";
import { put } from "../base/objects.ts";
import { mustBe } from "../base/refusal.ts";
import type { Field, KeyedUnion, Member, Shape } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { readNamed } from "./hook.ts";
import { layoutOf, resultBytes, type ShapeLayout } from "./object-layout.ts";
import { andThen, Pending } from "./pending.ts";
import { quickReaderOf } from "./quick-scalar.ts";
import { type Children, readRest } from "./read-rest.ts";
import { FAILED, type ReadResult } from "./result.ts";
import { applyRules } from "./rules.ts";
import type { QuickReader, Run } from "./run.ts";
import { membersToRead } from "./sent-members.ts";
import { applySiblingRules } from "./siblings.ts";
import { readUndeclaredKeys } from "./undeclared-keys.ts";

type Result = Record<string, unknown>;

/** Whether a field's value was sent, and is not a default or what a form implies. */
function wasSent(member: Member, value: unknown, holder: object, input: Input): boolean {
  const raw = value === undefined ? undefined : input.child(holder, member);
  if (raw === undefined) return false;
  const { type } = member.field;
  const readsBlank = type.form === "scalar" && type.row.parsesEmpty === true && raw !== null;
  return !input.isMissing(raw) || value === null || value === raw || readsBlank;
}

/** How many keys were sent and kept. The key of a `by` does not count. */
function keyCount(shape: Shape, result: Result, holder: object, input: Input): number {
  let count = Object.keys(result).length;
  for (const member of shape.members) {
    // A `partial` result has only the keys that were sent.
    const isFilledIn = !shape.isPartial && !wasSent(member, result[member.key], holder, input);
    if (member.constant !== undefined || isFilledIn) count--;
  }
  return count;
}

function applyShapeRules(
  field: Field,
  result: Result,
  holder: object,
  input: Input,
  run: Run,
): ReadResult {
  const shape = field.type as Shape;
  const { rules } = shape;
  const onCount = rules.filter(({ row }) => row.subject === "count");
  const count = onCount.length && keyCount(shape, result, holder, input);
  if (applyRules(field, onCount, count, run) === FAILED) return FAILED;
  return applyRules(
    field,
    rules.filter(({ row }) => row.subject === "value"),
    result,
    run,
  );
}

/** Reads undeclared keys and applies the rules. `issueCount` is from before the members. */
export function finishShape(
  field: Field,
  result: Result,
  holder: object,
  issueCount: number,
  input: Input,
  run: Run,
): ReadResult {
  const shape = field.type as Shape;
  if (run.shouldStop) return FAILED;
  if (shape.undeclared !== "dropped") readUndeclaredKeys(field, shape, result, holder, input, run);
  if (shape.siblingRules.length) applySiblingRules(shape.siblingRules, result, run);
  if (run.issues.length > issueCount) return FAILED;
  return shape.rules.length ? applyShapeRules(field, result, holder, input, run) : result;
}

function readMember(
  member: Member,
  holder: object,
  level: number,
  input: Input,
  run: Run,
  quickReader?: QuickReader,
): ReadResult {
  if (member.constant !== undefined) return member.constant;
  const raw = input.child(holder, member);
  const quick = quickReader && run.readQuickly(quickReader, raw, input);
  if (quick !== undefined) return quick;
  run.enter(level, member);
  return readNamed(member.field, raw, input, run);
}

/** How far a shape had been read when a member had to wait. */
interface Progress {
  readonly members: readonly Member[];
  readonly result: Result;
  readonly holder: object;
  readonly level: number;
  readonly issueCount: number;
}

function finishLater(
  field: Field,
  first: Pending,
  firstIndex: number,
  state: Progress,
  input: Input,
  run: Run,
): Pending {
  const shape = field.type as Shape;
  const { isPartial } = shape;
  const { members, result, holder, level, issueCount } = state;
  const children: Children = {
    count: members.length,
    level,
    read: (index, fork) => readMember(members[index] as Member, holder, level, input, fork),
    store(index, value) {
      if (value !== undefined || !isPartial) put(result, (members[index] as Member).key, value);
    },
  };
  const rest = readRest(first, firstIndex, children, run);
  return rest.map(() => {
    chargeHeap(run.scope, resultBytes(layoutOf(shape), members, result, run.bind));
    return finishShape(field, result, holder, issueCount, input, run);
  });
}

/** What is worked out once for a shape. */
interface PreparedShape {
  readonly layout: ShapeLayout;
  readonly quickReaders: readonly QuickReader[];
}

const preparedShapes = new WeakMap<Shape, PreparedShape>();

function prepare(shape: Shape): PreparedShape {
  const quickReaders = shape.members.map(({ field }) => quickReaderOf(field));
  const prepared = { layout: layoutOf(shape), quickReaders };
  preparedShapes.set(shape, prepared);
  return prepared;
}

export function readShape(
  field: Field,
  shape: Shape,
  holder: object,
  input: Input,
  run: Run,
): ReadResult {
  const { isPartial } = shape;
  // The hook sees absent members too.
  const members = run.bind.tables.hook
    ? shape.members
    : membersToRead(shape, holder, input, run.scope);
  const { layout, quickReaders } = preparedShapes.get(shape) ?? prepare(shape);
  const result: Result = layout.template ? { ...layout.template } : {};
  const issueCount = run.issues.length;
  const level = run.depth;
  for (let index = 0; index < members.length; index++) {
    const member = members[index] as Member;
    const quickReader =
      members === shape.members ? quickReaders[index] : quickReaderOf(member.field);
    const value = readMember(member, holder, level, input, run, quickReader);
    // Each `typeof` spares a plain scalar a slower check.
    if (typeof value === "object" && value instanceof Pending) {
      return finishLater(
        field,
        value,
        index,
        { members, result, holder, level, issueCount },
        input,
        run,
      );
    }
    if (value === undefined && isPartial) continue;
    if (layout.hasIndexKeys) put(result, member.key, value);
    else result[member.key] = value;
    if (typeof value === "symbol" && value === FAILED && run.shouldStop) break;
  }
  run.depth = level;
  chargeHeap(run.scope, resultBytes(layout, members, result, run.bind));
  return finishShape(field, result, holder, issueCount, input, run);
}

/** Reads the key first, and then only the branch that it names. */
export function readKeyedUnion(
  { key, branches, otherwise }: KeyedUnion,
  holder: object,
  input: Input,
  run: Run,
): ReadResult {
  const level = run.depth;
  return andThen(readMember(key, holder, level, input, run), (value) => {
    const branch = branches.get(value) ?? (value === FAILED ? undefined : branches.get(otherwise));
    // The key was checked against the branches, unless the hook has replaced it.
    if (!branch && value !== FAILED)
      run.refuse(key.field, mustBe(`one of ${[...branches.keys()].join(", ")}`));
    run.depth = level;
    return branch ? run.read(branch, holder, input) : FAILED;
  });
}
