import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";

/** The limit is 16 bytes for each byte of a full body, and a 128 MB heap holds about 30. */
const MOST_UNCOUNTED = 13;
const MOST_OVERSTATED = 2;

test("the heap estimate is near the measured heap of generated bodies, in both directions", () => {
  const isLong = process.env.npm_lifecycle_event === "fuzz";
  const seeds = Array.from({ length: isLong ? 400 : 24 }, (_, index) => 125 + index);
  const script = ["--expose-gc", join(import.meta.dirname, "measure-heap.ts"), ...seeds];
  const { status, stdout, stderr } = spawnSync(process.execPath, script, { encoding: "utf8" });
  assert.equal(status, 0, stderr.slice(0, 1000));
  const lines = stdout.trim().split("\n");
  assert.equal(lines.length, seeds.length);
  for (const line of lines) {
    const { issue, estimated, measured } = JSON.parse(line);
    assert.equal(issue, undefined, line);
    assert.ok(measured - estimated < MOST_UNCOUNTED, `too low: ${line}`);
    assert.ok(estimated < MOST_OVERSTATED * measured, `too high: ${line}`);
  }
});
