import { attempt } from "../base/objects.ts";
import type { BindContext } from "../model/context.ts";
import type { HostContext } from "../model/host.ts";
import { logLateFailures } from "../write/streams/late-failure.ts";
import type { Route } from "./route.ts";
import { fetchContext, type ServerArgument } from "./server-context.ts";

type Params = BindContext["params"];

/** What SvelteKit and Astro pass in place of a request. */
interface RouteEvent {
  readonly request: Request;
  readonly params?: Params;
  readonly locals?: object;
  /**
   * The route's pattern, such as `/files/[...path]`. SvelteKit has `route`, and Astro
   * `routePattern`.
   */
  readonly route?: { readonly id: string | null };
  readonly routePattern?: string;
  /** The client's address, in SvelteKit and in Astro. Each throws where it is not known. */
  readonly getClientAddress?: () => string;
  readonly clientAddress?: string;
}

/** What Next.js passes beside a request. */
interface PromisedParams extends Omit<BindContext, "params"> {
  readonly params: PromiseLike<Params>;
}

type SecondArgument = BindContext | ServerArgument | PromisedParams | undefined;

/** Astro decodes as `decodeURI` does, which leaves the escapes of `#$&+,/:;=?@`. */
function decodeAstroParam(text: string): string {
  return text.replace(/%(?:2[346BCF]|3[ABDF]|40)/gi, decodeURIComponent);
}

/**
 * SvelteKit and Astro give a catch-all as one text. It is split into segments here, as Next.js and
 * Express give it, so that a list does not split it on commas.
 */
function eventParams({ params, route, routePattern }: RouteEvent): Params {
  const pattern = route?.id ?? routePattern ?? "";
  const catchAlls = Array.from(pattern.matchAll(/\[\.\.\.([^\]=]+)/g), ([, name]) => name);
  const decode = routePattern === undefined ? String : decodeAstroParam;
  const all = { ...params };
  for (const [name, value] of Object.entries(all)) {
    if (typeof value !== "string") continue;
    if (!catchAlls.includes(name)) all[name] = decode(value);
    else all[name] = value ? value.split("/").map(decode) : undefined;
  }
  return all;
}

class EventContext implements HostContext {
  readonly params: Params;
  readonly keys: object | undefined;
  readonly #event: RouteEvent;

  constructor(event: RouteEvent) {
    this.params = eventParams(event);
    this.keys = event.locals;
    this.#event = event;
  }

  get remoteAddr(): string | undefined {
    return attempt(() => this.#event.getClientAddress?.() ?? this.#event.clientAddress);
  }
}

function hasPromisedParams(given: SecondArgument): given is PromisedParams {
  return typeof (given as Partial<PromisedParams> | undefined)?.params?.then === "function";
}

/** Wraps a route in one function that takes the arguments of any server or framework. */
export function frameworkHandler(
  route: Route<unknown>,
): (first: Request | RouteEvent, second?: SecondArgument) => Promise<Response> {
  const answer = (request: Request, context: HostContext): Promise<Response> =>
    route.answer(request, context, undefined);

  function answerEvent(event: RouteEvent): Promise<Response> {
    const isSvelteKit = "route" in event;
    if (isSvelteKit) logLateFailures(event.request);
    return route.answer(event.request, new EventContext(event), event);
  }

  async function answerLater(request: Request, given: PromisedParams): Promise<Response> {
    return answer(request, { ...given, params: (await given.params) ?? {} });
  }

  return (first, second) => {
    if (!("method" in first)) return answerEvent(first);
    return hasPromisedParams(second)
      ? answerLater(first, second)
      : answer(first, fetchContext(first, second));
  };
}
