import assert from "node:assert/strict";
import { test } from "node:test";
import { xmlBodies } from "../../src/extras/xml/index.ts";
import { createBinder } from "../../src/index.ts";
import { assertBinds, assertRefuses, jsonBody, valueOfField, withBody } from "../support.ts";

const binders = [createBinder(), createBinder({ generate: false })];

test("ranking looks at no item past maxItems", () => {
  let looks = 0;
  const row = {
    get id() {
      looks++;
      return 1;
    },
  };
  const field = ["anyOf maxItems[3]", [{ id: "int", a: "int" }], [{ id: "int", b: "int" }]];
  assert.equal(binders[0].validate(Array(1000).fill(row), field).length, 1);
  assert.equal(looks, 2 * 3);
});

test("an option that lacks a required key, or has another's tag, is not read", async () => {
  const seen = [];
  const binder = createBinder({ rules: { seen: { test: (n) => seen.push(n) > 0, message: "" } } });
  const options = [
    { n: "int seen", absent: "int" },
    { n: "int seen", type: "enum[a]" },
    { n: "int seen", type: "enum[b]" },
  ];
  const sent = { ...jsonBody({ n: 1, type: "b" }), binder };
  await assertBinds(["json anyOf", ...options], sent, { n: 1, type: "b" });
  assert.deepEqual(seen, [1]);
});

test("an option is still read where its key has a default, a transform or a hook", async () => {
  const other = { z: "int" };
  await assertBinds(["json anyOf", other, { a: "default[x]" }], jsonBody({}), { a: "x" });
  await assertBinds(["json anyOf", other, { a: "lower enum[x]" }], jsonBody({ a: "X" }), {
    a: "x",
  });
  const binder = createBinder({ hook: ({ name }) => (name === "z" ? { raw: 1 } : undefined) });
  await assertBinds(["json anyOf", { a: "int" }, other], { ...jsonBody({}), binder }, { z: 1 });
});

test("what a failed option has built does not count against the heap", async () => {
  const blobs = Array(100_000).fill("QQ");
  const options = ["bool", "date", "int"].map((last) => ({ blobs: "bytes[]", last }));
  const value = await valueOfField(["json anyOf", ...options], jsonBody({ blobs, last: 1 }));
  assert.equal(value.blobs.length, blobs.length);
});

test("a wide partial shape reads the keys that were sent, in the order of the shape", async () => {
  const columns = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`k${n}`, "int"]));
  const field = ["json partial", { ...columns, twin: "int from[k1]", deep: "int from[a.b]" }];
  for (const binder of binders) {
    const sent = (value) => ({ ...jsonBody(value), binder });
    const value = await valueOfField(field, sent({ a: { b: 3 }, k20: 2, other: 0, k1: 1 }));
    assert.equal(JSON.stringify(value), '{"k1":1,"k20":2,"twin":1,"deep":3}');
    await assertRefuses(field, sent({ k11: "x", k2: null }), "type k2", "type k11");
  }
});

test("in XML, it also finds a prefixed name and an xsi:type", async () => {
  const columns = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`k${n}`, "int"]));
  const field = ["body partial", { ...columns, by: "from[dc:creator]", type: "string" }];
  const xsi = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="T"';
  const sent = withBody(
    "text/xml",
    `<r ${xsi} k9="1"><dc:creator>A</dc:creator><p:k2>2</p:k2></r>`,
  );
  for (const generate of [true, false]) {
    const binder = createBinder(xmlBodies, { generate });
    await assertBinds(field, { ...sent, binder }, { k2: 2, k9: 1, by: "A", type: "T" });
  }
});
