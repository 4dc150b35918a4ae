import type { HostContext } from "../model/host.ts";
import { stringify } from "../wire/json-form.ts";
import { responderOf } from "../write/declared.ts";
import { whileDeclared } from "../write/helper-json.ts";
import { isItemIterator, itemsResponse } from "../write/items.ts";
import { initOf, madeFrom } from "../write/made-from.ts";
import { toResponse } from "../write/responses.ts";
import type { Program } from "./config.ts";

/** Calls a handler's function, and makes the response for what it returns. */
export type Respond = (
  call: () => unknown,
  request: Request,
  host: HostContext,
) => Promise<Response>;

async function respondUndeclared(call: () => unknown, request: Request): Promise<Response> {
  const value = await call();
  if (isItemIterator(value)) return itemsResponse(value, stringify, request);
  const response = toResponse(value);
  const made = madeFrom(response);
  if (made?.failure) throw made.failure.error;
  if (!isItemIterator(made?.value)) return response;
  return itemsResponse(made.value, stringify, request, initOf(response, made));
}

export function respondFor({ returns, config, settings }: Program): Respond {
  if (!returns) return respondUndeclared;
  const respond = responderOf(returns, {
    tables: config.tables,
    mayGenerate: config.options.generate !== false,
  });
  return async (call, request, host) =>
    respond(await whileDeclared(call), {
      settings,
      host,
      request,
      heapBytesLeft: Number.POSITIVE_INFINITY,
    });
}
