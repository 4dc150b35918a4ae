import assert from "node:assert/strict";
import { test } from "node:test";
import { createBinder } from "../../src/index.ts";
import { writeField } from "../../src/write/values/field.ts";
import { request } from "../support.ts";

/**
 * Sends a value, and counts the calls of generated writers and the values that they handed to the
 * walk. It wraps the walk among the constants that generated code is given.
 */
async function countWhileSending(t, field, value) {
  const counts = { generated: 0, walked: 0 };
  const counting =
    (name, work) =>
    (...args) => {
      counts[name]++;
      return work(...args);
    };
  const RealFunction = Function;
  function countingFunction(...source) {
    const make = new RealFunction(...source);
    return (...constants) => {
      if (!constants.includes(writeField)) return make(...constants);
      const wrapped = constants.map((one) => (one === writeField ? counting("walked", one) : one));
      const made = make(...wrapped);
      return made.with(0, counting("generated", made[0]));
    };
  }
  const { mock } = t.mock.method(globalThis, "Function", countingFunction);
  const route = createBinder().handler({}, () => value, { returns: { 200: field } });
  const response = await route(request());
  mock.restore();
  assert.equal(await response.text(), JSON.stringify(value));
  return counts;
}

test("generated code writes ordinary rows without the walk", async (t) => {
  const row = {
    id: "int",
    name: "string",
    role: "enum[admin,member]",
    active: "bool",
    score: "number nullable",
    note: "optional",
    "@odata.etag": "string",
    tags: "string[]",
    address: ["optional", { zip: "string" }],
    pay: ["by[kind]", { card: { last4: "string" }, cash: {} }],
  };
  const rows = Array.from({ length: 5000 }, (_, id) => ({
    id,
    name: "Ada",
    role: "admin",
    active: true,
    score: id % 2 ? null : 0.5,
    "@odata.etag": "a",
    tags: ["a", "b"],
    address: id % 2 ? undefined : { zip: "1" },
    pay: id % 2 ? { kind: "cash" } : { kind: "card", last4: "1234" },
  }));
  const counts = await countWhileSending(t, { rows: [row] }, { rows });
  assert.deepEqual(counts, { generated: 1, walked: 0 });
});

test("a value that must be printed goes to the walk alone, without its row", async (t) => {
  const rows = [1, 2, 3].map((id) => ({ id, at: new Date(0), until: new Date(0) }));
  const counts = await countWhileSending(t, [{ id: "int", at: "date", until: "date" }], rows);
  assert.deepEqual(counts, { generated: 1, walked: 6 });
});
