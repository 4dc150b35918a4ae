import assert from "node:assert/strict";
import { test } from "node:test";
import { bind, compile, createBinder } from "../../src/index.ts";
import { request } from "../support.ts";

test("an inline descriptor is parsed once, even beside an inline function", async () => {
  let parsed = 0;
  const message = () => `parsed ${++parsed} times`;
  const binder = createBinder({ rules: { counted: { test: () => true, message } } });
  for (let round = 0; round < 3; round++) {
    await binder.bind(request("?a=1"), {
      a: "query[a] counted",
      b: ["query", { a: "int counted" }],
    });
    assert.deepEqual(
      await binder.bind(request("?a=1"), { a: "query[a] counted", n: () => round }),
      {
        a: "1",
        n: round,
      },
    );
  }
  assert.equal(parsed, 2);
});

test("descriptors that differ only in structure get their own plans", async () => {
  const sent = () => request("?a=1");
  assert.deepEqual(await bind(sent(), { g: { a: "query[a]" }, b: "query[a]" }), {
    g: { a: "1" },
    b: "1",
  });
  assert.deepEqual(await bind(sent(), { g: { a: "query[a]", b: "query[a]" } }), {
    g: { a: "1", b: "1" },
  });
  assert.deepEqual(await bind(sent(), { g: { 0: "query[a]", 1: {} } }), { g: { 0: "1", 1: {} } });
  assert.deepEqual(await bind(sent(), { g: ["query optional", {}] }), { g: {} });
  const changing = { a: "query[a]" };
  await bind(sent(), changing);
  changing.a = "query[a] int";
  assert.deepEqual(await bind(sent(), changing), { a: 1 });
});

test("a plan goes wherever a descriptor does, and compiling it again adds options", async () => {
  const plan = compile({ a: "query[a] int" }, { check: ({ a }) => a > 0 });
  const stricter = compile(plan, { check: ({ a }) => a < 5, repeated: "last" });
  const { safeBind } = stricter;
  assert.deepEqual(await bind(request("?a=7&a=1"), plan), { a: 7 });
  assert.deepEqual(await safeBind(request("?a=7&a=1")), { ok: true, value: { a: 1 } });
  for (const query of ["?a=0", "?a=7"]) assert.equal((await safeBind(request(query))).ok, false);
});
