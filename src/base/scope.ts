import type { HostContext } from "../model/host.ts";
import type { Settings } from "../model/limits.ts";
import type { Scope } from "../model/scope.ts";

const MIB = 1024 * 1024;

export const DEFAULT_SETTINGS: Settings = {
  limits: { body: 4 * MIB, upload: 32 * MIB, files: 1000, keys: 10_000, depth: 64, issues: 100 },
  uploadToDisk: 100 * MIB,
  repeated: "first",
};

/** The scope for data that is not a request. It is in memory already, so it has no heap limit. */
export function valueScope(settings: Settings = DEFAULT_SETTINGS, host: HostContext = {}): Scope {
  return { settings, host, request: undefined, heapBytesLeft: Number.POSITIVE_INFINITY };
}
