import type { EarlierBody } from "../../src/extras/adapter/index.ts";
import type { BindContext } from "../../src/index.ts";
import { keptBody } from "./body.ts";
import { NodeHost, type NodeRequest, type NodeResponse } from "./host.ts";
import { expressParam, type RoutedRequest } from "./params.ts";
import { nativeRequest, requestOf } from "./request.ts";

/** What Express adds to a request. */
export type FrameworkRequest = NodeRequest &
  RoutedRequest & {
    params?: BindContext["params"];
    res?: NodeResponse & { locals?: object };
  };

/** A Node request with what Express, or a body parser, has added to it. */
export class ServerHost extends NodeHost {
  readonly params: BindContext["params"];
  readonly keys: object | undefined;
  readonly #incoming: FrameworkRequest;

  constructor(incoming: FrameworkRequest, outgoing: NodeResponse | undefined) {
    super(incoming, outgoing);
    this.params = incoming.params;
    this.keys = incoming.res?.locals;
    this.#incoming = incoming;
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

  pendingResponse(): { status: number; headers: Pick<Headers, "get"> } {
    const res = this.#res;
    return {
      status: res.statusCode === this.#statusAtStart ? 200 : res.statusCode,
      headers: { get: (name) => res.getHeader(name)?.toString() ?? null },
    };
  }
}
