import type { RuntimeHost } from "../shared/host.ts";

type WorkerRequest = Request & { readonly cf?: { readonly httpProtocol?: string } };

/** It reads `request.cf` only for a field that needs it, since workerd then has to build that. */
export class WorkersHost implements RuntimeHost {
  readonly keys: object | undefined;
  readonly #request: WorkerRequest;

  constructor(request: Request, keys?: object) {
    this.#request = request;
    this.keys = keys;
  }

  /**
   * CF-Connecting-IP is trusted only where `request.cf` shows that this runs on Cloudflare.
   * Elsewhere a client could have written it.
   */
  get remoteAddr(): string | undefined {
    const { cf, headers } = this.#request;
    return (cf && headers.get("cf-connecting-ip")) ?? undefined;
  }

  get protocol(): string | undefined {
    return this.#request.cf?.httpProtocol;
  }
}
