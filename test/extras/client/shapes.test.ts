import assert from "node:assert/strict";
import { test } from "node:test";
import { z } from "zod";
import { attempt } from "../../../src/base/objects.ts";
import { toRequest } from "../../../src/extras/client/index.ts";
import { formats } from "../../../src/extras/format/index.ts";
import { bind, compile, createBinder, handler } from "../../../src/index.ts";
import { cases } from "../../fuzz/grammar.ts";
import { holdsWith, SKIPPED } from "../../fuzz/properties.ts";

const url = "http://localhost/";
const send = (descriptor, values, target) => toRequest(descriptor, values, { url, ...target });

async function assertReturns(descriptor, values, target) {
  assert.deepEqual(await bind(send(descriptor, values, target), descriptor), values);
}

/** Sources, with the share of all values that each must be able to carry. */
const PLACES = [
  ["json", 1],
  ["json[a.b]", 1],
  ["body[x]", 1],
  ["query[x] asJson", 1],
  ["form[x] asJson", 1],
  ["cookie[x] asJson", 1],
  ["query[x]", 0.7],
  ["form[x]", 0.7],
  ["form[x]", 0.7, { upload: "file[upload] string" }],
  ["header[x]", 0.2],
  ["cookie[x]", 0.2],
];

for (const [source, share, others] of PLACES) {
  holdsWith(
    { checked: share, runs: 150, longRuns: 5000 },
    `any field comes back from ${source}${others ? " in multipart" : ""}, or is refused by name`,
    cases,
    async ({ field, value }) => {
      // A header or a cookie has no keys.
      const plan =
        share < 0.5
          ? attempt(() => compile({ x: [source, field] }))
          : compile({ x: [source, field], ...others });
      if (!plan) return SKIPPED;
      const values = { x: value, ...(others && { upload: "a\nb" }) };
      let request: Request;
      try {
        request = send(plan, values);
      } catch (error) {
        if (share === 1) throw error;
        assert.match(String(error), /^TypeError: x cannot be sent: /);
        return SKIPPED;
      }
      assert.deepEqual(await plan.bind(request), values);
    },
  );
}

test("text that would read as another option or value is refused", () => {
  const cases = [
    [["query[x] anyOf", "int", "string"], "7"],
    [["query[x] anyOf", "string", "int"], 7],
    [["query[x] anyOf", "int max[5]", "string"], 7],
    [["json[x] anyOf", "string", "date"], new Date(0)],
    [["query[x] anyOf", { a: "int" }, { a: "string" }], { a: "1" }],
    [["json[x] open", { a: "int from[b]" }], { a: 1, b: 2 }],
    [["query[x] optional", { a: "int optional" }], {}],
    [["query[x] partial", { a: "nullable" }], { a: "" }],
    ["query[x] clearable", ""],
    ["query[x] unknown", null],
    ["query[x] record[string[]]", { a: [""] }],
    ["json[x] set[int]", [1, 1]],
    ["header[x] string[]", ["a", ""]],
  ];
  for (const [x, value] of cases) {
    assert.throws(
      () => send({ x }, { x: value }),
      /^TypeError: x cannot be sent/,
      JSON.stringify(x),
    );
  }
});

test("what text can tell apart is sent", async () => {
  const cases = [
    [
      ["query[x]", ["enum[a] nullable"]],
      ["a", null],
    ],
    [["query[x] anyOf", "int", "int[]"], [7]],
    [["query[x] anyOf", "int max[5]", "string"], "7"],
    [["json[x] anyOf", "int max[5]", "prefix[n] int"], 7],
    [["query[x] anyOf", z.email(), "int"], 7],
    [["query[x] anyOf", "unix", { gte: "unix" }], { gte: new Date(5000) }],
    [["form[x] partial", { a: "nullable", b: "int", c: "int[]" }], { a: null, c: [] }],
    [["form[x] clearable", { a: "int" }], null],
    [
      ["query[x]", [["asJson", { a: "int" }]]],
      [{ a: 1 }, { a: 2 }],
    ],
    ["query[x] unknown", { a: ["b"] }],
    ["query[x] flag", false],
    ["header[x] prefix[sha256=] hex", new Uint8Array([1, 171])],
    [["header", { a: "int[] split[;]" }], { a: [1, 2] }],
  ];
  for (const [x, value] of cases) await assertReturns({ x }, { x: value });
});

test("a wrong value is named by its place in the field", () => {
  const node = {
    id: "uuid",
    get next() {
      return ["optional", node];
    },
  };
  const id = crypto.randomUUID();
  assert.throws(
    () => send({ x: ["json", [node]] }, { x: [{ id, next: { id: 1 } }] }),
    /x .*\[0\]\.next\.id must be a UUID/,
  );
  const loop = { id };
  loop.next = loop;
  assert.throws(() => send({ x: ["form", node] }, { x: loop }), /^TypeError: x .* holds itself/);
  for (const [type, value] of [
    ["int", "7"],
    ["date", "2026-03-01"],
    ["bool", "no"],
    ["string", 1],
    ["decimal", 0.1],
  ]) {
    assert.throws(
      () => send({ a: `query[a] ${type}` }, { a: value }),
      /^TypeError: a cannot be sent: it must be/,
    );
  }
});

test("rules, required fields and a user's code are left to the server", async () => {
  const unwanted = () => assert.fail("ran");
  const binder = createBinder({
    converters: { mine: unwanted },
    rules: { taken: { test: unwanted, message: "" } },
  });
  const schema = z.string().refine(unwanted);
  const plan = binder.compile({
    x: ["json", { a: "mine", b: "taken", c: schema, d: "enum[a]", e: "int" }],
  });
  const x = { a: "1", b: "2", c: "3", d: "4" };
  assert.deepEqual(await send(plan, { x }).json(), x);
});

test("a locale may come from a field", async () => {
  const plan = createBinder(formats).compile({
    n: "query[n] number locale[auto]",
    lang: "header[Accept-Language]",
  });
  const values = { n: 1234.5, lang: "de" };
  assert.deepEqual(
    await plan.bind(send(plan, values, { headers: { "accept-language": "en" } })),
    values,
  );
});

test("fields that share a place merge, and must agree", async () => {
  for (const source of ["json", "form", "query"]) {
    const shared = {
      name: `${source}[user.name]`,
      all: [source, { user: { name: "optional", ids: "int[]" } }],
    };
    await assertReturns(shared, { name: "Ada", all: { user: { name: "Ada", ids: [1] } } });
    assert.throws(
      () => send(shared, { name: "Ada", all: { user: { name: "Bo" } } }),
      /another field/,
    );
    const lists = { a: `${source}[n] int[]`, b: [source, { n: "int[]" }] };
    await assertReturns(lists, { a: [1], b: { n: [1] } });
    for (const a of [[], [1]]) assert.throws(() => send(lists, { a, b: { n: [1, 2] } }), TypeError);
    const every = { a: `${source}[a]`, all: `${source} record[string]` };
    assert.throws(() => send(every, { a: "1", all: {} }), /^TypeError: all /);
  }
  assert.throws(
    () => send({ raw: "rawBody string", a: "json[a] int" }, { raw: '{"a":1}', a: 2 }),
    /^TypeError: a /,
  );
});

test("a field's value replaces what the target has under its name", async () => {
  const descriptor = { c: "cookie[c]", ids: "query[ids] int[]", tags: "header[tags] string[]" };
  const target = {
    url: `${url}?ids[]=9&key=1`,
    headers: { cookie: "c=old; other=1", tags: "old" },
  };
  await assertReturns(descriptor, { c: "new", ids: [], tags: [] }, target);
  const request = send(descriptor, { c: "new", ids: [1] }, target);
  assert.deepEqual(
    [request.url, request.headers.get("cookie")],
    [`${url}?key=1&ids=1`, "other=1; c=new"],
  );
});

test("a wildcard keeps its slashes", async () => {
  const plan = compile({ rest: "param[*] optional" }, { method: "PUT", path: "/files/*" });
  const route = handler(plan, (input) => input);
  const target = { url: `${url}files/*` };
  for (const values of [{ rest: "a b/c?%2F" }, { rest: "" }]) {
    assert.deepEqual(await (await route(send(plan, values, target))).json(), values);
  }
  for (const rest of ["a/../b", "a/"])
    assert.throws(() => send(plan, { rest }, target), /^TypeError: rest /);
  assert.equal(
    send({ rest: "param[rest] string[]" }, { rest: ["a,b", "c/d"] }, { url: `${url}*rest` }).url,
    `${url}a%2Cb/c%2Fd`,
  );
});

test("an option with a transform is refused where its text would be read by another", () => {
  const descriptor = { x: ["query[x] anyOf", "bytes", "trim"] };
  const send = (x) => toRequest(descriptor, { x }, { url: "http://localhost/" });
  assert.throws(() => send("ab"), /would read back as another value/);
  assert.equal(new URL(send("a!").url).searchParams.get("x"), "a!");
});
