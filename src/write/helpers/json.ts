import { isObject } from "../../base/objects.ts";
import { PROBLEM_TYPE, problemDetails } from "../../base/problem.ts";
import { stringify } from "../../wire/json-form.ts";
import { createResponse, JSON_TYPE, type StatusOrInit, toInit } from "../create-response.ts";
import { type HelperCall, recordHelperCall } from "./helper-call.ts";
import type { HelperResult, Sent, StatusOf } from "./types.ts";

/** Whether `JSON.stringify` needs no replacer for a value. One makes it three times as slow. */
function needsNoReplacer(value: unknown, depth = 0): boolean {
  if (!isObject(value)) return typeof value !== "bigint" && typeof value !== "function";
  if (depth > 32) return false;
  if (value.toJSON) return value.toJSON === Date.prototype.toJSON;
  if (Array.isArray(value)) return value.every((item) => needsNoReplacer(item, depth + 1));
  if (Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const key in value) if (!needsNoReplacer(value[key], depth + 1)) return false;
  return true;
}

/** The body of a 500. It logs the error when it is read, which tagbind's own handlers never do. */
function failureBody(error: unknown): ReadableStream<Uint8Array> {
  function pull(controller: ReadableStreamDefaultController<Uint8Array>): void {
    console.error(error);
    const details = problemDetails({ issues: [], status: 500 }, "The response cannot be written");
    const body = JSON.stringify({ ...details, title: "Internal Server Error" });
    controller.enqueue(new TextEncoder().encode(body));
    controller.close();
  }
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

/**
 * A helper's value as JSON, or a 500 if it has none. It must not throw: a row that points back at
 * its parent has no JSON, but the caller may have `returns`, under which it has.
 */
export function jsonResponse(call: HelperCall, contentType: string, init: ResponseInit): Response {
  const { value } = call;
  let text: string;
  try {
    text = isObject(value) && needsNoReplacer(value) ? JSON.stringify(value) : stringify(value);
  } catch (error) {
    const failed = createResponse(failureBody(error), PROBLEM_TYPE, { ...init, status: 500 });
    const ownType = call.ownType && PROBLEM_TYPE;
    return recordHelperCall(failed, { ...call, ownType, failure: { error } });
  }
  return recordHelperCall(createResponse(text, contentType, init), call);
}

/**
 * A JSON response. A `bigint` goes out as a string, bytes as base64, and `Set` and `Map` as array
 * and object. A value that has no JSON, such as one that holds itself, gives a 500.
 *
 * @example
 * return json({ id: 7n }, 201);
 */
export function json<
  const Value,
  const Init extends StatusOrInit | undefined = undefined,
  InHandler = unknown,
>(value: Value, statusOrInit?: Init): HelperResult<Sent<Value, StatusOf<Init>>, InHandler>;
export function json(value: unknown, statusOrInit?: StatusOrInit): Response {
  const init = toInit(statusOrInit);
  const { status, statusText } = init;
  return jsonResponse({ value, status, statusText, ownType: JSON_TYPE }, JSON_TYPE, init);
}
