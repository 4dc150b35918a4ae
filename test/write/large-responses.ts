// Run in a process with a small heap. Each value repeats one item, so that only writing it can fill
// the heap.
import assert from "node:assert/strict";
import { z } from "zod";
import { createBinder } from "../../src/index.ts";

const columns = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`c${n}`, "int optional"]));
const row = ["anyOf", { id: "int" }, { sku: "string" }];
const tree = ["anyOf", "int"];
tree.push([tree], ["record", tree]);
const waiting = {
  "~standard": { version: 1, vendor: "test", validate: async (value) => ({ value }) },
};
const wide = Array(30).fill([]);

const repeated = (item, count) => [
  Array(count).fill(item),
  `[${`${JSON.stringify(item)},`.repeat(count).slice(0, -1)}]`,
];
const keyed = (item, count) => {
  const value = {};
  for (let n = 0; n < count; n++) value[`k${n}`] = item;
  return [value, JSON.stringify(value)];
};

const CASES = {
  numbers: ["int[]", () => repeated(1, 300_000)],
  unknown: ["unknown", () => repeated([12.34, 45.67], 140_000)],
  "lists of lists": [[[["int"]]], () => repeated([[1], [2]], 150_000)],
  "sparse rows": [[columns], () => repeated({ c7: 1 }, 50_000)],
  "numbers as keys": [[{ 200: "int optional", 999: "int" }], () => repeated({ 999: 1 }, 25_000)],
  records: ["record[int[][]]", () => keyed([[1], [2], [3]], 40_000)],
  "open rows": [[["open", { ts: "int" }]], () => repeated({ ts: 1, a: [1], b: [2] }, 60_000)],
  "one open shape": [["open", {}], () => keyed([[1], [2], [3]], 40_000)],
  unions: [[row], () => repeated({ sku: "a" }, 50_000)],
  "a recursive union": [tree, () => repeated({ a: [1] }, 30_000)],
  "wide items of a recursive union": [
    tree,
    () => [Array.from({ length: 4000 }, () => [...wide]), repeated(wide, 4000)[1]],
  ],
  "a schema": [[z.array(z.array(z.number()))], () => repeated([[1], [2]], 50_000)],
  "a schema that waits": [[waiting], () => repeated([1], 50_000)],
};

for (const [name, [field, make]] of Object.entries(CASES)) {
  const [value, expected] = make();
  for (const generate of [true, false]) {
    console.log(`${name}, generate: ${generate}`);
    const route = createBinder({ generate }).handler({}, () => value, { returns: { 200: field } });
    const response = await route(new Request("http://localhost/"));
    assert.ok((await response.text()) === expected, `${name} is written wrongly`);
  }
}
