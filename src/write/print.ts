import { throwDescriptorError } from "../base/descriptor-error.ts";
import { isObject } from "../base/objects.ts";
import { standaloneField } from "../binder/bind-value.ts";
import type { Config } from "../binder/config.ts";
import { separatorOf } from "../input/items.ts";
import type { BindContext } from "../model/options.ts";
import { Run } from "../read/run.ts";
import { toBase64 } from "../wire/binary.ts";
import type { ScalarType } from "../words/types/scalar-type.ts";

/** The text that a type reads back as this value. */
export function printScalar(value: unknown, row: ScalarType, run: Run): string {
  if (row.print) return row.print(value, run);
  if (value instanceof Uint8Array) return toBase64(value);
  if (Object.is(value, -0)) return "-0";
  const hasOnlyJson = isObject(value) && (value instanceof Date || value.toString === Object.prototype.toString);
  const form: unknown = hasOnlyJson && typeof value.toJSON === "function" ? value.toJSON() : value;
  const isPrintable = form !== null && form !== undefined && form.toString !== Object.prototype.toString;
  if (!isPrintable)
    throw new TypeError(`cannot be printed as ${row.expected}; give its type a toString, or use a formatter`);
  return String(form);
}

export function printByTag(value: unknown, tag: string, config: Config, context?: BindContext): string {
  const { type, tag: parsed } = standaloneField(tag, config);
  const run = new Run(config.settings, config, undefined, context);
  if (type.form === "scalar") return value === undefined || value === null ? "" : printScalar(value, type.row, run);
  if (type.form !== "list" || type.item.form !== "scalar")
    throwDescriptorError("print takes a single value or a flat list");
  const { row } = type.item;
  const separator = separatorOf(parsed.modifiers.split) as string;
  const items = Array.from((value ?? []) as Iterable<unknown>, (item) => printScalar(item, row, run));
  if (items.some((item) => item.includes(separator))) {
    throw new TypeError(`an item holds the separator "${separator}"; choose another with split[…]`);
  }
  return items.join(separator);
}
