import { stringify } from "../wire/json-form.ts";
import { createResponse, JSON_TYPE, responseWith } from "./create-response.ts";
import type { HandlerCall, Responder } from "./handler-call.ts";
import { helperCallOf, initOf } from "./helpers/helper-call.ts";
import { allowRanges } from "./ranges.ts";
import { bytesResponse, isBytes } from "./streams/bytes.ts";
import { isRawType } from "./streams/item-formats.ts";
import { type ItemIterable, isItemIterator, itemsResponse } from "./streams/items.ts";
import { hasOwnResponse, toResponse } from "./to-response.ts";

function plainJson(value: unknown): Response {
  return createResponse(stringify(value), JSON_TYPE);
}

function sendItems(
  items: ItemIterable,
  call: HandlerCall,
  helperInit?: ResponseInit,
): Promise<Response> {
  return itemsResponse(items, call.request, () => {
    const { status, contentType } = call.choices();
    return { toJson: stringify, init: helperInit ?? { status }, contentType, mayBeRaw: true };
  });
}

/** Bytes are base64 in JSON, unless the handler has set a Content-Type of another kind. */
function rawBytes(value: unknown, call: HandlerCall): Blob | undefined {
  const isRaw = isBytes(value) && isRawType(call.choices().contentType);
  return isRaw ? new Blob([value as BlobPart]) : undefined;
}

/** A helper wrote its value as JSON, which is wrong for an iterator and for raw bytes. */
function sendResponse(response: Response, call: HandlerCall): Response | Promise<Response> {
  const helper = helperCallOf(response);
  if (!helper) return response;
  if (isItemIterator(helper.value)) return sendItems(helper.value, call, initOf(response, helper));
  if (helper.failure) throw helper.failure.error;
  if (helper.isRendered) allowRanges(response, helper.value);
  const bytes = rawBytes(helper.value, call);
  return bytes ? responseWith(bytes, initOf(response, helper)) : response;
}

/** The responder of a handler without `returns`. */
export const respondUndeclared: Responder = (value, call) => {
  if (hasOwnResponse(value)) return sendResponse(toResponse(value, plainJson), call);
  if (isItemIterator(value)) return sendItems(value, call);
  const { status } = call.choices();
  const bytes = rawBytes(value, call);
  const response = bytes ? bytesResponse(bytes) : toResponse(value, plainJson);
  if (status) return responseWith(response.body, { status, headers: response.headers });
  return allowRanges(response, value);
};
