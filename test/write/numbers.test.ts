import assert from "node:assert/strict";
import { test } from "node:test";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { z } from "zod";
import { createClient, toRequest } from "../../src/extras/client/index.ts";
import { formats } from "../../src/extras/format/index.ts";
import { operation } from "../../src/extras/openapi/index.ts";
import { toSchema } from "../../src/extras/schema/index.ts";
import { compile, createBinder, handler } from "../../src/index.ts";
import { holds } from "../fuzz/properties.ts";
import { assertBinds, jsonBody, request } from "../support.ts";
import { assertRefuses, assertSends, outcome } from "./support.ts";

const BIG = 2n ** 63n - 1n;
const ID = "int64 asNumber";

async function received(field, value, init) {
  const get = compile({}, { method: "GET", path: "/", returns: { 200: field } });
  const api = createClient(
    { get },
    { baseUrl: "http://localhost", fetch: handler(get, () => value) },
  );
  return (await api.get({}, init)).body;
}

const digits = fc.bigInt(0n, 10n ** 40n).map(String);
const decimals = fc
  .tuple(fc.constantFrom("", "-"), digits, digits, fc.constantFrom("", "0", "000"))
  .map(([sign, whole, fraction, zeros]) => `${sign}${whole}.${fraction}1${zeros}`);
const row = fc.record(
  { a: fc.bigInt(-BIG - 1n, BIG), b: fc.bigInt(0n, 2n ** 64n - 1n), c: decimals, d: fc.string() },
  { noNullPrototype: true },
);

holds(
  "asNumber writes the exact digits, and the client reads them",
  fc.array(row),
  async (rows) => {
    const field = [{ a: ID, b: "uint64 asNumber", c: "decimal asNumber", d: "string" }];
    const texts = rows.map(
      ({ a, b, c, d }) => `{"a":${a},"b":${b},"c":${c},"d":${JSON.stringify(d)}}`,
    );
    assert.equal(await outcome(field, rows), `[${texts}]`);
    assert.deepEqual(await received(field, rows), rows);
  },
);

test("asNumber holds in every kind of field", async () => {
  const many = Array.from({ length: 9000 }, (_, index) => BIG - BigInt(index));
  for (const [field, value, text] of [
    [ID, BIG, `${BIG}`],
    ["int64[] asNumber", many, `[${many}]`],
    [["asNumber", ["int64 nullable"]], [BIG, null, 1n], `[${BIG},null,1]`],
    ["map[int64,int64] asNumber", new Map([[BIG, BIG]]), `{"${BIG}":${BIG}}`],
    [["open[int64] asNumber", { a: "int64" }], { a: BIG, b: BIG }, `{"a":"${BIG}","b":${BIG}}`],
    [["open[int64]", { a: "int64" }], { a: BIG, b: BIG }, `{"a":"${BIG}","b":"${BIG}"}`],
    [["anyOf", "string", ID], BIG, `${BIG}`],
    [["anyOf asNumber", "int64", "decimal"], "0.10", "0.10"],
    [["by[v] int64 asNumber", { [BIG]: {} }], { v: BIG }, `{"v":${BIG}}`],
    [{ a: `from[x.a] ${ID}`, b: `from[x.a] ${ID}` }, { a: BIG, b: BIG }, `{"x":{"a":${BIG}}}`],
    ["decimal asNumber", `1${"0".repeat(400)}`, `1${"0".repeat(400)}`],
    ["decimal asNumber", "0.0000001", "0.0000001"],
  ]) {
    assert.equal(await outcome(field, value), text);
    assert.deepEqual(await received(field, value), value);
  }
  assert.equal(await outcome({ a: `${ID} default[${BIG}]` }, {}), `{"a":${BIG}}`);
});

test("fields that share a place keep their digits, and must agree in all of them", async () => {
  await assertRefuses(
    { a: `from[x] ${ID}`, b: `from[x] ${ID}` },
    { a: BIG, b: BIG - 1n },
    "b is written to x",
  );
  // So many entries are text already when the second field is merged into them.
  const a = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`"${index}`, BIG]));
  const text = await outcome(
    { a: "from[x] record[int64] asNumber", b: "from[x.b] int" },
    { a, b: 1 },
  );
  assert.equal(
    text.replaceAll(`:${BIG},`, ":0,"),
    JSON.stringify({ x: { ...a, b: 1 } }, (_, one) => (one === BIG ? 0 : one)),
  );
});

test("items keep their digits, as lines and as events", async () => {
  for (const accept of ["application/x-ndjson", "text/event-stream"]) {
    const items = await received("stream[int64] asNumber", [BIG, 1n], { headers: { accept } });
    const read = [];
    for await (const item of items) read.push(item);
    assert.deepEqual(read, [BIG, 1n]);
  }
});

test("a locale leaves the digits of asNumber alone", async () => {
  const binder = createBinder(formats, { locale: "ar-EG" });
  for (const field of [ID, `${ID} locale[de]`]) {
    const route = binder.handler({ a: `json[a] ${field}` }, ({ a }) => a, {
      returns: { 200: field },
    });
    assert.equal(await (await route(request(jsonBody(`{"a":-${BIG}}`)))).text(), `-${BIG}`);
  }
});

test("asNumber changes nothing in reading", async () => {
  for (const sent of [`?a=${BIG}`, jsonBody(`{"a":${BIG}}`), jsonBody({ a: `${BIG}` })])
    await assertBinds(`query[a] json[a] ${ID}`, sent, BIG);
  const [plain, marked] = ["int64", ID].map((a) => toSchema({ a })["~standard"]);
  assert.deepEqual(marked.validate({ a: 5 }), { value: { a: 5n } });
  for (const side of ["input", "output"]) {
    const describe = ({ jsonSchema }) => jsonSchema[side]({ target: "draft-2020-12" });
    assert.deepEqual(describe(marked), describe(plain));
  }
});

test("asNumber is refused where there are no exact digits to write", () => {
  const binder = createBinder(formats, { converters: { money: Number } });
  const tags = [
    "",
    "int",
    "date",
    "string[]",
    "unknown",
    "money",
    "int64 prefix[a]",
    "int64 format[decimal]",
  ];
  for (const field of [
    ...tags.map((tag) => `json[a] asNumber ${tag}`),
    ...["file[a]", "query[?a]", "paging", "rawBody", "multipart"].map(
      (source) => `${source} asNumber`,
    ),
    ["json asNumber", { a: "int64" }],
    ["json asNumber open", {}],
    ["json asNumber open[int]", {}],
    ["json asNumber by[k]", { a: {} }],
    ["json asNumber anyOf", "int64", "string"],
  ]) {
    assert.throws(
      () => binder.compile({ field }),
      { name: "DescriptorError", message: /asNumber/ },
      `${field}`,
    );
  }
  const returns = { 200: { a: [ID, z.bigint()] } };
  assert.throws(() => compile({}, { returns }), /asNumber does not apply/);
});

test("a user's asNumber takes the place of the word", async () => {
  const binder = createBinder({ rules: { asNumber: { test: (text) => /^\d+$/.test(text) } } });
  await assertBinds("query[a] asNumber", { url: "?a=1", binder }, "1");
  const route = binder.handler({}, () => 1n, { returns: { 200: ID } });
  assert.equal(await (await route(request())).text(), '"1"');
});

test("OpenAPI has a number for asNumber, and no member or example that it would round", () => {
  const field = {
    a: `${ID} enum[1,2] example[2]`,
    b: `uint64 asNumber enum[1,${BIG}] example[${BIG}]`,
    c: "decimal asNumber example[19.90]",
  };
  const { content } = operation(compile({}, { returns: { 200: field } })).responses[200];
  assert.deepEqual(content["application/json"].schema.properties, {
    a: { type: "integer", format: "int64", enum: [1, 2], examples: [2] },
    b: { type: "integer", format: "uint64", minimum: 0 },
    c: { type: "number", format: "decimal", examples: [19.9] },
  });
});

test("an integer type takes a bigint in its range", async () => {
  await assertSends(
    { a: "int", b: "uint8[]", c: "int enum[1,2]" },
    { a: -3n, b: [255n], c: 2n },
    { a: -3, b: [255], c: 2 },
  );
  await assertSends("map[int,int]", new Map([[1n, 2n]]), { 1: 2 });
  await assertSends(["by[v] int", { 1: {} }], { v: 1n }, { v: 1 });
  for (const [field, value] of [
    ["int", 2n ** 53n],
    ["int", 10n ** 400n],
    ["uint8", 256n],
    ["uint", -1n],
    ["int enum[1,2]", 3n],
    ["number", 1n],
    ["duration", 1n],
  ]) {
    await assertRefuses(field, value, "the value must be");
  }
});

holds(
  "decimal takes an ORM's object, also with an exponent",
  decimals,
  fc.integer({ min: -90, max: 90 }),
  async (text, exponent) => {
    const value = new Decimal(`${text}e${exponent}`);
    await assertSends("decimal", value, value.toFixed());
    assert.equal(await outcome("decimal asNumber", value), value.toFixed());
  },
);

test("decimal takes no other object", async () => {
  const others = [
    [1],
    Buffer.from("1"),
    {},
    Object.create(null),
    new Date(0),
    { toString: () => 1 },
    { toString: () => "1,2" },
  ];
  for (const value of [
    ...others,
    ...["NaN", "Infinity", "1e9999"].map((text) => new Decimal(text)),
  ])
    await assertRefuses("decimal asNumber", value, "the value must be a decimal");
});

test("in a union, an ORM's value counts only where no option fits otherwise", async () => {
  const price = new Decimal("1.5");
  const inner = ["anyOf", "int", "bool"];
  for (const [field, value, json] of [
    [["anyOf", "int", "int64"], 3n, "3"],
    [["anyOf", "int", "unknown"], 3n, "3"],
    [["anyOf", "string", "int"], 3n, 3],
    [["anyOf", "decimal", { e: "int" }], price, { e: 0 }],
    [["anyOf", "int", "decimal"], price, "1.5"],
    // The second option fits only once a number may stand for an int64.
    [
      ["anyOf", { a: "int", b: "int" }, { a: "int64", b: "int64" }],
      { a: 1n, b: 2 },
      { a: "1", b: "2" },
    ],
    [["anyOf", { a: inner }, { a: "int64" }], { a: 1n }, { a: "1" }],
    [
      ["anyOf", "bool", { a: inner, b: ["anyOf", "int", "int64"] }],
      { a: 1n, b: 2n },
      { a: 1, b: "2" },
    ],
    [["anyOf", z.string().refine(async () => true), "int"], 3n, 3],
  ]) {
    await assertSends(field, value, json);
  }
});

test("the last round of nested unions reads each value a bounded number of times", async () => {
  const node = {
    get next() {
      return union;
    },
  };
  const union = [
    "anyOf",
    "int",
    node,
    {
      get next() {
        return union;
      },
      more: "optional",
    },
  ];
  let reads = 0;
  const nest = (depth, inner = depth ? nest(depth - 1) : 1n) => ({
    get next() {
      reads++;
      return inner;
    },
  });
  assert.equal(await outcome(union, nest(59)), `${'{"next":'.repeat(60)}1${"}".repeat(60)}`);
  assert.ok(reads < 60 * 400, `${reads} reads`);
});

test("toRequest sends the digits as a number in JSON, and as they are in text", async () => {
  const plan = compile({
    ids: "json[ids] int64[] asNumber",
    first: `json[x.a] ${ID}`,
    again: `json[x.a] ${ID}`,
    filter: ["query[filter] asJson", { min: "decimal asNumber" }],
    after: `query[after] ${ID}`,
  });
  const values = { ids: [BIG, 1n], first: BIG, again: BIG, filter: { min: "1.50" }, after: BIG };
  const send = (given) => toRequest(plan, given, { url: "http://localhost/" });
  const sent = send(values);
  assert.equal(await sent.clone().text(), `{"ids":[${BIG},1],"x":{"a":${BIG}}}`);
  assert.deepEqual([...new URL(sent.url).searchParams.values()], ['{"min":1.50}', `${BIG}`]);
  assert.deepEqual(await plan.bind(sent), values);
  assert.throws(() => send({ ...values, again: BIG - 1n }), /another value/);
  // A request takes no ORM's values.
  assert.throws(
    () => toRequest({ a: "json[a] int" }, { a: 1n }, { url: "http://localhost/" }),
    TypeError,
  );
});
