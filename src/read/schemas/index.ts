import { remembered } from "../../base/objects.ts";
import type { Field, StandardSchema } from "../../model/field.ts";
import type { SchemaConverter } from "../../model/input.ts";
import { Conversion, type Presence } from "./conversion.ts";
import { convertValue } from "./convert-value.ts";
import { type ExpectedInput, isKeyed, type LazyInput, lazyInputOf } from "./expected-input.ts";
import { modelField } from "./model-field.ts";
import { inputFromJsonSchema } from "./read-json-schema.ts";
import { readValibotNode, type ValibotNode } from "./read-valibot.ts";
import { readZodNode } from "./read-zod.ts";
import { isZod } from "./zod-node.ts";

const known = new WeakMap<StandardSchema, LazyInput>();

function readSchema(schema: StandardSchema): LazyInput {
  if (isZod(schema)) return lazyInputOf(schema, readZodNode);
  const isValibot = schema["~standard"].vendor === "valibot";
  return isValibot
    ? lazyInputOf(schema as object as ValibotNode, readValibotNode)
    : inputFromJsonSchema(schema);
}

function expectedBy(schema: StandardSchema): ExpectedInput {
  return remembered(known, schema, () => readSchema(schema))();
}

function presenceOf(
  { presence, emptyText, asJson, default: fallback }: Field,
  expected: ExpectedInput,
): Presence {
  if (fallback || presence === "optional" || presence === "omitted") {
    return emptyText === "missing" ? "defaulted" : "optional";
  }
  // Nothing stands in for a document that was not sent.
  return presence === "implied" && asJson && isKeyed(expected) ? "required" : presence;
}

export const SCHEMA_CONVERTER: SchemaConverter = {
  typeOf: (schema) => modelField(expectedBy(schema)).type,
  convert(field, raw, input, site) {
    const expected = expectedBy(field.schema as StandardSchema);
    const conversion = new Conversion(field, input, site, convertValue);
    const value = convertValue(expected, raw, presenceOf(field, expected), conversion);
    return { value, refusals: conversion.refusals, indices: conversion.indices };
  },
};
