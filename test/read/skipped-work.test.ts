import assert from "node:assert/strict";
import { test } from "node:test";
import { xmlBodies } from "../../src/extras/xml/index.ts";
import { createBinder } from "../../src/index.ts";
import {
  assertBinds,
  assertRefuses,
  jsonBody,
  request,
  valueOfField,
  withBody,
} from "../support.ts";
import { everyWay } from "./ways.ts";

const binders = everyWay();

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
  for (const binder of everyWay(xmlBodies)) {
    await assertBinds(field, { ...sent, binder }, { k2: 2, k9: 1, by: "A", type: "T" });
  }
});

const nested = (levels) => (levels ? [nested(levels - 1)] : 1);

test("the fast path looks once at what it reads, with no second walk for the depth", async (t) => {
  let looks = 0;
  const row = {
    get id() {
      looks++;
      return 1;
    },
  };
  t.mock.method(JSON, "parse", () => ({ rows: [row] }));
  for (const binder of binders.slice(0, 2)) {
    await valueOfField(["json", { rows: [{ id: "int" }] }], { ...jsonBody({}), binder });
    await valueOfField(["json[rows]", [{ id: "int" }]], { ...jsonBody({}), binder });
  }
  assert.equal(looks, 4);
});

test("the limit on depth holds to the level, wherever the levels are", async () => {
  const wide = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`k${n}`, "optional"]));
  // Each gives a body of `levels` + 2 levels.
  const inside = (levels) => ({ a: { b: nested(levels) } });
  const cases = [
    [["json", { a: {} }], inside],
    [["json", { a: wide }], inside],
    [["json", { a: ["partial", wide] }], inside],
    [["json", { a: ["open", {}] }], inside],
    [["json", { a: { b: "unknown" } }], inside],
    [["json", { a: "record[unknown]" }], inside],
    [["json", { a: ["anyOf", "int", "unknown"] }], inside],
    [["json", { b: "from[a.b] unknown" }], inside],
    [["json[a]", {}], inside],
    ["json[a.b] unknown", inside],
    [["json[other] optional", {}], inside],
    [["json[a]", {}], (levels) => ({ a: {}, other: nested(levels + 1) })],
    [["json", [["by[t]", { x: {} }]]], (levels) => [{ t: "x", other: nested(levels) }]],
    [(levels) => `json int${"[]".repeat(levels + 2)}`, (levels) => nested(levels + 2)],
  ];
  for (const binder of everyWay({ limits: { depth: 5 } })) {
    for (const [field, bodyOf] of cases) {
      const bind = (levels) =>
        binder.safeBind(request(jsonBody(bodyOf(levels))), {
          x: typeof field === "function" ? field(levels) : field,
        });
      assert.ok((await bind(3)).ok, JSON.stringify(field));
      assert.deepEqual(
        (await bind(4)).error?.issues.map(({ name, message }) => [name, message]),
        [["", "must have at most 5 levels (limits.depth)"]],
        JSON.stringify(field),
      );
    }
  }
});

test("a body that is too deep is one issue, and no function of the user's sees it", async () => {
  const seen = [];
  const rules = { seen: { test: (value) => seen.push(value) > 0, message: "" } };
  const binder = createBinder({ rules, limits: { depth: 2 } });
  const fields = Object.entries({ bad: "json[a] bool", own: "json[a] int seen", raw: "rawBody" });
  for (const first of [...fields, ["good", "json[a] int"]]) {
    const sent = request(jsonBody({ a: 1, b: nested(2) }));
    const { error } = await binder.safeBind(sent, Object.fromEntries([first, ...fields]));
    assert.deepEqual(
      error.issues.map(({ code }) => code),
      ["limit"],
    );
  }
  assert.deepEqual(seen, []);
});
