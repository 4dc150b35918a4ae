import { withErrorPrefix } from "../../base/descriptor-error.ts";
import { PROBLEM_TYPE } from "../../base/problem.ts";
import type { Field } from "../../model/field.ts";
import type { DeclaredBody } from "../../model/returns.ts";
import type { Table } from "../../model/rows.ts";
import { isFileType, isItemStream, shapesOf } from "../../model/walk.ts";
import { titleOf } from "../../write/helpers/problem.ts";
import { bytesContent } from "./bytes.ts";
import type { SchemaContext } from "./json-schema/context.ts";
import type { Definitions } from "./json-schema/definitions.ts";
import { fieldSchema } from "./json-schema/field.ts";
import type { Keywords } from "./json-schema/keywords.ts";
import { PAGE_HEADERS } from "./paging.ts";
import { addRangeResponses } from "./ranges.ts";
import type { SecuritySchemes } from "./security.ts";
import type { Content, Operation, ResponseObject } from "./types.ts";

/** What the operations of one document share. */
export interface Shared {
  readonly definitions: Definitions;
  /** The schema of problem details, or a reference to it. */
  readonly problem: Keywords;
  readonly schemes: SecuritySchemes;
}

/** All that decides the responses of a route. */
export interface Outcomes {
  readonly declared: ReadonlyMap<string, DeclaredBody>;
  /** What its derived fields declare. The route's own entry for a status wins. */
  readonly ofDerivedFields: ReadonlyMap<string, DeclaredBody>;
  /** The descriptions of the ways in which binding may fail, by status. */
  readonly refusals: Table<string>;
  /** The user's own Response Objects. */
  readonly given: Table<ResponseObject>;
  readonly hasOnError: boolean;
  readonly isPaged: boolean;
  /** Only a GET has ranges. */
  readonly isGet: boolean;
}

/** By the first digit of a status. */
const DESCRIPTIONS: Table<string> = {
  2: "Success",
  3: "Redirection",
  4: "Client error",
  5: "Server error",
};

function objectOf(
  properties: Record<string, Keywords>,
  required: string[] = Object.keys(properties),
): Keywords {
  return { type: "object", properties, required };
}

export function problemSchema(): Keywords {
  const text = { type: "string" };
  const errors = {
    type: "array",
    items: objectOf({ source: text, name: text, code: text, message: text }),
  };
  return objectOf({ type: text, title: text, status: { type: "integer" }, detail: text, errors });
}

/** OpenAPI 3.1 has no word for a sequence, so each schema is that of one line or one event. */
function streamContent(item: Keywords): Content {
  const text = { type: "string" };
  const event = objectOf({ data: item, event: text, id: text, retry: { type: "integer" } }, [
    "data",
  ]);
  return { "application/x-ndjson": { schema: item }, "text/event-stream": { schema: event } };
}

function contentOf(field: Field, definitions: Definitions): Content {
  const { type } = field;
  const context: SchemaContext = { medium: "response", hasFiles: true, definitions };
  if (isFileType(type)) return bytesContent(field, "application/octet-stream");
  if (isItemStream(type)) return streamContent(fieldSchema(type.item, context));
  return { "application/json": { schema: fieldSchema(field, context) } };
}

/**
 * `problem(…)` may answer under any error's shape, and keeps its media type. Only a shape with
 * RFC 9457's `title` or `detail` says that it does.
 */
function describesProblem(status: string, { type }: Field): boolean {
  const keys = shapesOf(type).flatMap(({ members }) => members.map(({ wire }) => wire));
  return /^[45]/.test(status) && (keys.includes("title") || keys.includes("detail"));
}

function responseOf(
  status: string,
  body: DeclaredBody,
  { definitions, problem }: Shared,
): ResponseObject {
  const description = titleOf(Number(status)) ?? (DESCRIPTIONS[status.charAt(0)] as string);
  if (body === null) return { description };
  if (body === "problem") return { description, content: { [PROBLEM_TYPE]: { schema: problem } } };
  const content = withErrorPrefix(`returns: ${status}: `, () => contentOf(body, definitions));
  const json = content["application/json"];
  const asProblem = json && describesProblem(status, body) && { [PROBLEM_TYPE]: json };
  return { description: body.doc ?? description, content: { ...content, ...asProblem } };
}

/** The content of a status with which tagbind refuses, and the handler may answer too. */
function withRefusal(
  content: ResponseObject["content"],
  problem: Keywords,
): NonNullable<ResponseObject["content"]> {
  const { [PROBLEM_TYPE]: own, ...others } = content ?? {};
  const schema = own && own.schema !== problem ? { anyOf: [problem, own.schema] } : problem;
  return { [PROBLEM_TYPE]: { schema }, ...others };
}

export function responsesOf(outcomes: Outcomes, shared: Shared): Operation["responses"] {
  const { declared, ofDerivedFields, refusals, given, hasOnError, isPaged } = outcomes;
  const responses: Operation["responses"] = {};
  for (const [status, body] of new Map([...ofDerivedFields, ...declared]))
    responses[status.toUpperCase()] = responseOf(status, body, shared);
  if (![...declared.keys(), ...Object.keys(given)].some((status) => /^[23]/.test(status))) {
    responses[200] = responseOf("200", null, shared);
  }

  if (outcomes.isGet)
    addRangeResponses(responses, declared.get("200"), responseOf("416", "problem", shared));

  const isAnsweredOtherwise = hasOnError && (declared.has("400") || declared.has("422"));
  for (const [status, description] of Object.entries(refusals)) {
    if (status === "400" && isAnsweredOtherwise) continue;
    // The handler may answer with this status too, and in OpenAPI a listed status overrides `4XX`.
    const fromHandler = (responses[status] ?? responses["4XX"])?.content;
    responses[status] = {
      description,
      content: withRefusal(fromHandler, shared.problem),
    };
  }

  for (const [status, response] of Object.entries(given)) {
    const addsToDeclared = declared.has(status.toLowerCase()) && !("$ref" in response);
    responses[status] = addsToDeclared ? { ...responses[status], ...response } : response;
  }
  for (const [status, response] of Object.entries(isPaged ? responses : {})) {
    if (status.startsWith("2") && !("$ref" in response)) {
      responses[status] = { ...response, headers: { ...PAGE_HEADERS, ...response.headers } };
    }
  }
  return responses;
}
