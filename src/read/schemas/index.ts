import { remembered } from "../../base/objects.ts";
import type { Field, StandardSchema } from "../../model/field.ts";
import type { SchemaConverter } from "../../model/input.ts";
import type { Table, TypeRow } from "../../model/rows.ts";
import { mayBeLeftOut } from "../form-conventions.ts";
import { Conversion, type WhenMissing } from "./conversion.ts";
import { convertValue } from "./convert-value.ts";
import { type ExpectedInput, isKeyed, type LazyInput, lazyInputOf } from "./expected-input.ts";
import { inputFromJsonSchema } from "./libraries/json-schema.ts";
import { readValibotNode, type ValibotNode } from "./libraries/valibot.ts";
import { readZodNode } from "./libraries/zod.ts";
import { isZod } from "./libraries/zod-node.ts";
import { SchemaModel } from "./schema-model.ts";

const known = new WeakMap<StandardSchema, LazyInput>();

function readSchema(schema: StandardSchema): LazyInput {
  if (isZod(schema)) return lazyInputOf(schema, readZodNode);
  const isValibot = schema["~standard"].vendor === "valibot";
  return isValibot
    ? lazyInputOf(schema as object as ValibotNode, readValibotNode)
    : inputFromJsonSchema(schema);
}

/** What a schema takes as its input. */
export function expectedBy(schema: StandardSchema): ExpectedInput {
  return remembered(known, schema, () => readSchema(schema))();
}

function presenceOf(field: Field, expected: ExpectedInput): WhenMissing {
  const { presence, emptyText, asJson } = field;
  if (mayBeLeftOut(field)) return emptyText === "missing" ? "defaulted" : "optional";
  // An absent `asJson` object is missing, and not an object with no keys.
  return presence === "implied" && asJson && isKeyed(expected) ? "required" : presence;
}

/** `types` are the rows that parse a schema's numbers, dates and other scalars. */
export function createSchemaConverter(types: Table<TypeRow>): SchemaConverter {
  const model = new SchemaModel(types);
  return {
    typeOf: (schema) => model.fieldOf(expectedBy(schema)).type,
    convert(field, raw, input, site) {
      const expected = expectedBy(field.schema as StandardSchema);
      const conversion = new Conversion(field, input, site, model, convertValue);
      const value = convertValue(expected, raw, presenceOf(field, expected), conversion);
      return { value, refusals: conversion.refusals, indices: conversion.indices };
    },
  };
}
