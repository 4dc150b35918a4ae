import { mustBe } from "../base/refusal.ts";
import { valueScope } from "../base/scope.ts";
import type { Default, Field, Scalar } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import { PATH_INPUT } from "../wire/input/text.ts";
import { expectationOf } from "./refuse.ts";
import type { ReadResult } from "./result.ts";
import { applyRules } from "./rules.ts";
import type { Run } from "./run.ts";

/** Gives a field's default. It is parsed in the binder's locale, not in the request's. */
export function readDefault({ raw, field, constant }: Default, run: Run): ReadResult {
  if (constant !== undefined) return constant;
  // A handler may change a list or a Date, so no two requests share one.
  const { scope } = run;
  const fork = run.fork();
  fork.scope = { ...valueScope(scope.settings), heapBytesLeft: scope.heapBytesLeft };
  const value = fork.read(field, raw, PATH_INPUT);
  scope.heapBytesLeft = fork.scope.heapBytesLeft;
  return run.joined(fork, value);
}

/** Whether a missing field was sent as blank text, and not left out or sent as nested keys. */
function wasSentBlank(raw: unknown, input: Input): boolean {
  // The type has already found this text missing, even if the input would not (as under `coerce`).
  if (typeof raw === "string") return true;
  return raw !== undefined && input.isMissing("") && input.repeats(raw)?.length !== 0;
}

/** Whether a missing value that would be an issue is `null` instead. */
export function isBlankForNull(field: Field, raw: unknown, input: Input): boolean {
  return field.nullWhenBlank && wasSentBlank(raw, input);
}

function withoutTransforms(field: Field): Field {
  const { type } = field;
  return {
    ...field,
    asJson: false,
    type: type.form === "scalar" ? { ...type, transforms: [] } : type,
  };
}

/** The result of a field whose raw input is absent, `null` or blank. */
export function readMissing(field: Field, raw: unknown, input: Input, run: Run): ReadResult {
  const { presence, type } = field;
  if (raw === null && field.checksNull) return applyRules(field, (type as Scalar).rules, raw, run);
  if (raw === null ? field.nullable : field.clearable && wasSentBlank(raw, input)) return null;
  if (field.default) return readDefault(field.default, run);
  if (presence === "optional" || (presence === "omitted" && raw !== null)) return undefined;
  const standIn = presence === "implied" ? input.standIn(type, raw) : undefined;
  if (standIn === undefined && isBlankForNull(field, raw, input)) return null;
  if (presence === "item" || presence === "omitted") {
    return run.refuse(field, mustBe(run.isTesting ? "" : expectationOf(type)));
  }
  if (standIn === undefined) return run.fail(field, "required", field.whenMissing ?? "is required");
  // A stand-in, such as "false" for an unticked box, is neither transformed nor parsed as JSON.
  const isUsual = !field.asJson && !(type.form === "scalar" && type.transforms.length);
  return run.read(isUsual ? field : withoutTransforms(field), standIn, input);
}
