// @internationalized/date (4.1 kB gzipped for this job) is not used: in the machine's own zone it
// switches to the local methods of Date, so its results can differ between machines.
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { cached } from "../../base/objects.ts";
import { type OffsetAt, zoneOffsets } from "../../words/types/zone-offsets.ts";

/**
 * A time zone. A wall-clock time is written as the timestamp at which a UTC clock shows that time.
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
