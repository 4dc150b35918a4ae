import { WorkersHost } from "../workers/host.ts";
import type { runtimeHost as onAnyRuntime } from "./any-runtime.ts";

/** What `#hono-runtime` is in a Worker's bundle, which needs no code for Node, Deno or Bun. */
export const runtimeHost: typeof onAnyRuntime = ({ req }) => new WorkersHost(req.raw);
