import type { BindContext } from "../model/context.ts";
import type { HostContext } from "../model/host.ts";

/** What `Bun.serve` passes beside a request. Its `protocol` is a scheme, not an HTTP version. */
export interface BunServer {
  requestIP(request: Request): { address: string } | null;
}

class BunContext implements HostContext {
  readonly params: BindContext["params"];
  readonly #request: Request;
  readonly #server: BunServer;

  constructor(request: Request & Pick<BindContext, "params">, server: BunServer) {
    this.params = request.params;
    this.#request = request;
    this.#server = server;
  }

  get framed(): boolean {
    return true;
  }

  get remoteAddr(): string | undefined {
    return this.#server.requestIP(this.#request)?.address;
  }
}

/** The context that the second argument of a fetch handler stands for. */
export function fetchContext(
  request: Request,
  given: BindContext | BunServer | undefined,
): HostContext {
  return given && "requestIP" in given ? new BunContext(request, given) : (given ?? {});
}
