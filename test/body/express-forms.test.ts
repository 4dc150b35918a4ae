import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { json, text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import express from "express";
import fc from "fast-check";
import { handler } from "../../adapters/node.ts";
import { safeBind } from "../../src/index.ts";
import { express4 } from "../express4.ts";
import { listen } from "../servers.ts";

const headers = { "content-type": "application/x-www-form-urlencoded" };
const route = handler(
  { rows: ["form[r]", [{ a: "string", b: "optional" }]], role: "form[role] optional" },
  (input) => input,
);
const parser = express.urlencoded({ extended: true, limit: "2mb" });
const post = (url, body) => fetch(url, { method: "POST", headers, body });

test("keys that the extended parser loses are read from the bytes", async (t) => {
  const url = await listen(t, createServer(express().use(parser, route)));
  const rows = [
    { a: "é 1", b: "2" },
    { a: "3", b: "4" },
  ];
  const indexed = "r[0].a=%C3%A9+1&r[0].b=2&r%5B1%5D.a=3&r[1].b=4";
  for (const body of [indexed, "r[][a]=é+1&r[][b]=2&r[][a]=3&r[][b]=4"]) {
    assert.deepEqual(await (await post(url, body)).json(), { rows });
  }
  const simple = await listen(t, createServer(express().use(express.urlencoded(), route)));
  const unindexed = await post(simple, "r[][a]=é+1&r[][b]=2&r[][a]=3&r[][b]=4");
  assert.deepEqual(await unindexed.json(), { rows });
  const byBytes = request(url, { method: "POST", headers });
  for (const character of indexed) byBytes.write(character);
  assert.deepEqual(await json((await once(byBytes.end(), "response"))[0]), { rows });
  // No copy is kept of so large a form.
  assert.equal((await post(url, `${indexed}&pad=${"x".repeat(2 ** 20)}`)).status, 400);
});

test("such a key does not undo what middleware did to the body", async (t) => {
  const edits = [(body) => delete body.role, (body) => Object.assign(body, { role: "guest" })];
  for (const edit of edits) {
    const clean = (req, _, next) => [edit(req.body), next()];
    const url = await listen(t, createServer(express().use(parser, clean, route)));
    const { rows, role } = await (await post(url, "r[0][a]=1&role=admin&x[0].y=1")).json();
    assert.deepEqual(rows, [{ a: "1" }]);
    assert.notEqual(role, "admin");
  }
});

test("middleware's change to one field stays, and the other fields keep their indices", async (t) => {
  const records = handler(
    { a: "form[a] record[string]", b: "form[b] record[string]" },
    (input) => input,
  );
  const edits = [
    [(body) => delete body._method, { 3: "x", 5: "y" }],
    [(body) => body.b.reverse(), { 0: "y", 1: "x" }],
    [(body) => Object.assign(body, { b: { c: "x", d: "y" } }), { c: "x", d: "y" }],
  ];
  for (const [edit, b] of edits) {
    const clean = (req, _, next) => [edit(req.body), next()];
    const url = await listen(t, createServer(express().use(parser, clean, records)));
    const response = await post(url, "_method=PUT&a[17]=z&b[3][]=x&b[5][]=y");
    assert.deepEqual(await response.json(), { a: { 17: "z" }, b });
  }
});

test("a generated form reads behind each parser as it does directly", async (t) => {
  const descriptors = [
    { all: "form unknown" },
    { a: ["form[a] record", "unknown"], b: "form[b] record[string[]]" },
    { a: ["form[a]", [{ x: "optional", y: "string[]" }]], b: "form[b] int[]" },
  ];
  const app = express();
  const outcome = (issues) => ({ issues: issues.map(({ code, name }) => [code, name]) });
  for (const [index, descriptor] of descriptors.entries()) {
    const onError = ({ issues }) => Response.json(outcome(issues));
    const echo = handler(descriptor, (input) => input, { onError });
    app.post(`/extended/${index}`, parser, echo);
    app.post(`/express4/${index}`, express4.urlencoded({ extended: true }), echo);
    app.post(`/simple/${index}`, express.urlencoded({ extended: false }), echo);
  }
  const url = await listen(t, createServer(app));
  const segment = fc.constantFrom("[0]", "[1]", "[3]", "[17]", "[250]", "[]", "[x]", "[y]", ".x");
  const key = fc
    .tuple(fc.constantFrom("a", "b"), fc.array(segment, { maxLength: 3 }))
    .map(([name, segments]) => name + segments.join(""));
  const pairs = fc.array(fc.tuple(key, fc.constantFrom("1", "2", "é &", "")), { maxLength: 5 });
  const property = fc.asyncProperty(
    pairs,
    fc.nat(2),
    fc.constantFrom("extended", "express4", "simple"),
    async (sent, index, kind) => {
      const body = String(new URLSearchParams(sent));
      const direct = await safeBind(
        new Request(url, { method: "POST", headers, body }),
        descriptors[index],
      );
      const expected = direct.ok ? direct.value : outcome(direct.error.issues);
      const response = await post(new URL(`/${kind}/${index}`, url), body);
      assert.deepEqual(await response.json(), JSON.parse(JSON.stringify(expected)));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("other code in the process reads a form as it always did", async (t) => {
  const server = createServer(async (req, res) => {
    const atStart = [req.readableFlowing, req.listenerCount("data")];
    await once(req, "readable");
    await sleep(10);
    res.end(JSON.stringify([...atStart, await text(req.setEncoding("utf8"))]));
  });
  assert.deepEqual(await (await post(await listen(t, server), "r[0].a=é")).json(), [
    null,
    0,
    "r[0].a=é",
  ]);
});
