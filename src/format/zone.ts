import { fromAbsolute, toCalendarDateTime, toZoned } from "@internationalized/date";
import { mistake } from "../errors/descriptor-error.ts";
import { attempt } from "../objects.ts";

/** A time zone. A wall-clock time is given as the instant at which a clock in UTC shows the same. */
export interface Zone {
  /** In milliseconds east of UTC. */
  offsetAt(time: number): number;
  /** As Temporal does: a repeated time is its first, and a skipped one moves on by the length of the gap. */
  fromWallClock(wallClock: number): number;
}

export function zoneNamed(timeZone: string): Zone {
  if (timeZone === "UTC") return { offsetAt: () => 0, fromWallClock: (wallClock) => wallClock };
  if (!attempt(() => new Intl.DateTimeFormat("en-US", { timeZone }))) mistake(`"${timeZone}" is not a time zone`);
  return {
    offsetAt: (time) => fromAbsolute(time, timeZone).offset,
    fromWallClock: (wallClock) =>
      toZoned(toCalendarDateTime(fromAbsolute(wallClock, "UTC")), timeZone, "compatible")
        .toDate()
        .getTime(),
  };
}
