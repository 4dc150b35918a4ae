import { valueScope } from "../base/scope.ts";
import type { Field } from "../model/field.ts";
import type { Scope } from "../model/scope.ts";
import type { Tables } from "../model/tables.ts";
import { hasSchemaInside } from "../model/walk.ts";
import { readField, startRun } from "../read/field.ts";
import { Pending } from "../read/pending.ts";
import { JSON_INPUT } from "../wire/input/json.ts";
import { stringifyData } from "../wire/json-text.ts";
import { generateWriter } from "./generate.ts";
import { JsonOutput } from "./json-output.ts";
import { startWriting, writeField } from "./values/field.ts";
import { Mismatch } from "./values/mismatch.ts";

/**
 * Gives the JSON text of a value. For a wrong one it throws a `TypeError` that names the field,
 * after `label`.
 */
export type JsonWriter = (value: unknown, scope: Scope, label: string) => string | Promise<string>;

export interface WriterOptions {
  readonly tables: Tables;
  readonly mayGenerate: boolean;
}

function textOf(data: unknown, label: string): string {
  if (data instanceof Mismatch) throw new TypeError(label + data.describe("the value"));
  return stringifyData(data);
}

/** The writer of a response's field. */
export function jsonWriter(field: Field, { tables, mayGenerate }: WriterOptions): JsonWriter {
  // Generated code cannot wait, and a schema may be asynchronous.
  const canGenerate = mayGenerate && !hasSchemaInside(field);
  const generated = canGenerate ? generateWriter(field) : undefined;
  const defaultOf = (missing: Field): unknown =>
    readField(missing, undefined, JSON_INPUT, startRun(valueScope(), tables));

  return (value, scope, label) => {
    const writing = startWriting({
      scope,
      output: new JsonOutput(),
      direction: "response",
      defaultOf,
    });
    if (generated) return textOf(generated(value, writing, 0), label);
    const data = writeField(field, value, writing);
    const finish = (known: unknown): string => textOf(known, label);
    return data instanceof Pending ? data.promise.then(finish) : finish(data);
  };
}
