import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { Program } from "../../binder/config.ts";
import { type HasProgram, PROGRAM } from "../../binder/program.ts";
import type { Plan } from "../../descriptor/infer/descriptor.ts";
import { buildRequest } from "./request/build.ts";
import type { RequestValues } from "./request-values.ts";
import { readBody } from "./response/read.ts";
import type { ClientResult } from "./result.ts";

/** The options of `createClient`. */
export interface ClientOptions {
  /** Plans' paths go after its own. In a browser it may be relative. */
  baseUrl: string | URL;
  /** Sends a request. By default the global `fetch`. */
  fetch?: (request: Request, init?: RequestInit) => Response | Promise<Response>;
  /** Sent with every request. */
  headers?: HeadersInit;
}

type CallInit = Omit<RequestInit, "method" | "body">;

type Method = (values?: object, init?: CallInit) => Promise<object>;

/** A method for each plan. Its values may be left out if all of them may. */
export type Client<Plans> = {
  readonly [Name in keyof Plans]: Record<never, never> extends RequestValues<Plans[Name]>
    ? (values?: RequestValues<Plans[Name]>, init?: CallInit) => Promise<ClientResult<Plans[Name]>>
    : (values: RequestValues<Plans[Name]>, init?: CallInit) => Promise<ClientResult<Plans[Name]>>;
};

function baseOf(baseUrl: string | URL): URL {
  const page = globalThis.location?.href;
  if (!URL.canParse(baseUrl, page))
    throw new TypeError("baseUrl must be absolute, except in a browser");
  return new URL(baseUrl, page);
}

function urlOf(baseUrl: string | URL, { path }: Program): string {
  const { href, search } = baseOf(baseUrl);
  return href.replace(/\/?(?:[?#].*)?$/s, "") + path + search;
}

function headersOf(options: ClientOptions, init: RequestInit): Headers {
  const headers = new Headers(options.headers);
  for (const [name, value] of new Headers(init.headers)) headers.set(name, value);
  // A browser would add its languages only after `locale[auto]` had been written in another.
  if ("document" in globalThis && !headers.has("accept-language")) {
    headers.set("accept-language", navigator.languages.join(","));
  }
  return headers;
}

function methodOf(name: string, plan: unknown, options: ClientOptions): Method {
  const program = (plan as HasProgram | undefined)?.[PROGRAM];
  if (!program?.method || !program.path)
    throwDescriptorError(`${name}: a client needs a plan with a method and a path`);
  return async (values = {}, init = {}) => {
    const target = { url: urlOf(options.baseUrl, program), headers: headersOf(options, init) };
    const [url, built] = buildRequest(program, values, target);
    const request = new Request(url, { ...init, ...built });
    init.signal?.throwIfAborted();
    const send = options.fetch ?? fetch;
    // Node forgets a signal that only a `Request` follows, once that has been collected.
    const response = await (init.signal ? send(request, { signal: init.signal }) : send(request));
    const { status, ok, headers } = response;
    return { status, ok, body: await readBody({ name, program, request, response }), headers };
  };
}

/**
 * A method for each plan, which sends its values and reads the response as the plan declares it. An
 * undeclared status, or a body that does not fit, throws an error that holds the `response`.
 *
 * @example
 * const api = createClient({ getCar }, { baseUrl: "https://example.com" });
 * const { status, body } = await api.getCar({ id: 7n });
 */
export function createClient<const Plans extends Readonly<Record<string, Plan>>>(
  plans: Plans,
  options: ClientOptions,
): Client<Plans> {
  const methods = Object.entries(plans).map(([name, plan]) => [
    name,
    methodOf(name, plan, options),
  ]);
  return Object.fromEntries(methods);
}
