import assert from "node:assert/strict";
import { createServer } from "node:http";
import { test } from "node:test";
import express from "express";
import { createBinder } from "tagbind";
import { mount } from "tagbind/node";
import { listen } from "../../servers.ts";
import { onWorkerd } from "./hosts.ts";

test("lazy routes compile in a Worker's request, where no code can be generated", async (t) => {
  const { url } = await onWorkerd("test/adapters/hosts/fixtures/lazy-app.ts")(t);
  const post = (token, qty) =>
    fetch(`${url}/rows`, {
      method: "POST",
      headers: { "content-type": "application/json", authorization: `Bearer ${token}` },
      body: JSON.stringify({ rows: [{ qty, other: 1 }] }),
    });
  for (const _ of ["first", "second"]) {
    assert.deepEqual(await (await post("ok", 2)).json(), [{ qty: 2 }]);
    assert.deepEqual([(await post("ok", 0)).status, (await post("no", 2)).status], [400, 403]);
    assert.equal(await (await fetch(`${url}/bad`)).text(), "DescriptorError");
    const facts = await (await fetch(`${url}/protocol/a/b`)).json();
    assert.deepEqual(facts, { protocol: "HTTP/1.1", rest: "a/b" });
  }
});

// No other route may be made in this process: it would start the noting of forms for this one.
test("a lazy route's first request gets its form as sent, behind Express's parser", async (t) => {
  const plan = createBinder({ lazy: true }).compile(
    { sizes: "form[sizes] record[string]" },
    { method: "POST", path: "/" },
  );
  const app = mount(express().use(express.urlencoded({ extended: true })), plan, (input) => input);
  const url = await listen(t, createServer(app));
  const body = new URLSearchParams("sizes[3]=a&sizes[7]=b");
  const response = await fetch(url, { method: "POST", body });
  assert.deepEqual(await response.json(), { sizes: { 3: "a", 7: "b" } });
});
