import assert from "node:assert/strict";
import { test } from "node:test";
import * as v from "valibot";
import { z } from "zod";
import { createClient } from "../../src/extras/client/index.ts";
import { cases, spoilt } from "../fuzz/grammar.ts";
import { holds, holdsWith, SKIPPED } from "../fuzz/properties.ts";
import { assertRefuses, assertSends, BINDERS, outcome } from "./support.ts";

holds("a client gets any value of any field back", cases, async ({ field, value }) => {
  for (const { compile, handler } of BINDERS) {
    const get = compile({}, { method: "GET", path: "/", returns: { 200: field } });
    const api = createClient(
      { get },
      { baseUrl: "http://localhost", fetch: handler(get, () => value) },
    );
    assert.deepEqual((await api.get()).body, value);
  }
});

/** A copy in which every object inherits a secret, and a `toJSON` that tells it. */
function withSecrets(value, isOwn) {
  if (Array.isArray(value)) return value.map((item) => withSecrets(item, isOwn));
  if (value instanceof Map)
    return new Map([...value].map(([key, item]) => [key, withSecrets(item, isOwn)]));
  if (value?.constructor !== Object) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, withSecrets(item, isOwn)]);
  const isShape = isOwn && entries.some(([key]) => /^(?:k\d|leaf)$/.test(key));
  const inherited = Object.create({ secret: "secret", toJSON: () => "secret" });
  return Object.assign(inherited, Object.fromEntries(entries), isShape && { hash: "secret" });
}

holds("nothing undeclared leaves", cases, async ({ field, value }) => {
  const isOpen = (part, seen = new Set()) =>
    (typeof part === "string" && part.startsWith("open")) ||
    (typeof part === "object" &&
      !seen.has(part) &&
      seen.add(part) &&
      Object.values(part).some((inner) => isOpen(inner, seen)));
  assert.equal(
    await outcome(field, withSecrets(value, !isOpen(field))),
    await outcome(field, value),
  );
});

holdsWith(
  { checked: 0.15 },
  "a spoilt value is sent as its field, or refused, alike both ways",
  cases,
  async ({ field, value, choose }) => {
    const text = await outcome(field, spoilt(value, choose));
    if (text.startsWith("TypeError: returns: 200: ")) return SKIPPED;
    const get = BINDERS[0].compile({}, { method: "GET", path: "/", returns: { 200: field } });
    await createClient(
      { get },
      { baseUrl: "http://localhost", fetch: () => new Response(text) },
    ).get();
  },
);

test("each value is written by its type, under its wire name", async () => {
  const row = {
    id: "int64",
    seen: "unix",
    day: "date format[dd.MM.yyyy]",
    key: "prefix[k_] hex",
    tags: "set[string]",
    city: "from[address.city]",
    zip: "from[address.zip]",
    proto: "from[__proto__]",
  };
  const value = {
    id: 7,
    seen: new Date(5000),
    day: new Date(0),
    key: Uint8Array.of(171),
    tags: new Set("ab"),
  };
  const json = {
    id: "7",
    seen: 5,
    day: "01.01.1970",
    key: "k_ab",
    tags: ["a", "b"],
    address: { city: "a", zip: "b" },
  };
  await assertSends(
    row,
    { ...value, city: "a", zip: "b", proto: "c" },
    { ...json, ["__proto__"]: "c" },
  );
});

test("getters are read once, and toJSON is not called", async () => {
  let reads = 0;
  class User {
    get name() {
      reads++;
      return "Ada";
    }
    toJSON = () => assert.fail("called");
  }
  await assertSends({ name: "string", constructor: "optional" }, new User(), { name: "Ada" });
  assert.equal(reads, BINDERS.length);
});

test("null is missing unless nullable, a default fills, and only enum is run", async () => {
  const row = {
    a: "optional",
    b: "nullable",
    c: "int default[3]",
    d: "int[] default[]",
    e: "trim max[1]",
  };
  await assertSends(
    row,
    { a: null, b: null, c: null, e: " long " },
    { b: null, c: 3, d: [], e: " long " },
  );
  await assertSends(["partial", row], { a: null }, {});
  await assertRefuses({ role: "enum[a,b]" }, { role: "c" }, "role must be one of a, b");
});

test("a wrong value is an error that names the field", async () => {
  const cases = [
    [[{ a: { b: "int" } }], [{ a: { b: 1 } }, { a: { b: 1.5 } }], "[1].a.b must be an integer"],
    [{ a: "bool" }, {}, "a is required"],
    [{ a: "string" }, { a: { secret: 1 } }, "a must be a string"],
    [{ a: "number" }, { a: Number.NaN }, "a must be a number"],
    [{ a: "date" }, { a: new Date(Number.NaN) }, "a must be a valid Date"],
    [{ a: "unix" }, { a: 5 }, "a must be a valid Date"],
    [{ a: "uuid" }, { a: "7" }, "a must be a UUID"],
    [{ a: "int[2]" }, { a: [1] }, "a must have 2 items"],
    [{ a: { b: "optional" } }, { a: Promise.resolve({}) }, "a must be an object"],
    [{ a: "unknown" }, { a: [new Blob([])] }, "a[0] must be data"],
    [["record", "enum[a]", "int"], { secret: 1 }, "the value has a key that must be a"],
    [["by[kind]", { a: {}, b: {} }], { kind: "c" }, "kind must be one of a, b"],
    [
      ["anyOf", "int", "bool"],
      "a",
      "the value fits no option: it must be an integer, or must be true or false",
    ],
  ];
  for (const [field, value, start] of cases) await assertRefuses(field, value, start);
});

test("a union sends the keys of one option", async () => {
  const seat = ["anyOf", { id: "int" }, { id: "int", berth: "int" }];
  await assertSends(
    [seat],
    [
      { id: 1, hash: "x" },
      { id: 1, berth: 2, hash: "x" },
    ],
    [{ id: 1 }, { id: 1, berth: 2 }],
  );
  const user = ["anyOf", { role: "enum[admin]", email: "string" }, { role: "string" }];
  await assertSends(user, { role: "guest", email: "a@b.c" }, { role: "guest" });
  await assertSends(
    ["by[role]", { admin: { email: "string" }, guest: {} }],
    { role: "guest", email: "a" },
    { role: "guest" },
  );
  await assertSends(
    [["anyOf", "int64", "int", { a: "optional" }, "unix"]],
    [1, 1n, new Date(1000)],
    [1, "1", 1],
  );
});

test("an object that is near its shape does not fall to an option that takes any key", async () => {
  const user = { id: "int64", tags: "string[]" };
  for (const other of ["unknown", "record[unknown]", ["open", {}]]) {
    await assertSends(
      ["anyOf", user, other],
      { id: 1, tags: new Set(), hash: "x" },
      { id: "1", tags: [] },
    );
  }
});

test("bytes are no list", () =>
  assertSends(["anyOf", "int[]", "hex", "unknown"], Uint8Array.of(171), "ab"));

test("an iterator that one option has read is whole for the next", async () => {
  const field = {
    get a() {
      return ["anyOf", "int[]", "string[]"];
    },
  };
  await assertSends(
    field,
    {
      get a() {
        return ["x", "y"].values();
      },
    },
    { a: ["x", "y"] },
  );
});

test("nested unions read each value a bounded number of times", async () => {
  const node = ["anyOf"];
  node.push({ next: ["optional", node], a: "int" }, { next: ["optional", node], b: "int" });
  let reads = 0;
  const chain = (next) =>
    Object.defineProperty({ a: "x", b: "x" }, "next", { get: () => ++reads && next });
  await assertRefuses(node, Array.from({ length: 40 }).reduce(chain, undefined), "next.next.");
  assert.ok(reads < 2000, `${reads} reads`);
});

test("a schema's output is sent, also one that waits", async () => {
  const user = z.object({ id: z.bigint(), name: z.string().default("none") });
  await assertSends([user], [{ id: 1n, hash: "x" }], [{ id: "1", name: "none" }]);
  const slow = v.pipeAsync(
    v.object({ n: v.number() }),
    v.checkAsync(async ({ n }) => n > 0),
  );
  await assertSends(
    { a: [["anyOf", slow, { m: "int" }]] },
    {
      a: [
        { n: 1, m: 1 },
        { n: 0, m: 2 },
      ],
    },
    { a: [{ n: 1 }, { m: 2 }] },
  );
  await assertRefuses({ a: [slow] }, { a: [{ n: "1" }] }, "a[0].n does not pass its schema");
});

test("open keeps other keys, but never in the place of a declared one", async () => {
  const row = ["open", { name: "from[user_name]", inner: { a: "int" } }];
  const value = { name: "a", user_name: "b", more: [1n], inner: { a: 1, hash: "x" } };
  await assertSends(row, value, { user_name: "a", inner: { a: 1 }, more: ["1"] });
});

test("a value that holds itself is an error, and one that is only shared is not", async () => {
  const tree = {
    get kids() {
      return [tree];
    },
  };
  const union = ["anyOf", "int"];
  union.push({ kids: [union] }, ["record", [union]]);
  const leaf = { kids: [] };
  const loop = { kids: [] };
  loop.kids.push(loop, loop);
  for (const field of [tree, union, "unknown"]) {
    await assertSends(field, { kids: [leaf, leaf] }, { kids: [leaf, leaf] });
    assert.match(
      await outcome(field, loop),
      /^TypeError: returns: 200: kids\[0\]\.kids.{0,200} holds itself/,
    );
  }
});

test("null goes out, and comes back, where the schema of an option takes it", async () => {
  const field = { a: ["anyOf", "int", z.string().nullable()] };
  await assertSends(field, { a: null }, { a: null });
  await assertRefuses({ a: ["anyOf", "int", z.string()] }, { a: null }, "a ");
  const [{ compile, handler }] = BINDERS;
  const put = compile(
    { v: ["json", field] },
    { method: "PUT", path: "/", returns: { 200: field } },
  );
  const fetch = handler(put, ({ v }) => v);
  const api = createClient({ put }, { baseUrl: "http://localhost", fetch });
  assert.deepEqual((await api.put({ v: { a: null } })).body, { a: null });
});

test("a value that is written in batches is the text that JSON.stringify gives", async () => {
  const ids = (count) => Array.from({ length: count }, (_, n) => n);
  const rows = (count) => ids(count).map((id) => ({ id, note: id % 3 ? undefined : '"]},' }));
  const row = { id: "int", note: "optional" };
  for (const count of [4096, 4097, 8194, 9000]) {
    const byId = Object.fromEntries(rows(count).map((one) => [`k${one.id}`, one]));
    const value = { pages: [[], rows(count), rows(2)], byId, last: null };
    const fields = [
      { pages: [[row]], none: "optional", byId: ["record", row], last: "nullable" },
      ["open", { pages: ["anyOf", "int[][]", [["anyOf", "int", [row]]]] }],
      "unknown",
    ];
    for (const field of fields) await assertSends(field, value, value);
    await assertSends(["open", { k0: row }], byId, byId);
  }
  await assertRefuses([row], [...rows(5000), {}], "[5000].id is required");
  const slow = z.number().refine(async (n) => n < 2500);
  await assertSends([slow], ids(2500), ids(2500));
  await assertRefuses([slow], ids(3000), "[2500] does not pass its schema");

  const shared = { a: ["from[x] record", row], b: "from[x.extra] int" };
  const a = Object.fromEntries(rows(5000).map((one) => [`k${one.id}`, one]));
  await assertSends(shared, { a, b: 1 }, { x: { ...a, extra: 1 } });
  await assertRefuses({ a: "from[x] int", b: "from[x] int" }, { a: 1, b: 2 }, "b is written to x");
});
