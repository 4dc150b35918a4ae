// Run with a capped heap. It names each case before it reads it, so that the last line tells which one ended it.
import { writeSync } from "node:fs";
import { READERS } from "./worst-cases.ts";

const FULL_SIZE = 4 * 1024 * 1024;
const TRIAL_SIZE = 16 * 1024;
const isLong = process.env.npm_lifecycle_event === "fuzz";

/** Every shape at full size takes minutes, so a small trial picks those that a reader spends longest on. */
async function costliest({ shapes, read, isParser }) {
  const trials = [];
  for (const shape of shapes) {
    const start = performance.now();
    await read(shape, TRIAL_SIZE);
    trials.push({ shape, time: performance.now() - start });
  }
  trials.sort((a, b) => b.time - a.time);
  return trials.slice(0, isParser ? 3 : 1).map(({ shape }) => shape);
}

for (const reader of READERS) {
  for (const shape of isLong ? reader.shapes : await costliest(reader)) {
    writeSync(1, `${reader.name} on ${JSON.stringify(shape.map((piece) => String(piece).slice(0, 60)))}\n`);
    await reader.read(shape, FULL_SIZE);
  }
}
