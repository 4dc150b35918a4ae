import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { CASES } from "./structures.ts";
import { READERS, untried } from "./worst-cases.ts";

test("the worst cases cover every word that reads a value", () => {
  assert.deepEqual(untried.sort(), [
    "accept",
    "anyOf",
    "by",
    "closed",
    "credential",
    "from",
    "open",
    "otherwise",
    "partial",
  ]);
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

test("no collection of small values fills a 128 MB heap, or makes a long response", () => {
  // All of them take minutes.
  const stride = process.env.npm_lifecycle_event === "fuzz" ? 1 : 13;
  const numbers = [...CASES.keys()].filter((number) => number % stride === 0);
  const walk = ["--max-old-space-size=128", join(import.meta.dirname, "structures.ts"), ...numbers];
  const { status, stdout, stderr } = spawnSync(process.execPath, walk, { encoding: "utf8" });
  assert.equal(status, 0, `${stdout.trim().split("\n").at(-1)}\n${stderr.slice(0, 1000)}`);
  assert.equal(stdout.match(/ ms$/gm).length, numbers.length);
});
