// A derived field refuses with a `Response`, which may be a constant that all requests share. So it
// is never sent or changed, but copied.

import { BindError } from "../../base/bind-error.ts";
import { isObject, remembered } from "../../base/objects.ts";
import type { RequestScope } from "../../model/entry.ts";
import type { Issue } from "../../model/issue.ts";
import { declaredFor } from "../../model/returns.ts";
import { helperCallOf } from "../../write/helpers/helper-call.ts";
import { withDefaultHeaders } from "./headers.ts";
import type { CompiledDerivation } from "./types.ts";

/** The parts of a refusal, from which any number of responses can be made. */
export interface RefusalCopy {
  readonly status: number;
  readonly statusText: string;
  readonly headers: Headers;
  readonly body: ArrayBuffer | null;
}

/**
 * `instanceof` is not enough: @hono/node-server replaces the global class, and a native `Response`
 * would then pass for a value.
 */
export function isResponse(value: unknown): value is Response {
  if (!isObject(value)) return false;
  return value instanceof Response || Reflect.get(value, Symbol.toStringTag) === "Response";
}

/** Each clone of a response lengthens a chain of streams, so a shared one is read only once. */
const bodies = new WeakMap<Response, Promise<ArrayBuffer>>();

async function bodyOf(response: Response): Promise<ArrayBuffer | null> {
  const bytes = await remembered(bodies, response, () => response.clone().arrayBuffer());
  return bytes.byteLength ? bytes : null;
}

/** A helper's value is held to the shape that the field declares for its status, if any. */
function asDeclared(
  response: Response,
  { returns, responder }: CompiledDerivation,
  scope: RequestScope,
): Response | Promise<Response> {
  const declared = returns && declaredFor(returns, response.status);
  const helper = helperCallOf(response);
  if (!responder || !declared || declared === "problem" || !helper) return response;
  const choices = () => ({ status: undefined, contentType: undefined });
  return responder(response, { ...scope, heapBytesLeft: Number.POSITIVE_INFINITY, choices });
}

export async function copyRefusal(
  given: Response,
  derivation: CompiledDerivation,
  scope: RequestScope,
): Promise<RefusalCopy> {
  if (given.status < 300) {
    throw new TypeError(
      `a derived field gave a Response of status ${given.status}, but refuses only with 300 or more; ` +
        "return the value itself, as in row ?? problem(404)",
    );
  }
  const response = await asDeclared(given, derivation, scope);
  const { status, statusText } = response;
  const headers = new Headers(response.headers);
  if (status === 401 && derivation.challenge && !headers.has("www-authenticate"))
    headers.set("www-authenticate", derivation.challenge);
  return { status, statusText, headers, body: await bodyOf(response) };
}

/** What `bind` throws for a refusal. `added` are the headers that derived fields have set. */
export function refusalError(
  { body, ...init }: RefusalCopy,
  path: Issue["path"],
  added: Headers | undefined,
): BindError {
  const issue = { path, source: "", name: path.join("."), code: "refused", message: "was refused" };
  const error = new BindError(
    [issue],
    init.status,
    init.headers.get("www-authenticate") ?? undefined,
  );
  function toResponse(): Response {
    const copy = new Response(body?.slice(0) ?? null, {
      ...init,
      headers: new Headers(init.headers),
    });
    return withDefaultHeaders(copy, added);
  }
  return Object.defineProperties(error, {
    toResponse: { value: toResponse },
    "~refusal": { value: error },
  });
}
