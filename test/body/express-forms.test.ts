import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { json, text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import express from "express";
import { handler } from "../../adapters/node.ts";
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
