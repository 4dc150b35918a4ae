import type { HostContext } from "./host.ts";
import type { Settings } from "./limits.ts";

/** What types, rules and sources can see of the current bind, besides their value. */
export interface Scope {
  readonly settings: Settings;
  readonly host: HostContext;
  /** `undefined` for data that is no request, and for the literals in a tag. */
  readonly request: Request | undefined;
  /** How many more bytes of heap the values may take, by estimate. */
  heapBytesLeft: number;
  /** Set while the depth of a JSON body is unchecked: the levels that its first field may have. */
  levelsToCheck?: number | undefined;
}
