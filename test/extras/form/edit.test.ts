import assert from "node:assert/strict";
import { test } from "node:test";
import { createForm } from "../../../src/extras/form/index.ts";
import { errorsOf, typed } from "./support.ts";

const form = createForm({
  n: "int",
  rows: [{ sku: "string", qty: "int default[1]", tags: "from[t.all] string[]" }],
  rowsToo: "int[]",
});
const rows = (...skus) => skus.map((sku) => ({ sku }));
const stateOf = async (text) => (await form.read(typed(text))).state;

test("adding and removing gives the state of the changed values, and leaves the old one", () => {
  const values = {
    rows: [
      { sku: "A", tags: ["x", "y"] },
      { sku: "B", tags: ["z"] },
    ],
  };
  const state = JSON.parse(JSON.stringify(form.show(values)));
  const [a, b] = values.rows;
  for (const [change, expected] of [
    [{ add: "rows" }, { rows: [a, b, {}] }],
    [
      { add: "rowsToo", remove: undefined },
      { ...values, rowsToo: [undefined] },
    ],
    [{ remove: "rows[0]" }, { rows: [b] }],
    [{ add: "rows[1].t.all" }, { rows: [a, { ...b, tags: ["z", undefined] }] }],
    [{ remove: "rows[0].t.all[0]" }, { rows: [{ ...a, tags: ["y"] }, b] }],
  ])
    assert.deepEqual(form.edit(state, change), form.show(expected));
  assert.deepEqual(state, form.show(values));
});

test("an edit clears the errors, and a name that is no list or item changes nothing", async () => {
  const state = await stateOf("n=x&rows[0].qty=0");
  const edited = form.edit(state, { add: "rows" });
  assert.deepEqual([errorsOf(edited), edited.fields.n.value], [{}, "x"]);
  assert.doesNotMatch(JSON.stringify(edited), /aria-invalid/);
  for (const change of [
    {},
    { add: "n" },
    { add: "rows[0]" },
    { add: "" },
    { remove: "rows" },
    { remove: "rows[1]" },
    { remove: "rows[0].sku" },
  ])
    assert.deepEqual(form.edit(state, change), state);
});

test("a button names a row as the page did, though blank rows have been left out", async () => {
  const state = await stateOf("rows[0].sku=&rows[1].sku=B&rows[2].sku=C");
  assert.deepEqual(form.edit(state, { remove: "rows[0]" }), form.show({ rows: rows("B", "C") }));
  assert.deepEqual(form.edit(state, { remove: "rows[1]" }), form.show({ rows: rows("C") }));
  assert.deepEqual(form.edit(state, { remove: "rows[2]" }), form.show({ rows: rows("B") }));
  assert.deepEqual(
    form.edit(state, { add: "rows[0].t.all" }),
    form.show({ rows: [{ tags: [undefined] }, ...rows("B", "C")] }),
  );

  // A row of unticked boxes sends nothing at all.
  const boxes = createForm({ rows: [{ on: "bool" }] });
  const { state: ticked } = await boxes.read(typed("rows[1].on=on"));
  assert.deepEqual(boxes.edit(ticked, { remove: "rows[0]" }), boxes.show({ rows: [{ on: true }] }));
});

test("adding a row keeps the list's blank rows where they were", async () => {
  const state = await stateOf("rows[0].sku=&rows[1].sku=B&rows[2].sku=&rows[2].qty=1");
  assert.deepEqual(
    form.edit(state, { add: "rows" }),
    form.show({ rows: [{}, { sku: "B" }, {}, {}] }),
  );
});

test("withErrors adds to a copy, by the names of nodes", async () => {
  const state = await stateOf("n=x&rows[0].sku=A");
  const before = structuredClone(state);
  const marked = form.withErrors(state, {
    n: "is odd",
    "rows[0].sku": ["a", "b"],
    rows: "c",
    "": "d",
    nope: "e",
    rowsToo: undefined,
  });
  assert.deepEqual(errorsOf(marked), {
    "": ["d", "e"],
    n: ["must be an integer", "is odd"],
    rows: ["c"],
    "rows[0].sku": ["a", "b"],
  });
  assert.equal(marked.fields.rows.items[0].fields.sku.attributes["aria-invalid"], "true");
  assert.deepEqual(state, before);
});
