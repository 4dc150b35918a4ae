import { attempt, cached } from "../../base/objects.ts";

/** Gives a zone's offset at an instant, in milliseconds east of UTC. */
export type OffsetAt = (time: number) => number;

/**
 * The offset that ends a text, such as `+01:00` or `GMT-00:44:30`, in milliseconds; 0 if there is
 * none.
 */
export function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([-+−])(\d\d):(\d\d)(?::(\d\d))?$/.exec(text) ?? [];
  return (
    (sign === "+" ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
  );
}

const formatters = new Map<string, Intl.DateTimeFormat>();

/** The offsets of a zone, if Intl knows its name. */
export function zoneOffsets(timeZone: string): OffsetAt | undefined {
  const make = (): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  // Clients send zone names too. In lower case, all valid ones fit in the cache.
  const formatter = attempt(() => cached(formatters, timeZone.toLowerCase(), make));
  return formatter && ((time) => offsetIn(formatter.format(time)));
}
