import type { Field, Type } from "../model/field.ts";
import type { Scope } from "../model/scope.ts";
import { JsonOutput, stringify } from "./json-output.ts";
import { startWriting, writeField } from "./values/field.ts";
import { Mismatch } from "./values/mismatch.ts";

/**
 * The JSON that a type reads back as this value. It throws a `TypeError` for one of another type.
 */
export function toJsonValue(value: unknown, type: Type, scope: Scope): unknown {
  const field = { type, presence: "optional", nullable: true } as Field;
  const writing = startWriting({ scope, output: new JsonOutput(), direction: "request" });
  const data = writeField(field, value, writing);
  if (data instanceof Mismatch) throw new TypeError(data.describe("the value"));
  return data === undefined ? undefined : JSON.parse(stringify(data));
}
