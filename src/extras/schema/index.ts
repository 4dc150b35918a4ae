/**
 * A field as a Standard Schema, for form libraries, RPC routers and other validators.
 *
 * @module
 */
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { defaultConfig } from "../../binder/config.ts";
import { programOf } from "../../binder/program.ts";
import type { Binder, Describable } from "../../binder/types.ts";
import { compileField } from "../../descriptor/field.ts";
import type { CheckedField } from "../../descriptor/infer/descriptor.ts";
import type { FieldValue } from "../../descriptor/infer/field-value.ts";
import type { BuiltIn, Vocabulary } from "../../descriptor/infer/vocabulary.ts";
import type { FieldJson, InSchema } from "../../descriptor/infer/wire-json.ts";
import { forConvertingText, jsonSchemaOf } from "./targets.ts";
import { validateField } from "./validate.ts";

/** A Standard Schema that also offers Standard JSON Schema. */
export interface FieldSchema<Input = unknown, Output = unknown> {
  readonly "~standard": StandardSchemaV1.Props<Input, Output> &
    StandardJSONSchemaV1.Props<Input, Output>;
}

/**
 * Makes a Standard Schema of a field that has no source, or throws a `DescriptorError`. It
 * validates by JSON's rules, and also takes a value that is already of its type. `["coerce",
 * shape]` reads text, and `FormData` and `URLSearchParams` are read as a form is.
 *
 * @example
 * app.post("/cars", sValidator("json", toSchema({ name: "trim max[40]", built: "date" })), create);
 */
export function toSchema<const F extends Describable, V extends Vocabulary = BuiltIn>(
  field: CheckedField<F, NoInfer<V>>,
  binder?: Binder<V>,
): FieldSchema<FieldJson<F, V & InSchema>, FieldValue<F, V>> {
  // A plan knows the binder that made it.
  const { config } = programOf((binder as Binder | undefined)?.compile({}) ?? {}, defaultConfig());
  const { field: compiled, tag } = compileField(field, config);
  const [source] = tag.sources;
  if (source)
    throwDescriptorError(`a schema has no source, so ${source.word} does not belong here`);
  return {
    "~standard": {
      version: 1,
      vendor: "tagbind",
      validate: (value) => validateField(value, compiled, config) as StandardSchemaV1.Result<never>,
      jsonSchema: {
        input({ target, libraryOptions }) {
          const schema = jsonSchemaOf(compiled, "json", target);
          // tagbind's own binder passes this option, when the schema is a field of a descriptor.
          return libraryOptions?.fallback ? forConvertingText(schema) : schema;
        },
        output: ({ target }) => jsonSchemaOf(compiled, "result", target),
      },
    },
  };
}
