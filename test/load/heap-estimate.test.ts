import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";

/** In bytes for each byte of the body. Of a full one, the limit allows 16 and 128 MB hold 30. */
const MOST_UNCOUNTED = 13;
const MOST_OVERSTATED = 1.5;

test("the heap estimate is near the measured heap of generated bodies, in both directions", () => {
  const isLong = process.env.npm_lifecycle_event === "fuzz";
  const seeds = Array.from({ length: isLong ? 400 : 24 }, (_, index) => 125 + index);
  // While V8 optimizes in the background, it may keep the last body's values alive.
  const flags = ["--expose-gc", "--no-concurrent-recompilation"];
  const script = [...flags, join(import.meta.dirname, "measure-heap.ts"), ...seeds];
  const { status, stdout, stderr } = spawnSync(process.execPath, script, { encoding: "utf8" });
  assert.equal(status, 0, stderr.slice(0, 1000));
  const lines = stdout.trim().split("\n");
  assert.equal(lines.length, seeds.length);
  // A body that was refused leaves no result to measure.
  const bound = lines.filter((line) => !JSON.parse(line).issue);
  assert.ok(bound.length >= 0.98 * seeds.length, `only ${bound.length} bodies were bound`);
  for (const line of bound) {
    const { estimated, measured } = JSON.parse(line);
    assert.ok(measured - estimated < MOST_UNCOUNTED, `too low: ${line}`);
    assert.ok(estimated < MOST_OVERSTATED * measured, `too high: ${line}`);
  }
});
