import { isPlainObject, isPromise, own } from "../base/objects.ts";
import { caughtRefusal, Refusal } from "../base/refusal.ts";
import { pickOne, repeatsOf, TEXT_KEY, toPlain } from "../input/raw.ts";
import type { Scalar } from "../model/field.ts";
import { KeyTree } from "../wire/key-tree.ts";
import { Part } from "../wire/part.ts";
import type { AppliedCheck } from "../words/rules/check.ts";
import type { ScalarType } from "../words/types/scalar-type.ts";
import { kindOf } from "../words/types/table.ts";
import { applyChecks } from "./checks.ts";
import { deferValue } from "./defer.ts";
import { COERCED, NO_VALUE, type Reader, type Run, STRICT, TEXT } from "./run.ts";

/** What a tag says about each scalar in its value. */
export interface LeafRules {
  readonly transform?: ((text: string) => string) | undefined;
  readonly checks: readonly AppliedCheck[];
  readonly split?: string | undefined;
}

/** What empty text is to a string: nothing, itself, or itself if the rules allow it. */
export type Blank = "missing" | "kept" | "clears";

export function mismatch(raw: unknown, expected: string, run: Run): typeof NO_VALUE {
  if (raw instanceof Refusal) return run.refuse(raw);
  return run.fail("type", `must be ${expected}${raw instanceof Part && raw.isFile ? ", not a file" : ""}`);
}

/** Checks what a row's `parse` or `accept` gave. */
function finish(value: unknown, row: ScalarType, checks: readonly AppliedCheck[], run: Run): unknown {
  if (value === undefined || (typeof value === "object" && value instanceof Refusal)) {
    return mismatch(value, row.expected, run);
  }
  return checks.length ? applyChecks(checks, value, run) : value;
}

function readCleared(checks: readonly AppliedCheck[], run: Run): unknown {
  const verdicts: unknown[] = [];
  for (const check of checks) if (verdicts.every(Boolean)) verdicts.push(check.test("" as never));
  const decide = (settled: unknown[]): unknown => (settled.every(Boolean) ? "" : undefined);
  return verdicts.some(isPromise) ? deferValue(run, Promise.all(verdicts), decide) : decide(verdicts);
}

/** A hidden input and its checkbox may come in either order. */
function readAnyTrue(values: readonly unknown[], read: Reader, run: Run): unknown {
  let result: unknown;
  for (const raw of values) {
    const value = read(raw, run);
    if (value === NO_VALUE) return value;
    result ||= value ?? result;
  }
  return result;
}

function uploadReader({ row, word }: Scalar, { checks, transform }: LeafRules): Reader {
  const onUpload = checks.filter((check) => check.onUpload);
  const onValue = checks.filter((check) => !check.onUpload);
  return (raw, run) => {
    const isUpload = raw instanceof Part ? raw.isFile : raw instanceof File;
    if (!isUpload) return mismatch(raw, row.expected, run);
    if (applyChecks(onUpload, raw, run) === NO_VALUE) return NO_VALUE;
    const value = row.accept(raw, run);
    return finish(
      transform && word === "string" && typeof value === "string" ? transform(value) : value,
      row,
      onValue,
      run,
    );
  };
}

export function scalarReader(type: Scalar, rules: LeafRules, blank: Blank): Reader {
  const { row, word } = type;
  const { parse, accept, unquoted } = row;
  const { transform, checks } = rules;
  const isString = (word === "string" || word === "unknown") && row.kind !== "file";
  const readUpload = row.kind === "file" && uploadReader(type, rules);
  const readUnchecked =
    row.kind === "boolean" && checks.length ? scalarReader(type, { transform, checks: [] }, blank) : read;

  function read(raw: unknown, run: Run): unknown {
    const { mode } = run;
    if (typeof raw !== "string") {
      return mode === STRICT && !readUpload ? finish(accept(raw, run), row, checks, run) : readOther(raw, run);
    }
    const text = transform ? transform(raw) : raw;
    if (mode === STRICT) {
      if (unquoted) return mismatch(raw, row.expected, run);
    } else if (text === "" && !(isString && (blank === "kept" || mode === COERCED))) {
      return isString && blank === "clears" ? readCleared(checks, run) : undefined;
    }
    const value = parse(text, run);
    return value === undefined && mode !== STRICT && !text.trim() ? undefined : finish(value, row, checks, run);
  }

  function readOther(raw: unknown, run: Run): unknown {
    if (raw === undefined) return undefined;
    if (raw instanceof Refusal) return run.refuse(raw);
    if (word === "unknown") return readPlain(raw, run);

    // A field beside `sort.order` may well be called `sort`, so keys further in are no value.
    if (raw instanceof KeyTree) {
      const values = raw.scalars();
      return row.kind === "open" && !values.length ? readPlain(raw, run) : read(values, run);
    }
    const repeats = repeatsOf(raw, run);
    if (repeats && (row.kind !== "open" || run.mode === TEXT)) {
      if (row.kind !== "boolean") return read(pickOne(repeats, run), run);
      const value = readAnyTrue(repeats, readUnchecked, run);
      return typeof value === "boolean" ? applyChecks(checks, value, run) : value;
    }
    if (readUpload) return readUpload(raw, run);
    if (raw instanceof Part && !raw.isFile) return read(raw.text(), run);
    if (row.kind === "open" && typeof raw === "object") return readPlain(raw, run);
    if (raw instanceof Part) return mismatch(raw, row.expected, run);
    if (run.mode === TEXT && isPlainObject(raw) && TEXT_KEY in raw) return read(own(raw, TEXT_KEY), run);

    const value = accept(raw, run);
    if (value !== undefined || !row.coerces?.includes(kindOf(raw))) return finish(value, row, checks, run);
    // Past 2^53 an integer's digits may already have been rounded.
    const isRounded = Number.isInteger(raw) && !Number.isSafeInteger(raw);
    const text = raw instanceof Date ? (raw.toJSON() as string | null) : String(raw);
    return isRounded || text === null ? mismatch(raw, row.expected, run) : read(text, run);
  }

  function readPlain(raw: unknown, run: Run): unknown {
    let plain: unknown;
    try {
      plain = toPlain(raw, run);
    } catch (error) {
      return run.refuse(caughtRefusal(error));
    }
    return finish(accept(plain, run), row, checks, run);
  }

  return read;
}
