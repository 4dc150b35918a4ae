import { attempt, own } from "../base/objects.ts";
import { typeExpression } from "../descriptor/type-expression.ts";
import type { Scalar, Type } from "../model/field.ts";
import { TYPES } from "../words/types/table.ts";
import type { Config } from "./config.ts";
import { converterKind } from "./extend/converters.ts";

const INPUT_KINDS = ["string", "number", "bigint", "boolean", "array", "object"];

function scalarTakes(kind: string, { word }: Scalar, { options }: Config): boolean {
  const converter = own(options.converters ?? {}, word);
  if (typeof converter === "function" || converter?.other || (converter && converterKind(kind) in converter))
    return true;
  if (own(options.formatters ?? {}, word)) return kind === "string";
  const row = own(TYPES, word);
  if (!row) return false;
  if (row.kind === "open" || row.kind === kind || row.coerces?.includes(kind)) return true;
  return kind === "string" ? row.kind !== "file" : kind === "number" && row.kind === "bigint";
}

/** `from` is a kind of input, whose items could be anything, or a type. */
function takes(from: string | Type, to: Type, config: Config): boolean {
  const isKind = typeof from === "string";
  const kind = isKind ? from : from.form === "scalar" ? from.row.kind : from.form === "list" ? "array" : "object";
  if (kind === "open") return true;
  if (to.form === "scalar") return scalarTakes(kind, to, config);
  if (to.form === "shape" || (to.form === "dictionary" && kind !== "object")) return false;
  if (to.form === "list" && kind !== "array") return takes(from, to.item, config);
  return isKind || !("item" in from) || takes(from.item, to.item, config);
}

export function hasConversion(from: string, to: string, config: Config): boolean {
  const parse = (text: string): Type | undefined => attempt(() => typeExpression(text, config.types));
  const [source, target] = [INPUT_KINDS.includes(from) ? from : parse(from), parse(to)];
  return Boolean(source && target && takes(source, target, config));
}
