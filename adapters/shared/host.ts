import type { HostContext } from "../../src/extras/adapter/index.ts";

/** What one runtime knows of one request. */
export interface Host extends HostContext {
  /** To be called when the handler of a route that reads the body is done, however it ended. */
  release?(): void;
}
