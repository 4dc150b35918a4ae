import { attempt, own } from "../base/objects.ts";
import { compileField } from "../descriptor/field.ts";
import { typeLayer } from "../descriptor/type-expression.ts";
import type { Scalar, Type } from "../model/field.ts";
import type { Config } from "./config.ts";
import { BUILT_IN_TABLES } from "./config.ts";
import { converterKind } from "./extend/converters.ts";
import { isReserved } from "./extend/reserved.ts";

const INPUT_KINDS = ["string", "number", "bigint", "boolean", "array", "object"];

function scalarAccepts(kind: string, { word }: Scalar, { options }: Config): boolean {
  const converter = own(options.converters ?? {}, word);
  if (
    typeof converter === "function" ||
    converter?.other ||
    (converter && converterKind(kind) in converter)
  )
    return true;
  if (own(options.formatters ?? {}, word)) return kind === "string";
  const row = isReserved(word) || !converter ? own(BUILT_IN_TABLES.types, word) : undefined;
  if (!row) return false;
  if (row.kind === "open" || row.kind === kind || row.coerces?.includes(kind)) return true;
  return kind === "string" ? row.kind !== "file" : kind === "number" && Boolean(row.parsesDigits);
}

function kindOfType(type: Type): string {
  if (type.form !== "scalar") return type.form === "list" ? "array" : "object";
  return type.row.compare ? "string" : type.row.kind;
}

/**
 * Whether `to` can be made from `from`: a type, or a kind of input such as "array", whose items are
 * unknown.
 */
function accepts(from: string | Type, to: Type, config: Config): boolean {
  const isKind = typeof from === "string";
  const kind = isKind ? from : kindOfType(from);
  if (kind === "open") return true;
  if (to.form === "scalar") return scalarAccepts(kind, to, config);
  if (!("item" in to) || (to.form === "dictionary" && kind !== "object")) return false;
  if (to.form === "list" && kind !== "array") return accepts(from, to.item.type, config);
  return isKind || !("item" in from) || accepts(from.item.type, to.item.type, config);
}

export function hasConversion(from: string, to: string, config: Config): boolean {
  const parse = (text: string): Type | undefined =>
    attempt(() => typeLayer(text, config.tables.types) && compileField(text, config).field.type);
  const [source, target] = [INPUT_KINDS.includes(from) ? from : parse(from), parse(to)];
  return Boolean(source && target && accepts(source, target, config));
}
