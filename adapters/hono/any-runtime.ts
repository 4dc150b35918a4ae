import type { Context } from "hono";
import { DenoHost } from "../deno/host.ts";
import { NodeHost } from "../node/host.ts";
import type { RuntimeHost } from "../shared/host.ts";
import { WorkersHost } from "../workers/host.ts";

/** Tells the runtime under Hono by what it has put in `c.env`. This is `#hono-runtime`. */
export function runtimeHost({ env, req }: Context): RuntimeHost {
  if (env?.incoming?.httpVersion) return new NodeHost(env.incoming, env.outgoing);
  // Bun passes its server.
  if (typeof env?.requestIP === "function") {
    return { framed: true, remoteAddr: env.requestIP(req.raw)?.address };
  }
  return env && "remoteAddr" in env && "completed" in env
    ? new DenoHost(env)
    : new WorkersHost(req.raw);
}
