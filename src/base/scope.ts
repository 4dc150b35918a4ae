import type { HostContext } from "../model/host.ts";
import type { Settings } from "../model/limits.ts";
import type { Scope } from "../model/scope.ts";
import { Refusal } from "./refusal.ts";

const MIB = 1024 * 1024;

export const DEFAULT_SETTINGS: Settings = {
  limits: { body: 4 * MIB, upload: 32 * MIB, files: 1000, keys: 10_000, depth: 64, issues: 100 },
  uploadToDisk: 100 * MIB,
  repeated: "first",
};

/** The scope of data that is no request. It is in memory already, so its values are not bounded. */
export function valueScope(settings: Settings = DEFAULT_SETTINGS, host: HostContext = {}): Scope {
  return { settings, host, request: undefined, room: Number.POSITIVE_INFINITY };
}

/**
 * The heap that a request's values may take. A few bytes can stand for an object of hundreds, so
 * the limit on bytes alone does not bound it. Ordinary bodies take a quarter of this or less.
 */
export function roomFor({ limits }: Settings): number {
  return 16 * Math.max(limits.body, 4 * MIB);
}

export function outOfRoom({ settings }: Scope): Refusal {
  const megabytes = Math.round(roomFor(settings) / MIB);
  const cause = `these would take more than ${megabytes} MiB of memory (limits.body)`;
  return new Refusal("limit", `must have fewer values: ${cause}`, 413);
}
