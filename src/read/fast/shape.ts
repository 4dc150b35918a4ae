import { chargeHeap } from "../../base/heap.ts";
import { put } from "../../base/objects.ts";
import type { Field, Member, Shape } from "../../model/field.ts";
import type { Input } from "../../model/input.ts";
import type { Table } from "../../model/rows.ts";
import type { Scope } from "../../model/scope.ts";
import { isPastLimit } from "../depth.ts";
import { layoutOf, resultBytes } from "../object-layout.ts";
import { FAILED } from "../result.ts";
import { hasSparseRows, mayBeReadBySentKeys } from "../sent-members.ts";
import { finishShape } from "../shape.ts";
import { type FastContext, type FastReader, isKeyed, isObjectInLevels } from "./context.ts";
import { generatedReader } from "./generated.ts";

type Result = Record<string, unknown>;

/** Whether a key that no member reads holds a value that is too deep. */
function hasDeepKey(
  holder: Table<unknown>,
  read: ReadonlySet<string>,
  scope: Scope,
  depth: number,
): boolean {
  for (const key in holder) {
    const value = holder[key];
    if (typeof value === "object" && !read.has(key) && isPastLimit(value, scope, depth))
      return true;
  }
  return false;
}

/** Does what the generated code of a shape does, for any shape and any input. */
function loopOverMembers(shape: Shape, readers: readonly FastReader[], input: Input): FastReader {
  const { members, isPartial } = shape;
  const { isTyped } = input;
  const layout = layoutOf(shape);
  const { template, hasIndexKeys } = layout;
  const readKeys = new Set(
    members.flatMap(({ wire, isPlain, constant }) =>
      isPlain && constant === undefined ? wire : [],
    ),
  );
  // JSON mostly has the keys in the order of the shape. `for … in` then finds their values much
  // faster than a lookup does, and shows that there are no others.
  const inOrder =
    isTyped && !hasIndexKeys && !isPartial && readKeys.size === members.length ? [...readKeys] : [];
  return (raw, run, depth) => {
    const { scope } = run;
    if (isTyped && !isObjectInLevels(raw, scope, depth)) return FAILED;
    const holder = raw as Table<unknown>;
    const result: Result = template ? { ...template } : {};
    let index = 0;
    let mayHaveOthers = isTyped && !inOrder.length;
    if (inOrder.length) {
      for (const key in holder) {
        mayHaveOthers = index === inOrder.length || key !== inOrder[index];
        if (mayHaveOthers) break;
        const value = (readers[index] as FastReader)(holder[key], run, depth + 1);
        if (typeof value === "symbol") return FAILED;
        result[(members[index++] as Member).key] = value;
      }
    }
    for (; index < members.length; index++) {
      const member = members[index] as Member;
      const value = (readers[index] as FastReader)(input.child(holder, member), run, depth + 1);
      if (typeof value === "symbol") return FAILED;
      if (value === undefined && isPartial) continue;
      if (hasIndexKeys) put(result, member.key, value);
      else result[member.key] = value;
    }
    if (mayHaveOthers && scope.levelsToCheck && hasDeepKey(holder, readKeys, scope, depth + 1))
      return FAILED;
    chargeHeap(scope, resultBytes(layout, members, result, run.bind));
    return result;
  };
}

/** Builds a shape's result. It takes any JSON, but of text only what holds keys. */
export function readerOfMembers(
  shape: Shape,
  { input, mayGenerate, inner }: FastContext,
): FastReader {
  const { members } = shape;
  const { isTyped, child } = input;
  const readers = members.map(({ field, constant }) =>
    constant === undefined ? inner(field) : (): unknown => constant,
  );
  const fromHolder = (read: FastReader, index: number): FastReader => {
    const member = members[index] as Member;
    return (holder, run, depth) => read(child(holder as object, member), run, depth);
  };
  const generated =
    mayGenerate && generatedReader(shape, isTyped ? readers : readers.map(fromHolder), !isTyped);
  return generated || loopOverMembers(shape, readers, input);
}

export function shapeReader(
  field: Field,
  input: Input,
  readMembers: FastReader,
  ask: FastReader,
): FastReader {
  const shape = field.type as Shape;
  const isPlain =
    shape.undeclared === "dropped" && !shape.rules.length && !shape.siblingRules.length;
  // The readers look only at the keys that were sent.
  const isWide = mayBeReadBySentKeys(shape, input);
  if (isWide && shape.isPartial) return ask;
  if (isPlain && input.isTyped && !isWide) return readMembers;
  return (raw, run, depth) => {
    if (!isKeyed(raw, input, run, depth) || (isWide && hasSparseRows(run.scope)))
      return ask(raw, run, depth);
    const result = readMembers(raw, run, depth);
    if (isPlain || result === FAILED) return result;
    return finishShape(field, result as Result, raw, 0, input, run.testerWithoutPath(depth));
  };
}
