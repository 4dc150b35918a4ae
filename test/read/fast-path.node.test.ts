// The fast path and the readers give the same answers, so no other test notices if ordinary input
// falls off the fast path. These count how often the readers are called.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { xmlBodies } from "../../src/extras/xml/index.ts";
import { createBinder } from "../../src/index.ts";
import { Run } from "../../src/read/run.ts";
import { JSON_INPUT } from "../../src/wire/input/json.ts";
import { formBody, jsonBody, request, withBody } from "../support.ts";
import { everyWay, readersOnly } from "./ways.ts";

const [generating, notGenerating] = everyWay(xmlBodies);

/** How many values the readers read in a bind that must succeed. */
async function readerCalls(t, descriptor, sent, binder = generating) {
  const plan = binder.compile(descriptor);
  const { mock } = t.mock.method(Run.prototype, "read");
  try {
    await plan.bind(request(sent), sent.context);
  } finally {
    mock.restore();
  }
  return mock.callCount();
}

async function assertFast(t, field, sent) {
  for (const binder of [generating, notGenerating]) {
    const calls = await readerCalls(t, { x: field }, sent, binder);
    assert.equal(calls, 0, `${inspect(field)} on ${inspect(sent)}`);
  }
}

const SCALARS = [
  ["string", "Ada"],
  ["trim lower min[2] max[20] pattern[^a]", " Ada "],
  ["enum[on,off]", "on"],
  ["email", "ada@example.com"],
  ["uuid", "0b0e7f1c-5a53-4c5e-9d0a-3f3c1b6f7a10"],
  ["url", "https://example.com/a"],
  ["int min[1] max[99]", 42],
  ["int64", 42],
  ["number", 1.5],
  ["decimal", "1.50"],
  ["bool", true],
  ["date", "2026-03-01T10:00:00Z"],
  ["unix", 1_700_000_000],
  ["bytes", "QUJD"],
];

test("every common scalar takes the fast path, from every common source", async (t) => {
  for (const [tag, value] of SCALARS) {
    const pair = `a=${encodeURIComponent(value)}`;
    await assertFast(t, `query[a] ${tag}`, `?${pair}`);
    await assertFast(t, `header[a] ${tag}`, { headers: { a: value } });
    await assertFast(t, `cookie[a] ${tag}`, { headers: { cookie: pair } });
    await assertFast(t, `param[a] ${tag}`, { context: { params: { a: String(value) } } });
    await assertFast(t, `form[a] ${tag}`, formBody(pair));
    await assertFast(t, `json[a] ${tag}`, jsonBody({ a: value }));
    await assertFast(t, ["json", [{ a: tag }]], jsonBody([{ a: value }]));
    await assertFast(t, ["body", { a: tag }], withBody("text/xml", `<r><a>${value}</a></r>`));
  }
});

test("so do absent values, defaults and null", async (t) => {
  const shape = { a: "int optional", b: "int default[7]", c: "int nullable", d: "optional" };
  await assertFast(t, ["json", shape], jsonBody({ c: null, d: null }));
  await assertFast(t, "query[a] int optional", "");
  await assertFast(t, "query[a] default[x]", "");
});

test("so do lists, shapes and unions in JSON", async (t) => {
  const tree = {
    id: "int",
    get kids() {
      return ["optional", [tree]];
    },
  };
  const wide = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`k${n}`, "int"]));
  const cases = [
    ["int[] minItems[1] maxItems[5] unique", [1, 2]],
    ["number[2][]", [[1.5, 2]]],
    ["set[string]", ["a", "b"]],
    ["unknown", { any: [1] }],
    [
      { name: "from[full_name]", inner: { n: "int" } },
      { full_name: "a", inner: { n: 1 } },
    ],
    [
      { from: "int", to: "int gtField[from]" },
      { from: 1, to: 2 },
    ],
    [
      { 200: "int", 404: "int" },
      { 200: 1, 404: 2 },
    ],
    [["partial", { a: "int", b: "int" }], { b: 1 }],
    [["partial", wide], { k29: 1, k3: 2 }],
    ["prefix[id_] int", "id_7"],
    [["open", { a: "int" }], { a: 1, more: 2 }],
    [["closed", { a: "int" }], { a: 1 }],
    [["by[kind] default[a]", { a: { n: "int" } }], { n: 1 }],
    [["by[kind] otherwise[b]", { a: {}, b: { sent: "from[kind]" } }], { kind: "c" }],
    [["minItems[1]", { a: "from[a\\.b] optional" }], { "a.b": "x" }],
    [["by[kind]", { a: { n: "int" }, b: { s: "string" } }], { kind: "b", s: "x" }],
    [
      ["", [["anyOf", "int", "string", "int[]", { a: "int" }]]],
      [1, "a", [1], { a: 1 }],
    ],
    [tree, { id: 1, kids: [{ id: 2, kids: [{ id: 3 }] }] }],
  ];
  for (const [a, value] of cases) await assertFast(t, ["json", { a }], jsonBody({ a: value }));
});

test("so do lists and shapes in text, and the fields of a group", async (t) => {
  await assertFast(t, "query[a] int[]", "?a=1&a=2,3");
  await assertFast(t, ["query[f]", { min: "int" }], "?f[min]=1");
  await assertFast(t, ["form[a]", [{ n: "int" }]], formBody("a[0][n]=1&a[1][n]=2"));
  await assertFast(t, { page: "query[page] int" }, "?page=1");
});

test("what the fast path leaves to the readers does not take the rest with it", async (t) => {
  const mine = createBinder({ rules: { fine: { test: () => true, message: "" } } });
  const rows = Array(10).fill({ n: 1 });
  const beside = { own: "query[a] fine", rows: ["json", [{ n: "int" }]] };
  assert.equal(await readerCalls(t, beside, { ...jsonBody(rows), url: "?a=1" }, mine), 1);
  // The record alone.
  const holder = { x: ["json", { rows: [{ n: "int" }], names: "record[int]" }] };
  assert.equal(await readerCalls(t, holder, jsonBody({ rows, names: { a: 1 } })), 1);
});

test("in the readers, a plain scalar inside a list or a shape costs no call", async (t) => {
  const binder = readersOnly();
  for (const [tag, value] of SCALARS) {
    const field = [{ a: tag, list: [tag] }];
    // The outer list, the shape and the inner list.
    const sent = jsonBody([{ a: value, list: [value, value] }]);
    assert.equal(await readerCalls(t, { x: ["json", field] }, sent, binder), 3, tag);
    const pair = formBody(`a=${encodeURIComponent(value)}`);
    assert.equal(await readerCalls(t, { x: ["form", { a: tag }] }, pair, binder), 1, tag);
  }
});

test("the scalar options of a union cost no call, whether they fit or fail", async (t) => {
  const binder = readersOnly();
  const items = [["anyOf", "date", "url", "trim bool", "email", "uuid", "int min[5]", "string"]];
  // The list and its items.
  assert.equal(await readerCalls(t, { x: ["json", items] }, jsonBody(["x", 7]), binder), 3);
  assert.equal(await readerCalls(t, { x: ["form[a]", items] }, formBody("a=x&a=y"), binder), 3);
});

test("in XML, an option that lacks a required key is not read", async (t) => {
  const field = [
    "body[a] anyOf",
    { n: "int", x: "int" },
    { n: "int", y: "int" },
    { n: "int", z: "bool" },
  ];
  const sent = withBody("text/xml", '<r><a n="1"/></r>');
  // The union, the last option, and its absent boolean twice: as missing, and as false.
  assert.equal(await readerCalls(t, { x: field }, sent), 4);
});

test("once the results are large, the absent members of wide rows are not looked up", async (t) => {
  const row = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`k${n}`, "int optional"]));
  const rows = { a: "json[a] int[][]", b: ["json[b]", [{ ...row, d: "int default[1]" }]] };
  const child = t.mock.method(JSON_INPUT, "child").mock;
  for (const binder of everyWay()) {
    const plan = binder.compile(rows);
    const sent = (a) => request(jsonBody({ a, b: [{ k7: 7, other: 1 }] }));
    const small = await plan.bind(sent([]));
    child.resetCalls();
    const large = await plan.bind(sent(Array(160_000).fill([])));
    assert.deepEqual(Object.entries(large.b[0]), Object.entries(small.b[0]));
    assert.deepEqual(
      child.calls.map((call) => call.arguments[1].key),
      ["k7", "d"],
    );
  }
});
