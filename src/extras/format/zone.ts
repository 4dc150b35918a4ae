// @internationalized/date (4.1 kB gzipped for this job) switches to the local methods of Date when the zone is the
// machine's own, so its results can differ from one machine to the next.
import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { attempt, cached } from "../../base/objects.ts";

/** A time zone. A wall-clock time is given as the instant at which a clock in UTC shows the same. */
export interface Zone {
  /** In milliseconds east of UTC. */
  offsetAt(time: number): number;
  /** As Temporal does: a repeated time is its first, and a skipped one moves on by the length of the gap. */
  fromWallClock(wallClock: number): number;
}

const DAY_MS = 86_400_000;

function buildZone(timeZone: string): Zone {
  if (timeZone === "UTC") return { offsetAt: () => 0, fromWallClock: (wallClock) => wallClock };
  const formatter =
    attempt(() => new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" })) ??
    throwDescriptorError(`"${timeZone}" is not a time zone`);

  function offsetAt(time: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([-+−])(\d\d):(\d\d)(?::(\d\d))?/.exec(formatter.format(time)) ?? [];
    return (sign === "+" ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  }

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
