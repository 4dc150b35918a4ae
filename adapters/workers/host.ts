import type { RuntimeHost } from "../shared/host.ts";

/**
 * CF-Connecting-IP is trusted only where `request.cf` shows that this runs on Cloudflare. Elsewhere
 * a client could have written it.
 */
export function workersHost(request: Request): RuntimeHost {
  const { cf } = request as { cf?: { httpProtocol?: string } };
  return cf
    ? {
        remoteAddr: request.headers.get("cf-connecting-ip") ?? undefined,
        protocol: cf.httpProtocol,
      }
    : {};
}
