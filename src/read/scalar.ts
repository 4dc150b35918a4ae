import { mustBe, Refusal } from "../base/refusal.ts";
import { transformed } from "../base/transformed.ts";
import { mismatch } from "../input/containers.ts";
import type { Field, Scalar } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { Part } from "../wire/part.ts";
import { convert, EMPTY_IF_VALID } from "./convert.ts";
import { andThen } from "./pending.ts";
import { applyRules } from "./rules.ts";
import { NO_VALUE, type Run } from "./run.ts";
import { hasStrayKeys } from "./stray-keys.ts";

/** A hidden input and its checkbox may come in either order. */
function anyTrue(repeats: readonly unknown[], type: Scalar, input: Input, run: Run): unknown {
  let result: unknown;
  for (const raw of repeats) {
    const value = convert(raw, type, "missing", input, run);
    if (value instanceof Refusal) return value;
    result ||= value ?? result;
  }
  return result;
}

function keepIfValid(field: Field, { rules }: Scalar, run: Run): unknown {
  const trial = run.fork();
  trial.isQuiet = true;
  return andThen(applyRules(field, rules, "", trial), (value) => (value === NO_VALUE ? undefined : value));
}

function readUpload(field: Field, type: Scalar, raw: unknown, input: Input, run: Run): unknown {
  const { row, rules, transforms } = type;
  const upload = input.scalar(raw, row, run.scope);
  const isBlankText = typeof upload === "string" && input.isMissing(upload);
  if (upload === undefined || isBlankText) return undefined;
  const isUpload = upload instanceof Part ? upload.isFile : upload instanceof File;
  if (!isUpload) return run.refuse(field, mismatch(upload, row.expected));

  const onUpload = rules.filter((rule) => rule.row.judgesUpload);
  if (applyRules(field, onUpload, upload, run) === NO_VALUE) return NO_VALUE;
  const content = row.accept(upload, run.scope);
  const value = typeof content === "string" ? transformed(content, transforms) : content;
  if (value === undefined || value instanceof Refusal) return run.refuse(field, mismatch(value, row.expected));
  const onValue = rules.filter((rule) => !rule.row.judgesUpload);
  return applyRules(field, onValue, value, run);
}

function readValue(field: Field, type: Scalar, raw: unknown, input: Input, run: Run): unknown {
  const { row, rules } = type;
  const repeats = row.kind === "boolean" && input.repeats(raw);
  const value = repeats ? anyTrue(repeats, type, input, run) : convert(raw, type, field.emptyText, input, run);
  if (value === undefined) return undefined;
  if (value === EMPTY_IF_VALID) return keepIfValid(field, type, run);
  if (value instanceof Refusal) return run.refuse(field, value);
  if (row.weigh) run.scope.room -= row.weigh(value);
  return rules.length ? applyRules(field, rules, value, run) : value;
}

/** Gives `undefined` where the value is missing. */
export function readScalar(field: Field, type: Scalar, raw: unknown, input: Input, run: Run): unknown {
  const { row } = type;
  const read = row.kind === "file" ? readUpload : readValue;
  const value = read(field, type, raw, input, run);
  // A string beside `sort.order` may well be called `sort`.
  const hasLostKeys = value === undefined && !row.isVerbatim && hasStrayKeys(raw, run);
  return hasLostKeys ? run.refuse(field, mustBe(`${row.expected}, not a set of keys`)) : value;
}
