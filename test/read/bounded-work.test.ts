import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as tick } from "node:timers/promises";
import { createBinder } from "../../src/index.ts";
import {
  assertBinds,
  assertRefuses,
  errorOfField,
  formBody,
  jsonBody,
  valueOfField,
} from "../support.ts";

/** A binder whose rule `slow` counts its calls, and how many of them were open at once. */
function counting() {
  const seen = { calls: 0, open: 0, peak: 0 };
  async function test(value) {
    seen.calls++;
    seen.peak = Math.max(seen.peak, ++seen.open);
    await tick();
    seen.open--;
    return value !== 0;
  }
  return { seen, binder: createBinder({ rules: { slow: { test, message: "is 0" } } }) };
}

const ones = (count) => Array(count).fill(1);

test("a count past its bound is refused before any item is read", async () => {
  const { seen, binder } = counting();
  await assertRefuses(
    "json int[] maxItems[2] slow",
    { ...jsonBody([1, 2, "x"]), binder },
    "maxItems",
  );
  await assertRefuses(
    "json record[int] maxItems[1] slow",
    { ...jsonBody({ a: 1, b: 1 }), binder },
    "maxItems",
  );
  await assertRefuses("query[a] int[2] slow", { url: "?a=1,2,3", binder }, "type a");
  assert.equal(seen.calls, 0);
  await assertBinds("query[a] record[int] maxItems[1]", "?a[x]=1&a[y]=", { x: 1 });
});

test("async rules run side by side, but only so many at once, in any structure", async () => {
  const tree = {
    n: "int slow",
    get left() {
      return ["optional", tree];
    },
    get right() {
      return ["optional", tree];
    },
  };
  const grown = (depth) =>
    depth ? { n: 1, left: grown(depth - 1), right: grown(depth - 1) } : undefined;
  const bodies = [
    ["json int[] slow", ones(1000), 1000],
    ["json int[][][] slow", ones(10).map(() => ones(10).map(() => ones(10))), 1000],
    ["json record[int] slow", { ...ones(1000) }, 1000],
    [["json", tree], grown(10), 1023],
  ];
  for (const [field, json, count] of bodies) {
    const { seen, binder } = counting();
    assert.equal(
      JSON.stringify(await valueOfField(field, { ...jsonBody(json), binder })),
      JSON.stringify(json),
    );
    assert.equal(seen.calls, count);
    assert.ok(seen.peak > 8 && seen.peak <= 64, `${seen.peak} at once`);
  }
});

test("async rules stop being started once the issues are at their limit", async () => {
  const { seen, binder } = counting();
  const { issues } = await errorOfField("json int[] slow", {
    ...jsonBody(Array(5000).fill(0)),
    binder,
  });
  assert.deepEqual(
    issues.map(({ path }) => path[1]),
    [...Array(100).keys()],
  );
  assert.ok(seen.calls < 300);
});

test("pattern is not run on text that is too long, in either order", async () => {
  const sent = jsonBody({ a: `${"a".repeat(60)}!` });
  await assertRefuses("json[a] pattern[^(a+)+$] max[10]", sent, "max a");
  await assertRefuses("json[a] len[10] pattern[^(a+)+$]", sent, "len a");
  await assertRefuses("json[a] min[99] pattern[^b]", sent, "min a", "pattern a");
});

test("an error stays small, whatever the keys are", async () => {
  for (const character of ["k", "\u0001", "😀"]) {
    const key = character.repeat(5000);
    const sent = jsonBody({ [key]: { [key]: { [key]: Array(200).fill("x") } } });
    const error = await errorOfField("json record[record[record[int[]]]]", sent);
    assert.ok((await error.toResponse().arrayBuffer()).byteLength < 60_000);
    assert.ok(
      error.issues.every(({ name }) => /\[\d+\]$/.test(name) && !/\p{Surrogate}/u.test(name)),
    );
  }
  const { issues } = await errorOfField(["form closed", {}], formBody(`${"k".repeat(5000)}=1`));
  assert.deepEqual(issues[0].path, ["x", `${"k".repeat(100)}…`]);
});

test("values that would fill the heap are refused, and ordinary ones are not", async () => {
  const { status, issues } = await errorOfField(
    "json[a] bytes[]",
    jsonBody({ a: Array(400_000).fill("") }),
  );
  assert.deepEqual([status, issues.map(({ code, name }) => `${code} ${name}`)], [413, ["limit a"]]);
  const rows = Array.from({ length: 45_000 }, (_, id) => ({
    id,
    at: "2026-03-01",
    url: `https://a.example/${id}`,
    tags: ["a"],
  }));
  const field = [
    "json unique",
    [{ id: "int64", at: "date", url: "url", tags: "string[]", note: "optional" }],
  ];
  assert.equal((await valueOfField(field, jsonBody(rows))).length, rows.length);
});

test("options that do not fit the items of a list throw nothing on the way", async (t) => {
  const items = ["x", "a:b", "QQ", "Q\nQ==", "QQ=", "=", "é"];
  const atob = t.mock.method(globalThis, "atob");
  const options = ["anyOf", "bytes", "string scheme[https]", "url", "upper"];
  const [A, url] = [Uint8Array.of(65), new URL("a:b")];
  await assertBinds(["json", [options]], jsonBody(items), ["X", url, A, A, "QQ=", "=", "É"]);
  assert.equal(atob.mock.callCount(), 2);
});

test("in a tree of unique lists, a large branch is not compared again at each level", async () => {
  let spelt = 0;
  const binder = createBinder({ converters: { mark: () => ({ valueOf: () => ++spelt }) } });
  const tree = {
    mark: "mark optional",
    load: "int[] optional",
    get kids() {
      return ["unique optional", [tree]];
    },
  };
  const large = { load: ones(5000) };
  const sent = ones(20).reduce((kid) => ({ kids: [{}, kid] }), { ...large, mark: 1 });
  await valueOfField(["json", tree], { ...jsonBody(sent), binder });
  assert.equal(spelt, 0);
  const twins = jsonBody({ kids: [large, {}, large] });
  await assertRefuses(["json", tree], { ...twins, binder }, "unique kids");
});
