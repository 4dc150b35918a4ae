import { toJsonSchema } from "@valibot/to-json-schema";
import { attempt, isObject, own } from "../../base/objects.ts";
import type { StandardSchema } from "../../model/field.ts";
import type { Table } from "../../model/rows.ts";
import { inputJsonSchema, referredTo } from "../../words/schemas/outline-json-schema.ts";
import { type Keywords, TYPE_KEYWORDS } from "./keywords.ts";

/** What the types that JSON Schema lacks look like as text. */
const NATIVE: Table<Keywords | undefined> = {
  date: TYPE_KEYWORDS.date,
  bigint: { type: "integer", format: "int64" },
  file: TYPE_KEYWORDS.File,
  blob: TYPE_KEYWORDS.File,
};
const DATA_KEYWORDS = ["default", "const", "enum", "examples"];
/** Their keys are names, which may look like keywords. */
const NAMING_KEYWORDS = ["properties", "patternProperties", "dependentSchemas"];

/** A reference into a schema's own `$defs` would lead nowhere inside a document. Where a schema recurs, it is left open. */
function inline(node: unknown, root: Keywords, open: readonly unknown[]): unknown {
  if (Array.isArray(node)) return node.map((item) => inline(item, root, open));
  if (!isObject(node)) return node;
  const { $ref, $defs, $schema, ...rest } = node;
  const schema: Keywords = {};
  for (const [name, value] of Object.entries(rest)) {
    if (DATA_KEYWORDS.includes(name)) schema[name] = value;
    else if (NAMING_KEYWORDS.includes(name) && isObject(value)) {
      schema[name] = Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, inline(inner, root, open)]));
    } else schema[name] = inline(value, root, open);
  }
  if (typeof $ref !== "string") return { ...schema, ...(typeof schema.type === "string" && own(NATIVE, schema.type)) };
  const target = referredTo($ref, root);
  return open.includes(target) ? schema : { ...(inline(target, root, [...open, target]) as Keywords), ...schema };
}

/** The JSON Schema of a Standard Schema's input; an open one if it offers none. */
export function standardKeywords(schema: StandardSchema): Keywords {
  const fromValibot = (): unknown =>
    toJsonSchema(schema as never, {
      target: "draft-2020-12",
      typeMode: "input",
      errorMode: "ignore",
      overrideSchema: ({ valibotSchema }) => own(NATIVE, valibotSchema.type),
    });
  const isValibot = schema["~standard"].vendor === "valibot";
  const root = (isValibot ? attempt(fromValibot) : inputJsonSchema(schema as object)) ?? {};
  return inline(root, root as Keywords, [root]) as Keywords;
}
