// Run with a capped heap. It names each case before it reads it, so that the last line tells which
// one ended it.
import { writeSync } from "node:fs";
import { getHeapStatistics } from "node:v8";
import { READERS } from "./worst-cases.ts";

const FULL_SIZE = 4 * 1024 * 1024;
const TRIAL_SIZE = 16 * 1024;
const isLong = process.env.npm_lifecycle_event === "fuzz";

const allocated = () => getHeapStatistics().used_heap_size;

/**
 * Every shape at full size takes minutes, so a small trial picks those on which a reader allocates
 * most.
 */
async function costliest({ shapes, read }) {
  await read(shapes[0], TRIAL_SIZE);
  const trials = [];
  for (const shape of shapes) {
    // With the young generation empty, no collection falls within the trial.
    gc({ type: "minor" });
    const before = allocated();
    await read(shape, TRIAL_SIZE);
    trials.push({ shape, bytes: allocated() - before });
  }
  trials.sort((a, b) => b.bytes - a.bytes);
  // At this rate it allocates more than the heap holds.
  const suspects = trials.filter(({ bytes }) => bytes > 32 * TRIAL_SIZE).slice(0, 2);
  return (suspects.length ? suspects : [trials[0]]).map(({ shape }) => shape);
}

for (const reader of READERS) {
  for (const shape of isLong ? reader.shapes : await costliest(reader)) {
    writeSync(
      1,
      `${reader.name} on ${JSON.stringify(shape.map((piece) => String(piece).slice(0, 60)))}\n`,
    );
    await reader.read(shape, FULL_SIZE);
  }
}
