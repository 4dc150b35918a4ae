import { type EarlierBody, mergeHeaders } from "../../src/extras/adapter/index.ts";
import type { BindContext } from "../../src/index.ts";
import { keptBody } from "./body.ts";
import { NodeHost, type NodeRequest, type NodeResponse } from "./host.ts";
import { expressParam, type RoutedRequest } from "./params.ts";
import { nativeRequest, requestOf } from "./request.ts";
import { headersOn } from "./response.ts";

/** What Express adds to a request. */
export type FrameworkRequest = NodeRequest &
  RoutedRequest & {
    params?: BindContext["params"];
    res?: NodeResponse & { locals?: object };
  };

/** Thrown to skip writing a response, when a function has answered through `host.res` itself. */
export const ANSWERED: unique symbol = Symbol();

/** A Node request with what Express, or a body parser, has added to it. */
export class ServerHost extends NodeHost {
  readonly params: BindContext["params"];
  readonly keys: object | undefined;
  readonly #incoming: FrameworkRequest;
  /** The response, unless it had been sent before this bind began. */
  readonly #unsent: NodeResponse | undefined;

  constructor(incoming: FrameworkRequest, outgoing: NodeResponse | undefined) {
    super(incoming, outgoing);
    this.params = incoming.params;
    this.keys = incoming.res?.locals;
    this.#incoming = incoming;
    this.#unsent = outgoing?.headersSent ? undefined : outgoing;
  }

  protected get isAnswered(): boolean {
    return this.#unsent?.headersSent === true;
  }

  throwIfAnswered(): void {
    if (this.isAnswered)
      throw new TypeError("a derived field has answered through res; return a Response instead");
  }

  get identity(): NodeRequest {
    return this.#incoming;
  }

  param(name: string): ReturnType<typeof expressParam> {
    return expressParam(this.params, name, this.#incoming);
  }

  earlierBody(): Promise<EarlierBody> | undefined {
    const kept = keptBody(this.#incoming, requestOf(this.#incoming).headers);
    return kept && Promise.resolve(kept);
  }

  nativeRequest(): Request {
    return nativeRequest(this.#incoming);
  }
}

/** The host of a handler, whose function may set a status and headers on `res`. */
export class HandlerHost extends ServerHost {
  readonly #res: NodeResponse;
  /** Some frameworks start every response as a 404, so only a change counts. */
  readonly #statusAtStart: number;

  constructor(req: FrameworkRequest, res: NodeResponse) {
    super(req, res);
    this.#res = res;
    this.#statusAtStart = res.statusCode;
  }

  override throwIfAnswered(): void {
    if (this.isAnswered) throw ANSWERED;
  }

  presetHeaders(headers: Headers): void {
    const res = this.#res;
    if (res.headersSent) return;
    const merged = headersOn(res, new Set(headers.keys()));
    mergeHeaders(merged, headers);
    for (const [name, value] of merged)
      res.setHeader(name, name === "set-cookie" ? merged.getSetCookie() : value);
  }

  pendingResponse(): { status: number; headers: Pick<Headers, "get"> } {
    const res = this.#res;
    return {
      status: res.statusCode === this.#statusAtStart ? 200 : res.statusCode,
      headers: { get: (name) => res.getHeader(name)?.toString() ?? null },
    };
  }
}
