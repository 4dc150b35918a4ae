import { valueScope } from "../base/scope.ts";
import type { Field } from "../model/field.ts";
import type { Scope } from "../model/scope.ts";
import type { Tables } from "../model/tables.ts";
import { hasSchemaInside } from "../model/walk.ts";
import { readField, startRun } from "../read/field.ts";
import { Pending } from "../read/pending.ts";
import { JSON_INPUT } from "../wire/input/json.ts";
import { dataOf, generateWriter } from "./generate.ts";
import { checkField, startWriting } from "./values/field.ts";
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
  if (data instanceof Mismatch) throw new TypeError(label + data.sentence("the value"));
  return JSON.stringify(data ?? null);
}

/** The writer of a response's field. */
export function jsonWriter(field: Field, { tables, mayGenerate }: WriterOptions): JsonWriter {
  // A schema may have to be waited for.
  const isPlain = mayGenerate && !hasSchemaInside(field);
  const generated = isPlain ? generateWriter(field) : undefined;
  const defaultOf = (missing: Field): unknown =>
    readField(missing, undefined, JSON_INPUT, startRun(valueScope(), tables));

  return (value, scope, label) => {
    const writing = startWriting(scope, defaultOf);
    if (generated) return textOf(generated(value, writing, 0), label);
    const checked = checkField(field, value, writing);
    const finish = (known: unknown): string => textOf(dataOf(known), label);
    return checked instanceof Pending ? checked.promise.then(finish) : finish(checked);
  };
}
