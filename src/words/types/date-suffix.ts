// What RFC 9557 lets follow a timestamp, as in `2026-03-01T09:30+01:00[Europe/Paris][u-ca=hebrew]`.
import { offsetIn, zoneOffsets } from "./zone-offsets.ts";

const ZONE = /^\[!?(?:([-+](?:[01]\d|2[0-3]):[0-5]\d)|([a-z][\w./+-]*))\]/i;
// A tag marked "!" must be honoured or refused, and a Date has only one calendar. A key that starts
// with "_" is an experiment, which must be refused.
const TAG = /\[(?:!u-ca=(?:iso8601|gregory)|[a-z][a-z\d_-]*=[A-Za-z\d]+(?:-[A-Za-z\d]+)*)\]/g;

function areTagsHonoured(tags: string): boolean {
  const calendars = new Set(tags.match(/u-ca=[^\]]*/g));
  return !tags.replace(TAG, "") && !(calendars.size > 1 && tags.includes("!"));
}

/**
 * Whether a suffix is well formed and agrees with its timestamp. `offset` is the local offset that
 * the timestamp states, in milliseconds. The RFC lets a reader overlook a zone that contradicts it,
 * but either could be the wrong one.
 */
export function suffixFits(suffix: string, time: number, offset: number | undefined): boolean {
  const [zone = "", fixed = "", name] = ZONE.exec(suffix) ?? [];
  if (!areTagsHonoured(suffix.slice(zone.length))) return false;
  if (!zone) return true;
  const actual = name ? zoneOffsets(name)?.(time) : offsetIn(fixed);
  // Old offsets have seconds, which a timestamp rounds away.
  return actual !== undefined && Math.abs(actual - (offset ?? actual)) < 60_000;
}
