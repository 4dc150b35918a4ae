// Most values are plain scalars: a primitive, of a built-in type, under built-in rules. Shapes,
// lists and unions try those here first, where there is no place to keep and no issue to word.

import { chargeHeap } from "../base/heap.ts";
import { remembered } from "../base/objects.ts";
import { Refusal } from "../base/refusal.ts";
import { transformed } from "../base/transformed.ts";
import type { Field, Scalar } from "../model/field.ts";
import { isSentAsText } from "./convert.ts";
import { mustBeReadOnce } from "./read-once.ts";
import { FAILED } from "./result.ts";
import { cheapFirst } from "./rules.ts";
import type { QuickReader } from "./run.ts";

const undecided: QuickReader = () => undefined;

function quickReaderFor(type: Scalar): QuickReader {
  const { row, transforms, rules } = type;
  const isText = isSentAsText(type);
  const { parse, accept, unquoted, parsesDigits, coerces, weigh } = row;
  const checks = cheapFirst(rules).map(({ row: { test }, operand }) => ({ test, operand }));
  return (raw, input, scope) => {
    const { isTyped } = input;
    let sent = raw;
    let value: unknown;
    if (typeof raw === "string") {
      if (transforms.length) sent = transformed(raw, transforms);
      if (typeof sent !== "string" || !(sent || isTyped)) return undefined;
      value =
        isTyped && unquoted && !isText
          ? accept(sent, scope)
          : parse(sent, scope, input.spaceMayBePlus);
    } else if ((typeof raw === "number" || typeof raw === "boolean") && !isText) {
      value = accept(raw, scope);
      if (value === undefined && (parsesDigits || (coerces && !isTyped))) return undefined;
    } else return undefined;

    if (typeof value === "object" && value instanceof Refusal) return undefined;
    let isValid: unknown = value !== undefined;
    for (let index = 0; isValid && index < checks.length; index++) {
      const { test, operand } = checks[index] as (typeof checks)[number];
      isValid = test(value, operand);
    }
    if (!isValid) return typeof sent === "string" && !isTyped && !sent.trim() ? undefined : FAILED;
    if (weigh) chargeHeap(scope, weigh(value));
    return value;
  };
}

const quickReaders = new WeakMap<Field, QuickReader>();

export function quickReaderOf(field: Field): QuickReader {
  const { type, asJson, coerces } = field;
  if (type.form !== "scalar" || asJson || coerces) return undecided;
  return (
    quickReaders.get(field) ??
    remembered(quickReaders, field, () =>
      mustBeReadOnce(field) ? undecided : quickReaderFor(type),
    )
  );
}
