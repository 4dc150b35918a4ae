import { notFound, PROBLEM_TYPE } from "../../base/problem.ts";
import { isByteSource } from "../streams/bytes.ts";
import { recordHelperCall } from "./helper-call.ts";
import { json } from "./json.ts";
import { renderBody } from "./render.ts";
import type { HelperResult, NotInferred, Rendered } from "./types.ts";

function bytesOrJson(value: unknown): Response {
  return isByteSource(value) ? renderBody(value) : json(value);
}

/**
 * A 404 problem for `null` or `undefined`; any other value goes to `render`, or else out as JSON,
 * or as its bytes if it is a `Blob` or a stream.
 *
 * @example
 * return orNotFound(users.get(id));
 */
export function orNotFound<Value, const Result = never, InHandler = unknown>(
  value: Value,
  render?: (value: NonNullable<Value>) => Result | ([Result] extends [never] ? unknown : never),
): HelperResult<
  Rendered<[Result] extends [never] ? NonNullable<Value> : NotInferred<Result>> | "notFound",
  InHandler
>;
export function orNotFound<Value>(
  value: Value,
  render: (value: NonNullable<Value>) => unknown = bytesOrJson,
): Response {
  if (value !== null && value !== undefined) return renderBody(render(value));
  return recordHelperCall(notFound(), {
    value,
    status: 404,
    ownType: PROBLEM_TYPE,
    isNotFound: true,
  });
}
