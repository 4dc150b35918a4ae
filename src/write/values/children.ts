import { Pending, settled } from "../../read/pending.ts";
import { Mismatch } from "./mismatch.ts";
import type { Collector, KeyName } from "./output.ts";
import type { SettledWrite, WriteResult } from "./writing.ts";

/** How many children may wait for their schemas at once. */
const MAX_WAITING = 1000;

/** Writes the items of a list, or the values of an object. */
export interface ChildWriter<Name> {
  readonly count: number;
  nameAt(index: number): Name;
  writeAt(index: number): WriteResult;
}

function stepOf(name: KeyName | number): string | number {
  if (typeof name === "number") return name;
  return "field" in name ? name.key : name.wire;
}

function collect<Name extends KeyName | number>(
  collector: Collector<Name>,
  child: SettledWrite,
  name: Name,
): Mismatch | undefined {
  return (child instanceof Mismatch ? child : collector.add(child, name))?.under(stepOf(name));
}

/** Writes the children from `start` on into a collector, up to the first mismatch. */
export function writeChildren<Name extends KeyName | number>(
  children: ChildWriter<Name>,
  collector: Collector<Name>,
  start = 0,
): WriteResult {
  for (let index = start; index < children.count; index++) {
    const child = children.writeAt(index);
    if (child instanceof Pending) return awaitBatch(children, collector, index, child);
    const mismatch = collect(collector, child, children.nameAt(index));
    if (mismatch) return mismatch;
  }
  return collector.finish();
}

/** Starts the children after one that waits, so that their schemas run side by side. */
function awaitBatch<Name extends KeyName | number>(
  children: ChildWriter<Name>,
  collector: Collector<Name>,
  start: number,
  first: Pending,
): Pending {
  const batch: WriteResult[] = [first];
  const end = Math.min(children.count, start + MAX_WAITING);
  while (start + batch.length < end && !(batch.at(-1) instanceof Mismatch))
    batch.push(children.writeAt(start + batch.length));
  return new Pending(Promise.all(batch.map(settled))).map((results) => {
    for (const [offset, child] of (results as SettledWrite[]).entries()) {
      const mismatch = collect(collector, child, children.nameAt(start + offset));
      if (mismatch) return mismatch;
    }
    return writeChildren(children, collector, end);
  });
}
