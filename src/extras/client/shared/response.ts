// Which statuses a client takes, and what it makes of their bodies.

import { attempt, isObject } from "../../../base/objects.ts";
import { PROBLEM_TYPE } from "../../../base/problem.ts";

/** One call of a plan, and its answer. */
export interface Exchange {
  readonly name: string;
  readonly request: Request;
  readonly response: Response;
  /** It throws an error whose message follows "the body". */
  readonly decode: (bytes: Uint8Array, contentType: string) => string;
}

/**
 * Converts JSON to the value of a field. `text` has the exact digits of its numbers. It throws an
 * error that says what does not fit.
 */
export type JsonConverter = (json: unknown, text: string) => unknown;

export interface BodyReader {
  read(exchange: Exchange): unknown;
  /** Set where the whole body is one JSON value. */
  readonly convert?: JsonConverter;
}

/** What a plan has for a status. `undefined` is for one that it does not declare. */
export type ExpectedBody = BodyReader | "problem" | null | undefined;

export function responseError({ name, response }: Exchange, what: string): Error {
  return Object.assign(new Error(`${name}: ${what}`), { name: "ResponseError", response });
}

export function contentTypeOf({ response }: Exchange): string {
  return response.headers.get("content-type") ?? "";
}

/** In lower case, with no parameters, and only once if the header was sent twice. */
export function mediaTypeOf(exchange: Exchange): string {
  return contentTypeOf(exchange)
    .replace(/[;,].*/s, "")
    .trim()
    .toLowerCase();
}

export function parseJsonBody(text: string, exchange: Exchange): unknown {
  const json = attempt(() => JSON.parse(text));
  if (json === undefined) throw responseError(exchange, "the body is not JSON");
  return json;
}

export function convertJson(text: string, convert: JsonConverter, exchange: Exchange): unknown {
  const json = parseJsonBody(text, exchange);
  try {
    return convert(json, text);
  } catch (error) {
    throw responseError(exchange, `the body is not as declared: ${(error as Error).message}`);
  }
}

/** The text of the body, and a copy of the exchange whose response can be read again. */
export async function readText(exchange: Exchange): Promise<[string, Exchange]> {
  const { response } = exchange;
  const bytes = new Uint8Array(await response.arrayBuffer());
  let copy: Response | undefined;
  const readable = {
    ...exchange,
    get response(): Response {
      copy ??= bytes.length ? new Response(bytes, response) : response;
      return copy;
    },
  };
  try {
    return [exchange.decode(bytes, contentTypeOf(exchange)), readable];
  } catch (error) {
    throw responseError(readable, `the body ${(error as Error).message}`);
  }
}

export function jsonReader(convert: JsonConverter): BodyReader {
  return {
    convert,
    async read(exchange) {
      const [text, readable] = await readText(exchange);
      return convertJson(text, convert, readable);
    },
  };
}

/** `convert` is that of the status, to whose shape the server has held a handler's `problem(…)`. */
async function readProblem(exchange: Exchange, convert?: JsonConverter): Promise<unknown> {
  const [text, readable] = await readText(exchange);
  const body = parseJsonBody(text, readable);
  if (!isObject(body) || Array.isArray(body))
    throw responseError(readable, "the body is not a problem");
  // No declared shape holds tagbind's own refusals.
  const isRefusal =
    [400, 401, 404, 405, 413, 415].includes(exchange.response.status) && "errors" in body;
  return (!isRefusal && attempt(() => convert?.(body, text))) || body;
}

/** The body of a response, as the plan declares it. */
export async function readBody(exchange: Exchange, expected: ExpectedBody): Promise<unknown> {
  const { response } = exchange;
  const { status } = response;
  const isClientError = status >= 400 && status < 500;
  const isProblem =
    mediaTypeOf(exchange) === PROBLEM_TYPE && (isClientError || expected === "problem");
  if (!isProblem && expected === undefined)
    throw responseError(exchange, `the status ${status} is not declared`);
  if (exchange.request.method === "HEAD" || (!expected && !isProblem))
    return void response.body?.cancel().catch(() => {});
  if (isProblem) return readProblem(exchange, (expected as BodyReader | undefined)?.convert);
  if (expected === "problem")
    throw responseError(exchange, `the body of the ${status} is not a problem`);
  return expected?.read(exchange);
}
