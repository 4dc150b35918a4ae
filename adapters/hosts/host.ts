import type { HostContext } from "../../src/model/host.ts";

/** What one runtime knows of one request. */
export interface Host extends HostContext {
  /** To be called when the handler is done, however it ended. */
  release?(): void;
}
