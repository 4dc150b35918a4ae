import type { Host } from "../shared/host.ts";

/**
 * Only Cloudflare sets `cf`, so without it CF-Connecting-IP is just a header that a client wrote.
 */
export function workersHost(request: Request): Host {
  const { cf } = request as { cf?: { httpProtocol?: string } };
  return cf
    ? {
        remoteAddr: request.headers.get("cf-connecting-ip") ?? undefined,
        protocol: cf.httpProtocol,
      }
    : {};
}
