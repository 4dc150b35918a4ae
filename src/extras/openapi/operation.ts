import { withErrorPrefix } from "../../base/descriptor-error.ts";
import { isPlainObject } from "../../base/objects.ts";
import type { Program } from "../../binder/config.ts";
import type { OperationDetails } from "../../binder/options.ts";
import { forbidDerivedOptions } from "../../descriptor/derived.ts";
import { asSentWith } from "../../model/html-form.ts";
import { fieldEntriesOf, refusalsIn } from "../../model/walk.ts";
import { toJsonForm } from "../../wire/json-form.ts";
import { mergeDetails } from "./details.ts";
import { Definitions } from "./json-schema/definitions.ts";
import { mapValues } from "./json-schema/keywords.ts";
import { selfContained } from "./json-schema/references.ts";
import { distinct, parametersOf } from "./parameters.ts";
import { requestBodyOf } from "./request-body.ts";
import { problemSchema, responsesOf, type Shared } from "./responses.ts";
import { SecuritySchemes, securityOf } from "./security.ts";
import type { Operation } from "./types.ts";

/** One of the bindings that a request to a route goes through. */
export interface RouteBinding {
  readonly program: Program;
  /** Whether the route has an `onError` of its own. */
  readonly hasOnError?: boolean | undefined;
}

function answersRefusals({ program, hasOnError }: RouteBinding): boolean {
  return Boolean(hasOnError || program.config.options.onError);
}

/** The operation of a route with these bindings. `withReferences` later gives its `$ref`s their targets. */
export function operationOf(
  bindings: readonly RouteBinding[],
  written: OperationDetails,
  shared: Shared,
  method: string | undefined,
): Operation {
  forbidDerivedOptions(written);
  const details = toJsonForm(written) as OperationDetails;
  const programs = bindings.map(({ program }) => program);
  const entries = [...new Set(programs.flatMap(({ group }) => fieldEntriesOf(group)))].map(
    (entry) => asSentWith(entry, method),
  );
  const parameters = entries.flatMap((entry) =>
    withErrorPrefix(`${entry.key}: `, () =>
      entry.sources.flatMap((use) => parametersOf(entry, use, shared.definitions)),
    ),
  );
  const requestBody = requestBodyOf(programs, entries, shared.definitions);
  const security = securityOf(entries, shared.schemes);
  const outcomes = {
    declared: new Map(programs.flatMap(({ returns }) => [...(returns ?? [])])),
    ofDerivedFields: new Map(programs.flatMap(({ group }) => [...refusalsIn(group)])),
    refusals: {
      400: "The input is not valid",
      ...(security.length && { 401: "Credentials are missing" }),
      ...(requestBody && {
        413: "The body is too large",
        415: "The body's type, charset or encoding is not supported",
      }),
    },
    given: details.responses ?? {},
    hasOnError:
      bindings.some(answersRefusals) &&
      bindings.every(
        (binding) => answersRefusals(binding) || !binding.program.group.entries.length,
      ),
    isPaged: entries.some(({ sources }) => sources.some(({ word }) => word === "paging")),
    isGet: (method ?? "GET").toUpperCase() === "GET",
  };
  return {
    parameters: distinct(parameters),
    ...(requestBody && { requestBody }),
    ...(security.length && { security }),
    ...details,
    responses: responsesOf(outcomes, shared),
  };
}

let schemaCount = 0;

function withSelfContainedSchemas(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(withSelfContainedSchemas);
  if (!isPlainObject(data)) return data;
  return mapValues(data, (inner, key) => {
    if (key !== "schema" || !isPlainObject(inner)) return withSelfContainedSchemas(inner);
    const schema = selfContained(inner);
    // Without an `$id`, `#/$defs/…` would point into the document that the operation is put in.
    // Ids must be unique in that document, so they are counted.
    return schema.$defs && !inner.$defs
      ? { $id: `tagbind-schema-${++schemaCount}`, ...schema }
      : schema;
  });
}

/** An operation that needs no components. */
export function loneOperation(program: Program, details: OperationDetails): Operation {
  const shared = {
    definitions: new Definitions(["Problem"]),
    problem: problemSchema(),
    schemes: new SecuritySchemes(),
  };
  const merged = mergeDetails([...program.openapi, details]);
  return withSelfContainedSchemas(
    operationOf([{ program }], merged, shared, program.method),
  ) as Operation;
}
