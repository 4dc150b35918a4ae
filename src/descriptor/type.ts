import { throwDescriptorError } from "../base/descriptor-error.ts";
import { isPlainObject } from "../base/objects.ts";
import type { Dictionary, Type } from "../model/field.ts";
import type { Table } from "../model/rows.ts";
import { dictionaryType, listType } from "./collection.ts";
import type { FieldContext, FieldWords } from "./context.ts";
import { DERIVED_IN_SHAPE, derivationOf } from "./derived.ts";
import { scalarType } from "./scalar.ts";
import { shapeType } from "./shape.ts";
import { isSchema, type Stacked } from "./stack.ts";
import { impliedType } from "./tag.ts";
import { typeLayer } from "./type-expression.ts";
import { anyOfType, keyedUnionType } from "./union.ts";

function typeFromText(text: string, context: FieldContext, hasSchema = false): Type {
  const { tables, inherited } = context;
  const { types: sourceTypes } = inherited;
  const layer = typeLayer(text, sourceTypes ? { ...tables.types, ...sourceTypes } : tables.types);
  if (layer.form === "scalar") return scalarType(layer, context, hasSchema);
  if (layer.form === "list")
    return listType(layer.word, { type: layer.item }, layer.length, context);
  const key = layer.key === undefined ? undefined : { type: layer.key };
  return dictionaryType(layer.word, key, { type: layer.item }, context);
}

function typeFromOperands(
  operator: string,
  operands: readonly unknown[],
  context: FieldContext,
): Type {
  const { tag } = context;
  if (operator === "anyOf") {
    if (tag.type)
      throwDescriptorError(`a tag with anyOf takes no type; make ${tag.type} one of the options`);
    return anyOfType(operands, context);
  }
  if ("anyOf" in tag.modifiers) throwDescriptorError(`has two types, anyOf and ${operator}`);
  const item = { value: operands.at(-1) };
  const key = operands.length > 1 ? { value: operands[0] } : undefined;
  if (operator === "stream") {
    if (key) throwDescriptorError("stream takes one field");
    return listType(operator, item, undefined, context);
  }
  if (operands.length > 2)
    throwDescriptorError(`${operator} takes the tag of its keys and one field`);
  if (operator === "map" && !key)
    throwDescriptorError('map needs the tag of its keys, as in ["map", "int", field]');
  return dictionaryType(operator as Dictionary["word"], key, item, context);
}

/** The type that a tag names or that its source implies. */
export function namedType({ tag, inherited, tables }: FieldWords): string | undefined {
  return inherited.type ?? tag.type ?? impliedType(tag, tables);
}

/** Builds the type of a field from its tag and what follows that. */
export function typeOf({ rest, operator }: Stacked, context: FieldContext): Type {
  const { tag, tables, inherited } = context;
  const { by } = tag.modifiers;
  const [content] = rest;
  const text = namedType(context);
  const isShape = isPlainObject(content) && !isSchema(content) && !operator;
  if (inherited.constants && !isShape) throwDescriptorError("a branch of by must be a shape");
  if (operator) return typeFromOperands(operator, rest, context);
  if ("anyOf" in tag.modifiers)
    throwDescriptorError('anyOf needs its options after the tag, as in ["anyOf", "int", "string"]');
  if (!rest.length) return typeFromText(text ?? tables.fallbackTypes.text, context);
  if (isSchema(content)) return typeFromText(text ?? tables.fallbackTypes.open, context, true);

  if (derivationOf(content)) throwDescriptorError(DERIVED_IN_SHAPE);
  const isList = Array.isArray(content) && content.length === 1;
  if (!isList && !isShape)
    throwDescriptorError("must be a tag, a shape, a schema, [field] or [tag, field]");
  // In `["file", ["bytes"]]` the item has its own type, so the `File` that the source implies is no
  // conflict.
  const isFromFileSource = inherited.types !== undefined;
  const isListOfFiles = isList && isFromFileSource && !tag.type;
  if (text && by === undefined && !isListOfFiles)
    throwDescriptorError(`a tag before a shape or a list takes no type, but this one has ${text}`);
  if (isList) return listType("list", { value: content[0] }, undefined, context);
  const written = content as Table<unknown>;
  return by === undefined ? shapeType(written, context) : keyedUnionType(by, written, context);
}
