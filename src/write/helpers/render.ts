import { hasOwnResponse, toResponse } from "../to-response.ts";
import { helperCallOf, recordHelperCall } from "./helper-call.ts";
import { json } from "./json.ts";

/** The response for the body of `paged` or `orNotFound`, with a record of that value. */
export function renderBody(value: unknown): Response {
  const response = toResponse(value, json);
  if (hasOwnResponse(value) || helperCallOf(response)) return response;
  const ownType = response.headers.get("content-type");
  return recordHelperCall(response, { value, ownType, isRendered: true });
}
