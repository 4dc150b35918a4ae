import { Pending, settled } from "./pending.ts";
import type { ReadResult } from "./result.ts";
import type { Run } from "./run.ts";

/** How many of users' promises one bind has open at a time, however long its lists are. */
const MAX_WAITING = 64;

/** The values inside a list, a record, a shape or a group. */
export interface Children {
  readonly count: number;
  /** The depth of their parent. */
  readonly level: number;
  read(index: number, run: Run): ReadResult;
  store(index: number, value: unknown): void;
  /** Start all at once, and do not stop early. It is for a group, whose size no client chooses. */
  readonly isUnbatched?: boolean;
}

async function readInBatches(
  first: Pending,
  firstIndex: number,
  children: Children,
  run: Run,
): Promise<void> {
  const { count, level, read, store, isUnbatched } = children;
  const mayStart = (batch: readonly unknown[]): boolean =>
    isUnbatched ||
    !batch.length ||
    (run.bind.openPromises < MAX_WAITING && batch.length < 4 * MAX_WAITING);
  let batch: unknown[] = [first.promise];
  let start = firstIndex;
  do {
    // Each reads in a fork, so that issues keep their order whichever comes first.
    const forks: Run[] = [];
    while (start + batch.length < count && mayStart(batch)) {
      const fork = run.fork(level);
      forks.push(fork);
      batch.push(settled(read(start + batch.length, fork)));
    }
    for (const value of await Promise.all(batch)) store(start++, value);
    for (const fork of forks) run.join(fork);
    batch = [];
  } while (start < count && !run.shouldStop);
  run.depth = level;
}

/** Reads the remaining children, a batch at a time, once the one at `firstIndex` has to wait. */
export function readRest(
  first: Pending,
  firstIndex: number,
  children: Children,
  run: Run,
): Pending {
  return new Pending(readInBatches(first, firstIndex, children, run));
}
