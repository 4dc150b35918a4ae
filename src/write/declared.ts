import { cached, isObject, toAsyncIterable } from "../base/objects.ts";
import { IS_WORKERD } from "../base/runtime.ts";
import type { Field } from "../model/field.ts";
import { type DeclaredBody, declaredFor, type Returns } from "../model/returns.ts";
import type { Scope } from "../model/scope.ts";
import { isFileType, isItemStream } from "../model/walk.ts";
import { asByteSource, downloadResponse } from "./download.ts";
import { itemsResponse } from "./items.ts";
import { type JsonWriter, jsonWriter, type WriterOptions } from "./json-writer.ts";
import { initOf, madeFrom } from "./made-from.ts";
import { respond } from "./responses.ts";

/**
 * Makes the response for what a handler returned. It throws a `TypeError` for what is not declared.
 */
export type Responder = (
  value: unknown,
  scope: Scope & { request: Request },
) => Response | Promise<Response>;

function refuse(message: string): never {
  throw new TypeError(`returns: ${message}`);
}

function lowestSuccess(
  returns: Returns,
  fits: (body: DeclaredBody) => boolean,
): number | undefined {
  const statuses = [...returns].filter(([status, body]) => status[0] === "2" && fits(body));
  return statuses.length ? Math.min(...statuses.map(([status]) => Number(status))) : undefined;
}

/** What is written as JSON: the items of a stream, or else the field itself. */
function jsonFieldOf(field: Field): Field {
  const { type } = field;
  return isItemStream(type) ? type.item : field;
}

function asItems(value: unknown): AsyncIterable<unknown> | undefined {
  if (!isObject(value)) return undefined;
  if (Symbol.asyncIterator in value) return value as AsyncIterable<unknown>;
  return Symbol.iterator in value ? toAsyncIterable(value as Iterable<unknown>) : undefined;
}

export function responderOf(returns: Returns, options: WriterOptions): Responder {
  const withBody = lowestSuccess(returns, (body) => body !== null);
  const withoutBody = lowestSuccess(returns, (body) => body === null);
  const writers = new Map<Field, JsonWriter>();
  const writerOf = (field: Field): JsonWriter =>
    cached(writers, field, () => jsonWriter(field, options));
  // A Worker may generate code only while it starts.
  if (IS_WORKERD)
    for (const body of returns.values())
      if (body && body !== "problem") writerOf(jsonFieldOf(body));

  function send(
    value: unknown,
    given: ResponseInit,
    scope: Parameters<Responder>[1],
  ): Response | Promise<Response> {
    const usual = value === undefined ? (withoutBody ?? withBody) : (withBody ?? withoutBody);
    const status = given.status ?? usual ?? refuse("declares no 2xx status");
    const init = { ...given, status };
    const field = declaredFor(returns, status);
    if (field === undefined) refuse(`the status ${status} is not declared`);
    if (field === "problem")
      refuse(`${status}: is declared as a problem, which only problem() makes`);
    if (field === null) {
      return value === undefined || value === null
        ? new Response(null, init)
        : refuse(`${status}: has no body`);
    }
    const { type } = field;
    if (isFileType(type)) {
      const source =
        asByteSource(value) ?? refuse(`${status}: the body must be a Blob, bytes or a stream`);
      return downloadResponse(source, type, init);
    }
    const jsonField = jsonFieldOf(field);
    const write = writerOf(jsonField);
    if (jsonField !== field) {
      const items = asItems(value) ?? refuse(`${status}: the body must be an iterable of items`);
      return itemsResponse(
        items,
        (item) => write(item, scope, `returns: ${status}: in an item, `),
        scope.request,
        init,
      );
    }
    const text = write(value, scope, `returns: ${status}: `);
    const toResponse = (json: string): Response => respond(json, "application/json", init);
    return typeof text === "string" ? toResponse(text) : text.then(toResponse);
  }

  return (returned, scope) => {
    const value =
      isObject(returned) && typeof returned.toResponse === "function"
        ? returned.toResponse()
        : returned;
    if (!(value instanceof Response)) return send(value, {}, scope);
    const made = madeFrom(value);
    if (!made) return value;
    if (!made.isNotFound) return send(made.value, initOf(value, made), scope);
    const declared = declaredFor(returns, 404);
    if (declared === "problem") return value;
    if (declared) refuse('404: orNotFound needs "problem" or null here');
    return send(undefined, initOf(value, made), scope);
  };
}
