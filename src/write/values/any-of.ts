import { isObject, remembered } from "../../base/objects.ts";
import type { AnyOf, Field } from "../../model/field.ts";
import { anyFieldIn, optionsOf } from "../../model/walk.ts";
import { Pending } from "../../read/pending.ts";
import { bestFirst, type ValueAccess } from "../../read/ranking.ts";
import { Mismatch } from "./mismatch.ts";
import { isKeyedObject, valueOfKey } from "./shape.ts";
import { type WriteResult, type Writing, whenSettled } from "./writing.ts";

const PROGRAM_VALUES: ValueAccess = {
  child: (holder, { key }) => (isKeyedObject(holder) ? valueOfKey(holder, key) : undefined),
  // Any other iterable may be read only once.
  items: (value) => (Array.isArray(value) ? value : []),
};

/** A result is remembered only if it took this many steps, so that few of them are kept. */
const STEPS_WORTH_REMEMBERING = { mismatch: 8, value: 32 };

/** An option that failed on something inside the value was probably the one that was meant. */
function noFit(misses: readonly Mismatch[]): Mismatch {
  const closest = misses.find(({ path }) => path);
  if (closest) return closest;
  return new Mismatch(
    `fits no option: it ${[...new Set(misses.map(({ message }) => message))].join(", or ")}`,
  );
}

/** A request does not run schemas, but only its schema can tell whether such an option is meant. */
function isRefusedBySchema({ schema }: Field, value: unknown, writing: Writing): boolean {
  if (!schema || writing.direction === "response" || !writing.isExact) return false;
  const outcome = schema["~standard"].validate(value);
  if (!(outcome instanceof Promise)) return Boolean(outcome.issues);
  outcome.catch(() => {});
  return false;
}

function firstFit(
  options: readonly Field[],
  value: unknown,
  writing: Writing,
  depth: number,
): WriteResult {
  const misses: Mismatch[] = [];
  function tryNext(): WriteResult {
    const option = options[misses.length];
    if (!option) return noFit(misses);
    const attempt = isRefusedBySchema(option, value, writing)
      ? new Mismatch("must pass its schema")
      : writing.writeField(option, value, writing, depth);
    return whenSettled(attempt, (node) => {
      if (node === undefined) return node;
      if (!(node instanceof Mismatch)) return writing.output.mark(node, { isOption: true });
      if (node.isFinal) return node;
      misses.push(node);
      return tryNext();
    });
  }
  return tryNext();
}

function takesAnyKey({ type }: Field): boolean {
  if (type.form === "scalar") return type.row.kind === "open";
  return type.form === "dictionary" || (type.form === "shape" && type.undeclared === "kept");
}

const takesAnyKeyInside = /* @__PURE__ */ anyFieldIn(takesAnyKey);

function rankedOptions(union: AnyOf, value: unknown): readonly Field[] {
  const all = optionsOf(union);
  return isObject(value) ? bestFirst([...all], value, PROGRAM_VALUES) : all;
}

function orElse(result: WriteResult, tryAgain: (mismatch: Mismatch) => WriteResult): WriteResult {
  return whenSettled(result, (node) =>
    node instanceof Mismatch && !node.isFinal ? tryAgain(node) : node,
  );
}

function choose(union: AnyOf, value: unknown, writing: Writing, depth: number): WriteResult {
  const options = rankedOptions(union, value);
  // An exact trial would refuse a shape for a number in its `int64`, and an option that takes any
  // key would then send all that the shape leaves out.
  const mayLeak =
    writing.direction === "response" && isObject(value) && union.options.some(takesAnyKeyInside);
  if (writing.isExact || mayLeak) return firstFit(options, value, writing, depth);
  writing.exact ??= { ...writing, isExact: true, unionResults: undefined };
  return orElse(firstFit(options, value, writing.exact, depth), () =>
    firstFit(options, value, writing, depth),
  );
}

function chooseOutermost(
  union: AnyOf,
  value: unknown,
  writing: Writing,
  depth: number,
): WriteResult {
  // Nothing tries this union again, so what is remembered inside it goes when it ends.
  const inUnion = { ...writing, isInUnion: true, exact: undefined };
  return orElse(choose(union, value, inUnion, depth), (mismatch) => {
    if (!writing.shared.hasOrmValue) return mismatch;
    const lastRound = { ...inUnion, unionResults: undefined, earlierRounds: inUnion };
    return firstFit(rankedOptions(union, value), value, lastRound, depth);
  });
}

/** In the last round of an outer union, an inner one still has its earlier rounds first. */
function chooseInner(
  field: Field,
  union: AnyOf,
  value: unknown,
  writing: Writing,
  depth: number,
): WriteResult {
  if (!writing.earlierRounds) return choose(union, value, writing, depth);
  return orElse(writeAnyOf(field, union, value, writing.earlierRounds, depth), () =>
    firstFit(rankedOptions(union, value), value, writing, depth),
  );
}

/**
 * Takes the first option that the value is exactly of, and failing that the first that can write
 * it. A last round takes an ORM's values too.
 */
export function writeAnyOf(
  field: Field,
  union: AnyOf,
  value: unknown,
  writing: Writing,
  depth: number,
): WriteResult {
  if (!isObject(value) && typeof value !== "bigint") return choose(union, value, writing, depth);
  if (!writing.isInUnion) return chooseOutermost(union, value, writing, depth);
  if (!isObject(value)) return chooseInner(field, union, value, writing, depth);
  const known = writing.unionResults?.get(field)?.get(value);
  if (known !== undefined) return known;

  const { shared, output } = writing;
  const stepsBefore = shared.steps;
  const result = chooseInner(field, union, value, writing, depth);
  const threshold = STEPS_WORTH_REMEMBERING[result instanceof Mismatch ? "mismatch" : "value"];
  if (shared.steps - stepsBefore < threshold && !(result instanceof Pending)) return result;
  // From now on it costs one look-up.
  shared.steps = stepsBefore;
  const kept = whenSettled(result, (node) =>
    node === undefined || node instanceof Mismatch ? node : output.compact(node),
  );
  writing.unionResults ??= new Map();
  remembered(writing.unionResults, field, () => new Map()).set(value, kept);
  return kept;
}
