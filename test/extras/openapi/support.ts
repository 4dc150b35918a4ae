import assert from "node:assert/strict";
import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { document, operation } from "../../../src/extras/openapi/index.ts";
import { withCodeGeneration } from "../../code-generation.ts";

export const info = { title: "Test", version: "1" };

/** A document must also come through JSON unchanged. */
export async function assertValid(described) {
  const parsed = JSON.parse(JSON.stringify(described));
  assert.deepEqual(parsed, described);
  assert.deepEqual(await withCodeGeneration(() => new Validator().validate(parsed)), {
    valid: true,
  });
}

export const contentOf = (descriptor, mediaType = "application/json") =>
  operation(descriptor).requestBody.content[mediaType];

/** A document with one `POST /n` for each descriptor. */
export const documentFor = (...descriptors) =>
  document({
    info,
    routes: descriptors.map((descriptor, index) => ({
      method: "POST",
      path: `/${index}`,
      descriptor,
    })),
  });

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

const ajv = addFormats(new Ajv2020({ strict: false, logger: false, code: { optimize: false } }));

/** Ajv's function for a schema, which may point at the `components` of a document. */
export const validatorOf = (schema, components?) =>
  withCodeGeneration(() => ajv.compile({ ...schema, components }));
