// @internationalized/date (4.1 kB gzipped for this job) switches to the local methods of Date when the zone is the
// machine's own, so its results can differ from one machine to the next.
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { cached } from "../../base/objects.ts";
import { type OffsetAt, zoneOffsets } from "../../words/types/zone-offsets.ts";

/**
 * A time zone. A wall-clock time is given as the instant at which a clock in UTC shows the same.
 */
export interface Zone {
  readonly offsetAt: OffsetAt;
  /**
   * As Temporal does: a repeated time is its first, and a skipped one moves on by the length of the
   * gap.
   */
  fromWallClock(wallClock: number): number;
}

const DAY_MS = 86_400_000;

function buildZone(timeZone: string): Zone {
  if (timeZone === "UTC") return { offsetAt: () => 0, fromWallClock: (wallClock) => wallClock };
  const offsetAt =
    zoneOffsets(timeZone) ?? throwDescriptorError(`"${timeZone}" is not a time zone`);

  function fromWallClock(wallClock: number): number {
    const [before, after] = [offsetAt(wallClock - DAY_MS), offsetAt(wallClock + DAY_MS)];
    const fits = (offset: number): boolean => offsetAt(wallClock - offset) === offset;
    return wallClock - (before !== after && !fits(before) && fits(after) ? after : before);
  }

  return { offsetAt, fromWallClock };
}

const zones = new Map<string, Zone>();

export function zoneNamed(timeZone: string): Zone {
  return cached(zones, timeZone, () => buildZone(timeZone), 500);
}
