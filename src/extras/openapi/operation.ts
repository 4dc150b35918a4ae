import type { Program } from "../../binder/config.ts";
import type { OperationDetails } from "../../binder/types.ts";
import { fieldEntriesOf } from "../../model/walk.ts";
import { isRequired } from "./field-schema.ts";
import { constrain, type Keywords } from "./keywords.ts";
import { type Parameter, parametersOf } from "./parameters.ts";
import { type RequestBody, requestBodyOf } from "./request-body.ts";

/** An OpenAPI 3.1 Operation Object. */
export interface Operation extends OperationDetails {
  parameters: Parameter[];
  requestBody?: RequestBody;
  security?: Record<string, string[]>[];
  responses: Record<string, { description?: string; content?: Record<string, { schema?: Keywords }> }>;
}

/** By source word, which is also the scheme's name in a document. */
export const SECURITY_SCHEMES: Record<string, object> = {
  basicAuth: { type: "http", scheme: "basic" },
  bearer: { type: "http", scheme: "bearer" },
};

function objectOf(properties: Record<string, Keywords>): Keywords {
  return { type: "object", properties, required: Object.keys(properties) };
}

export function problemSchema(): Keywords {
  const text = (): Keywords => ({ type: "string" });
  const errors = { type: "array", items: objectOf({ source: text(), name: text(), code: text(), message: text() }) };
  return objectOf({ type: text(), title: text(), status: { type: "integer" }, detail: text(), errors });
}

/** Two fields may read one parameter. */
function distinct(parameters: Parameter[]): Parameter[] {
  const byPlace = new Map<string, Parameter>();
  for (const parameter of parameters) {
    const key = `${parameter.in} ${parameter.in === "header" ? parameter.name.toLowerCase() : parameter.name}`;
    const first = byPlace.get(key);
    if (!first) byPlace.set(key, parameter);
    else {
      // Where the types differ, one is only the text that the other reads, and the narrower stands for both.
      const [main, other] = first.schema.type === "string" ? [parameter, first] : [first, parameter];
      const { default: _, ...rules } = other.schema;
      const schema = main.schema.type === rules.type ? constrain({ ...main.schema }, rules) : main.schema;
      byPlace.set(key, { ...other, ...main, name: first.name, required: main.required || other.required, schema });
    }
  }
  return [...byPlace.values()];
}

/** The operation of a route that all of these programs bind. */
export function operationOf(
  programs: readonly Program[],
  details: OperationDetails,
  problem: () => Keywords,
): Operation {
  const fields = programs.flatMap(({ group }) => fieldEntriesOf(group));
  const parameters = distinct(fields.flatMap((field) => field.sources.flatMap((use) => parametersOf(field, use))));
  const requestBody = requestBodyOf(programs);

  const credentials = fields.filter(({ sources }) => sources.some(({ row }) => row.challenge));
  const schemes = new Set(
    credentials.flatMap(({ sources }) => sources.filter(({ row }) => row.challenge).map(({ word }) => word)),
  );
  const security: Record<string, string[]>[] = [...schemes].map((scheme) => ({ [scheme]: [] }));
  const hasOtherWay = credentials.every(
    (field) => !isRequired(field.field, "text") || field.sources.some(({ row }) => !row.challenge),
  );
  if (security.length && hasOtherWay) security.push({});

  const failures = {
    400: "The input is not valid",
    ...(security.length && { 401: "Credentials are missing" }),
    ...(requestBody && { 413: "The body is too large", 415: "The body's type, charset or encoding is not supported" }),
  };
  const responses: Operation["responses"] = {};
  if (!Object.keys(details.responses ?? {}).some((status) => /^[23]/.test(status)))
    responses[200] = { description: "Success" };
  for (const [status, description] of Object.entries(failures)) {
    responses[status] = { description, content: { "application/problem+json": { schema: problem() } } };
  }
  return {
    parameters,
    ...(requestBody && { requestBody }),
    ...(security.length && { security }),
    ...details,
    responses: { ...responses, ...details.responses },
  };
}
