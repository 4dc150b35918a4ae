import { forbidArgument } from "../base/arguments.ts";
import { withErrorPrefix } from "../base/descriptor-error.ts";
import type { Scalar } from "../model/field.ts";
import type { TransformRow, TransformUse, TypeUse } from "../model/rows.ts";
import {
  type FieldContext,
  forbidAsNumber,
  forbidListWords,
  forbidNotation,
  forbidShapeWords,
  prepareRules,
} from "./context.ts";
import type { TypeLayer } from "./type-expression.ts";

function prepareTransforms({ tag, tables }: FieldContext, type: TypeUse): TransformUse[] {
  const uses = tag.transforms.map(({ word, argument }): TransformUse => {
    const row = tables.transforms[word] as TransformRow;
    const { prepare = forbidArgument } = row;
    return {
      word,
      argument,
      row,
      operand: withErrorPrefix(`${word} `, () => prepare(argument, tag.words, type)),
    };
  });
  return uses.sort((a, b) => Number(!b.row.runsLast) - Number(!a.row.runsLast));
}

export function scalarType(
  layer: TypeLayer & { form: "scalar" },
  context: FieldContext,
  hasSchema: boolean,
): Scalar {
  const { word, base, argument } = layer;
  const { tag, tables } = context;
  const { format, locale, tz } = tag.modifiers;
  if (!base.withNotation) forbidNotation(tag);
  forbidListWords(tag, hasSchema);
  forbidShapeWords(tag);
  const row = base.withNotation?.({ argument, format, locale, tz }) ?? base;
  const transforms = prepareTransforms(context, { base, row });
  const hasExactDigits = base.kind === "bigint" || base.kind === "decimal";
  if (!hasExactDigits || format || transforms.some((use) => use.row.undo)) forbidAsNumber(tag);
  return {
    form: "scalar",
    word,
    base,
    row,
    transforms,
    rules: prepareRules(tag.rules, { base, row }, tables),
    asNumber: "asNumber" in tag.modifiers,
  };
}
