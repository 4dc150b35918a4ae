import { isObject, remembered } from "../../base/objects.ts";
import type { AnyOf, Field } from "../../model/field.ts";
import { anyFieldIn, optionsOf } from "../../model/walk.ts";
import { andThen } from "../../read/pending.ts";
import { bestFirst, type View } from "../../read/ranking.ts";
import type { Checked, Writing } from "./checked.ts";
import { Mismatch } from "./mismatch.ts";
import { isKeyed, valueOfKey } from "./shape.ts";

const VALUES: View = {
  child: (holder, { key }) => (isKeyed(holder) ? valueOfKey(holder, key) : undefined),
  // Any other iterable may be read only once.
  items: (value) => (Array.isArray(value) ? value : []),
};

/** What got inside the value says most about it. */
function noFit(misses: readonly Mismatch[]): Mismatch {
  const closest = misses.find(({ way }) => way);
  if (closest) return closest;
  return new Mismatch(
    `fits no option: it ${[...new Set(misses.map(({ message }) => message))].join(", or ")}`,
  );
}

/** A request does not run schemas, but only its schema can tell whether such an option is meant. */
function isRefusedBySchema({ schema }: Field, value: unknown, writing: Writing): boolean {
  if (!schema || writing.defaultOf || !writing.isExact) return false;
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
): unknown {
  const misses: Mismatch[] = [];
  function tryNext(): unknown {
    const option = options[misses.length];
    if (!option) return noFit(misses);
    const isRefused = isRefusedBySchema(option, value, writing);
    const attempt = isRefused
      ? new Mismatch("must pass its schema")
      : writing.check(option, value, writing, depth);
    return andThen(attempt, (checked) => {
      if (!(checked instanceof Mismatch))
        return checked && { ...(checked as Checked), isOption: true };
      if (checked.isFinal) return checked;
      misses.push(checked);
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

/**
 * An object that is only near its shape, such as a number for an `int64`, must not slip into one of
 * these.
 */
function hasOpenOption(union: AnyOf): boolean {
  return union.options.some(takesAnyKeyInside);
}

function choose(union: AnyOf, value: unknown, writing: Writing, depth: number): unknown {
  const all = optionsOf(union);
  const options = isObject(value) ? bestFirst([...all], value, VALUES) : all;
  const mayLeak = writing.defaultOf && isObject(value) && hasOpenOption(union);
  if (writing.isExact || mayLeak) return firstFit(options, value, writing, depth);
  writing.exact ??= { ...writing, isExact: true, tried: new Map() };
  return andThen(firstFit(options, value, writing.exact, depth), (checked) =>
    checked instanceof Mismatch && !checked.isFinal
      ? firstFit(options, value, writing, depth)
      : checked,
  );
}

/**
 * Takes the first option that the value is exactly of, and failing that the first that can write
 * it.
 */
export function checkAnyOf(
  field: Field,
  union: AnyOf,
  value: unknown,
  writing: Writing,
  depth: number,
): unknown {
  if (!isObject(value)) return choose(union, value, writing, depth);
  writing.tried ??= new Map();
  const known = remembered(writing.tried, field, () => new Map());
  return remembered(known, value, () => choose(union, value, writing, depth));
}
