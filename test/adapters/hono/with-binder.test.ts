import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { withBinder } from "../../../adapters/hono.ts";
import { compile, createBinder } from "../../../src/index.ts";

test("withBinder gives routes a binder's words and options, and a plan keeps its own", async () => {
  const binder = createBinder({
    converters: { cents: (raw) => Number(raw) * 100 },
    onError: () => new Response("own", { status: 422 }),
  });
  const { binding, handler } = withBinder(binder);
  const price = { price: "query[price] cents" };
  const app = new Hono()
    .get("/binding", binding(price), (c) => c.json(c.var.input))
    .get(
      "/handler",
      handler(price, (input, context) => context.binder === binder && input),
    )
    .get(
      "/options",
      handler(price, () => {}, { onError: () => new Response("route", { status: 409 }) }),
    )
    .get(
      "/plan",
      handler(compile({ n: "query[n]" }), () => {}),
    );
  for (const path of ["/binding", "/handler"]) {
    assert.deepEqual(await (await app.request(`${path}?price=2`)).json(), { price: 200 });
  }
  const statuses = { "/binding": 422, "/handler": 422, "/options": 409, "/plan": 400 };
  for (const [path, status] of Object.entries(statuses))
    assert.equal((await app.request(path)).status, status, path);
});
