import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { READERS, untried } from "./worst-cases.ts";

test("the worst cases cover every word that reads a value", () => {
  assert.deepEqual(untried.sort(), ["accept", "anyOf", "by", "closed", "from", "open", "partial"]);
});

test("no word or parser throws or fills a 128 MB heap on a body within the limits", () => {
  const walk = [
    "--max-old-space-size=128",
    "--min-semi-space-size=16",
    "--expose-gc",
    join(import.meta.dirname, "walk.ts"),
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, walk, { encoding: "utf8" });
  const cases = stdout.trim().split("\n");
  assert.equal(status, 0, `${cases.at(-1)}\n${stderr.slice(0, 1000)}`);
  assert.ok(cases.length >= READERS.length);
});
