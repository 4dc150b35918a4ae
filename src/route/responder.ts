import type { HostContext } from "../model/host.ts";
import type { Settings } from "../model/limits.ts";
import type { Returns } from "../model/returns.ts";
import type { Tables } from "../model/tables.ts";
import { stringify } from "../wire/json-form.ts";
import { responderOf } from "../write/declared.ts";
import { whileDeclared } from "../write/helper-json.ts";
import { isItemIterator, itemsResponse } from "../write/items.ts";
import { initOf, madeFrom } from "../write/made-from.ts";
import { toResponse } from "../write/responses.ts";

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

/** The parts of a plan that decide how its responses are written. */
interface ResponseOptions {
  readonly returns: Returns | undefined;
  readonly tables: Tables;
  readonly settings: Settings;
  readonly mayGenerate: boolean;
}

export function respondFor({ returns, tables, settings, mayGenerate }: ResponseOptions): Respond {
  if (!returns) return respondUndeclared;
  const respond = responderOf(returns, { tables, mayGenerate });
  return async (call, request, host) =>
    respond(await whileDeclared(call), {
      settings,
      host,
      request,
      heapBytesLeft: Number.POSITIVE_INFINITY,
    });
}
