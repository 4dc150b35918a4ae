import { throwDescriptorError } from "../base/descriptor-error.ts";
import { isObject } from "../base/objects.ts";
import type { Field, Scalar } from "../model/field.ts";
import type { TypeRow } from "../model/rows.ts";
import type { Scope } from "../model/scope.ts";
import { toBase64 } from "../wire/binary.ts";

function textOf(value: unknown, row: TypeRow, scope: Scope): string {
  if (row.print) return row.print(value, scope);
  if (typeof value === "string" || typeof value === "bigint") return String(value);
  if (value instanceof Uint8Array) return toBase64(value);
  if (Object.is(value, -0)) return "-0";
  const hasOnlyJson =
    isObject(value) && (value instanceof Date || value.toString === Object.prototype.toString);
  const form: unknown = hasOnlyJson && typeof value.toJSON === "function" ? value.toJSON() : value;
  const isPrintable =
    form !== null && form !== undefined && form.toString !== Object.prototype.toString;
  if (!isPrintable) {
    throw new TypeError(
      `cannot be printed as ${row.expected}; give its type a toString, or use a formatter`,
    );
  }
  return String(form);
}

/** The text from which a type's transforms give this text, as `id_7` gives `7` under `prefix[id_]`. */
export function undoTransforms(text: string, { transforms }: Scalar): string {
  if (!transforms.length) return text;
  return transforms.reduceRight((inner, use) => use.row.undo?.(inner, use.operand) ?? inner, text);
}

/** The text that a type reads back as this value. */
export function printScalar(value: unknown, type: Scalar, scope: Scope): string {
  return undoTransforms(textOf(value, type.row, scope), type);
}

/** The text of a scalar, or of a flat list's items joined by its separator. */
export function printField(value: unknown, { type, separator = "," }: Field, scope: Scope): string {
  if (type.form === "scalar")
    return value === undefined || value === null ? "" : printScalar(value, type, scope);
  const item = type.form === "list" ? type.item.type : undefined;
  if (item?.form !== "scalar") throwDescriptorError("print takes a single value or a flat list");
  const items = Array.from((value ?? []) as Iterable<unknown>, (one) =>
    printScalar(one, item, scope),
  );
  if (items.some((text) => text.includes(separator))) {
    throw new TypeError(`an item holds the separator "${separator}"; choose another with split[…]`);
  }
  return items.join(separator);
}
