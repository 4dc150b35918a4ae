import type { Field, Scalar, Type } from "../model/field.ts";
import type { Scope } from "../model/scope.ts";
import { stringifyData } from "../wire/json-text.ts";
import { JsonOutput } from "./json-output.ts";
import { startWriting, writeField } from "./values/field.ts";
import { Mismatch } from "./values/mismatch.ts";
import type { JsonScalar, OutputNode } from "./values/output.ts";

/** Plain data has no exact numbers, so under `asNumber` it keeps the string, which reads the same. */
class StringDigitsOutput extends JsonOutput {
  override scalar(json: JsonScalar): OutputNode {
    return super.scalar(json);
  }
}

/** Gives what `asNumber` writes as a number, and throws where that would round it. */
class NumberDigitsOutput extends JsonOutput {
  override scalar(json: JsonScalar, _value?: unknown, _field?: Field, type?: Scalar): OutputNode {
    if (!type?.asNumber) return super.scalar(json);
    const number = Number(json);
    if (
      type.row.kind === "bigint"
        ? !Number.isSafeInteger(number)
        : type.row.compare?.(json as string, `${number}`) !== 0
    )
      throw new TypeError("a number cannot hold so many digits");
    return number;
  }
}

/**
 * The JSON that a type reads back as this value. It throws a `TypeError` for one of another type.
 * `isResponse` asks for it as a response has it.
 */
export function toJsonValue(value: unknown, type: Type, scope: Scope, isResponse = false): unknown {
  const output = isResponse ? new NumberDigitsOutput() : new StringDigitsOutput();
  const field = { type, presence: "optional", nullable: true } as Field;
  const writing = startWriting({ scope, output, direction: "request" });
  const data = writeField(field, value, writing);
  if (data instanceof Mismatch) throw new TypeError(data.describe("the value"));
  return data === undefined ? undefined : JSON.parse(stringifyData(data));
}
