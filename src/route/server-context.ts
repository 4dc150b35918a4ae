import { isObject } from "../base/objects.ts";
import type { BindContext } from "../model/context.ts";
import type { HostContext } from "../model/host.ts";

/** What `Bun.serve` passes beside a request. Its `protocol` is a scheme, not an HTTP version. */
interface BunServer {
  requestIP(request: Request): { address: string } | null;
}

/** What `Deno.serve` passes beside a request. A Unix socket has no `hostname`. */
interface DenoInfo {
  readonly remoteAddr: { readonly transport: string; readonly hostname?: string };
}

export type ServerArgument = BunServer | DenoInfo;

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

class DenoContext implements HostContext {
  readonly #info: DenoInfo;

  constructor(info: DenoInfo) {
    this.#info = info;
  }

  get remoteAddr(): string | undefined {
    return this.#info.remoteAddr.hostname;
  }
}

/** `completed` is tested first, since reading `remoteAddr` makes Deno look the address up. */
function isDenoInfo(given: BindContext | DenoInfo): given is DenoInfo {
  return ("completed" in given && "remoteAddr" in given) || isObject(given.remoteAddr);
}

/** Makes a context from the second argument of a fetch handler, which may be a server's own. */
export function fetchContext(
  request: Request,
  given: BindContext | ServerArgument | undefined,
): HostContext {
  if (!given) return {};
  if ("requestIP" in given) return new BunContext(request, given);
  return isDenoInfo(given) ? new DenoContext(given) : given;
}
