import type { HostContext } from "../../src/extras/adapter/index.ts";

/** What Node, Deno or Workers know of one request, with a way to clean up after it. */
export interface RuntimeHost extends HostContext {
  /** To be called when the handler of a route that reads the body is done, however it ended. */
  release?(): void;
}
