import type { Step } from "../model/field.ts";
import { readersOfKey, takesValue } from "../wire/input/key-readers.ts";
import { isItemKey, splitPath } from "../wire/key-syntax.ts";
import { KeyTree } from "../wire/key-tree.ts";
import type { Run } from "./run.ts";

/** Whether another field reads this key, as `query[created.gte]` does beside `query[created]`. */
function isReadElsewhere(key: string, { trail, depth }: Run): boolean {
  let segments = splitPath(key);
  for (let level = depth - 1; level >= 0; level--) {
    const step = trail[level] as Step | number;
    const { wire, path, overlaps } = typeof step === "number" ? ({ wire: step } as Step) : step;
    if (wire !== undefined) segments = (path ?? [String(wire)]).concat(segments);
    if (overlaps?.length && readersOfKey(segments, overlaps).some(takesValue)) return true;
  }
  return false;
}

/**
 * Whether keys were sent under the name of a scalar, such as `created[gte]`, that no field reads.
 */
export function hasStrayKeys(raw: unknown, run: Run): boolean {
  if (!(raw instanceof KeyTree)) return false;
  const keys = raw.keys.filter((key) => !isItemKey(key));
  if (run.mode !== "testWithoutPath") return keys.some((key) => !isReadElsewhere(key, run));
  run.bind.needsReread ||= keys.length > 0;
  return keys.length > 0;
}
