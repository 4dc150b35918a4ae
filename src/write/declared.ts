import { cached, isObject } from "../base/objects.ts";
import { IS_WORKERD } from "../base/runtime.ts";
import type { Field } from "../model/field.ts";
import { type DeclaredBody, declaredFor, type Returns } from "../model/returns.ts";
import { isFileType, isItemStream } from "../model/walk.ts";
import { createResponse, JSON_TYPE } from "./create-response.ts";
import { asByteSource, downloadResponse } from "./download.ts";
import type { HandlerCall, Responder } from "./handler-call.ts";
import { helperCallOf, initOf } from "./helpers/helper-call.ts";
import { type JsonWriter, jsonWriter, type WriterOptions } from "./json-writer.ts";
import { allowRanges } from "./ranges.ts";
import { type ItemIterable, itemsResponse } from "./streams/items.ts";

function throwReturnsError(message: string): never {
  throw new TypeError(`returns: ${message}`);
}

function lowestSuccess(
  returns: Returns,
  fits: (body: DeclaredBody) => boolean,
): number | undefined {
  const statuses = [...returns].filter(([status, body]) => status[0] === "2" && fits(body));
  return statuses.length ? Math.min(...statuses.map(([status]) => Number(status))) : undefined;
}

/** The field of the items, if a body is declared as a stream of them. */
function itemFieldOf(body: DeclaredBody | undefined): Field | undefined {
  return body && body !== "problem" && isItemStream(body.type) ? body.type.item : undefined;
}

/** Whether a body says which keys an object has. Text or a list says nothing about a problem. */
function describesObject(body: DeclaredBody | undefined): boolean {
  if (!body || body === "problem") return false;
  const { type, schema } = body;
  if (type.form === "anyOf") return type.options.some(describesObject);
  return type.form === "scalar" ? Boolean(schema) : type.form !== "list";
}

function isIterable(value: unknown): value is ItemIterable {
  return isObject(value) && (Symbol.asyncIterator in value || Symbol.iterator in value);
}

/** The responder of a handler with `returns`. It throws a `TypeError` for what is not declared. */
export function declaredResponder(returns: Returns, options: WriterOptions): Responder {
  const withBody = lowestSuccess(returns, (body) => body !== null);
  const withoutBody = lowestSuccess(returns, (body) => body === null);
  const writers = new Map<Field, JsonWriter>();
  const writerOf = (field: Field): JsonWriter =>
    cached(writers, field, () => jsonWriter(field, options));
  // A Worker may generate code only while it starts.
  if (IS_WORKERD)
    for (const body of returns.values())
      if (body && body !== "problem") writerOf(itemFieldOf(body) ?? body);

  /** The status that the function set through its host, if that is declared. */
  function chosenStatus(call: HandlerCall): number | undefined {
    const { status } = call.choices();
    return status && declaredFor(returns, status) !== undefined ? status : undefined;
  }

  function defaultStatus(value: unknown): number {
    const status = value === undefined ? (withoutBody ?? withBody) : (withBody ?? withoutBody);
    return status ?? throwReturnsError("declares no 2xx status");
  }

  function sendItems(
    items: ItemIterable,
    statusAtStart: number,
    call: HandlerCall,
    helperInit: ResponseInit | undefined,
  ): Promise<Response> {
    return itemsResponse(items, call.request, () => {
      // A generator has only now run far enough to choose a status.
      const chosen = helperInit ? undefined : chosenStatus(call);
      const status = chosen && itemFieldOf(declaredFor(returns, chosen)) ? chosen : statusAtStart;
      const write = writerOf(itemFieldOf(declaredFor(returns, status)) as Field);
      return {
        toJson: (item) => write(item, call, `returns: ${status}: in an item, `),
        init: { ...helperInit, status },
        contentType: call.choices().contentType,
      };
    });
  }

  /** `helperInit` is unset for a value that was returned plainly, and not through a helper. */
  function send(
    value: unknown,
    call: HandlerCall,
    helperInit?: ResponseInit,
  ): Response | Promise<Response> {
    const status = (helperInit ? helperInit.status : chosenStatus(call)) ?? defaultStatus(value);
    const init = { ...helperInit, status };
    const field = declaredFor(returns, status);
    if (field === undefined) throwReturnsError(`the status ${status} is not declared`);
    if (field === "problem")
      throwReturnsError(`${status}: is declared as a problem, so return problem(${status})`);
    if (field === null) {
      return value === undefined || value === null
        ? new Response(null, init)
        : throwReturnsError(`${status}: has no body, but the handler returned a value`);
    }
    const { type } = field;
    if (isFileType(type)) {
      const source =
        asByteSource(value) ??
        throwReturnsError(`${status}: the body must be a Blob, bytes or a stream`);
      return allowRanges(downloadResponse(source, type, init), type.row.isStream ? value : source);
    }
    if (itemFieldOf(field)) {
      return isIterable(value)
        ? sendItems(value, status, call, helperInit)
        : throwReturnsError(`${status}: the body must be an iterable of items`);
    }
    const text = writerOf(field)(value, call, `returns: ${status}: `);
    const toResponse = (json: string): Response => createResponse(json, JSON_TYPE, init);
    return typeof text === "string" ? toResponse(text) : text.then(toResponse);
  }

  /** A helper's value is written again, as it is declared. Any other response goes as it is. */
  function sendResponse(response: Response, call: HandlerCall): Response | Promise<Response> {
    const helper = helperCallOf(response);
    if (!helper) return response;
    const declared = helper.status === undefined ? undefined : declaredFor(returns, helper.status);
    if (helper.isProblem && !describesObject(declared)) {
      if (helper.failure) throw helper.failure.error;
      return response;
    }
    if (helper.isNotFound && declared === "problem") return response;
    if (helper.isNotFound && declared)
      throwReturnsError('404: must be declared as "problem" or null for orNotFound');
    return send(helper.value, call, initOf(response, helper));
  }

  return (returned, call) => {
    const value =
      isObject(returned) && typeof returned.toResponse === "function"
        ? returned.toResponse()
        : returned;
    return value instanceof Response ? sendResponse(value, call) : send(value, call);
  };
}
