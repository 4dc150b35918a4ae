import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { testClient } from "hono/testing";
import { binding, handler } from "../../../adapters/hono.ts";
import { convert, createBinder } from "../../../src/index.ts";
import { formBody, jsonBody, request, withBody } from "../../support.ts";

const echo = (c) => c.json(c.var.input);
const before = (work) => async (c, next) => {
  await work(c);
  await next();
};
const call = async (app, sent) => {
  const response = await app.fetch(request(sent));
  return response.ok ? response.json() : response.status;
};

test("bindings on a route merge, and read parameters and variables", async () => {
  const app = new Hono()
    .use(before((c) => c.set("user", { id: 1 })))
    .use("/:team/*", binding({ team: "param[team]" }))
    .post(
      "/:team/:id",
      binding({ id: "param[id] int", a: "json[a] int" }),
      binding({ user: "key[user] unknown", b: "json[b]" }),
      echo,
    );
  assert.deepEqual(await call(app, { ...jsonBody({ a: 1, b: "x" }), url: "caf%C3%A9/7" }), {
    team: "café",
    id: 7,
    a: 1,
    user: { id: 1 },
    b: "x",
  });
});

test("bad input is a problem response that keeps earlier headers, unless onError answers", async () => {
  const own = createBinder({ onError: () => new Response("binder", { status: 418 }) }).compile({
    a: "query[a]",
  });
  const app = new Hono()
    .use(before((c) => c.header("x-request-id", "1")))
    .get("/plain", binding({ a: "query[a]" }), assert.fail)
    .get(
      "/route",
      binding(own, { onError: (error, c) => c.text(error.issues[0].code, 422) }),
      assert.fail,
    )
    .get("/binder", binding(own), assert.fail)
    .get("/thrown", () => convert("x", "int"));
  const response = await app.request("/plain");
  assert.deepEqual(
    [response.status, response.headers.get("content-type"), response.headers.get("x-request-id")],
    [400, "application/problem+json", "1"],
  );
  assert.equal((await response.json()).errors[0].name, "a");
  assert.equal(await (await app.request("/route")).text(), "required");
  assert.deepEqual([await call(app, "binder"), await call(app, "thrown")], [418, 400]);
});

test("a binding works after a middleware has read the body through c.req", async () => {
  const form = new FormData();
  form.append("a", "é");
  const multipart = new Response(form);
  const upload = { headers: multipart.headers, body: await multipart.arrayBuffer() };
  const readers = [
    [jsonBody({ a: "é" }), ["json", "text", "arrayBuffer", "blob"]],
    [formBody("a=%C3%A9"), ["text", "parseBody", "formData"]],
    [upload, ["parseBody", "formData"]],
  ];
  for (const [sent, methods] of readers) {
    for (const method of methods) {
      const app = new Hono().post(
        "/",
        before((c) => c.req[method]()),
        binding({ a: "body[a]" }),
        echo,
      );
      assert.deepEqual(await call(app, sent), { a: "é" }, method);
    }
  }
});

test("a body that Hono decoded first keeps its bytes, its limit and its faults", async () => {
  const app = new Hono().post(
    "/",
    before((c) => c.req.text()),
    binding({ raw: "rawBody" }, { limits: { body: 9 } }),
    (c) => c.json([...c.var.input.raw]),
  );
  const sent = (...bytes) =>
    withBody("application/json", Uint8Array.from(bytes), { "content-length": `${bytes.length}` });
  assert.deepEqual(await call(app, sent(0xef, 0xbb, 0xbf, 49)), [0xef, 0xbb, 0xbf, 49]);
  assert.equal(await call(app, sent(34, 0xe9, 34)), 400);
  assert.equal(await call(app, jsonBody("1234567890")), 413);
});

test("c.req reads the body after a binding", async () => {
  const app = new Hono()
    .post("/json", binding({ a: "json[a] int" }), async (c) =>
      c.json([await c.req.json(), await c.req.text()]),
    )
    .post("/form", binding({ a: "form[a]" }), async (c) => c.json(await c.req.parseBody()));
  assert.deepEqual(await call(app, { ...jsonBody('{"a": 1}'), url: "json" }), [
    { a: 1 },
    '{"a": 1}',
  ]);
  const body = new FormData();
  body.append("a", "1");
  body.append("b", "2");
  assert.deepEqual(await (await app.request("/form", { method: "POST", body })).json(), {
    a: "1",
    b: "2",
  });
});

test("a body that was drained past Hono is the programmer's 500, with its cause", async () => {
  const app = new Hono()
    .post(
      "/",
      before((c) => c.req.raw.text()),
      binding({ a: "json[a]" }),
      echo,
    )
    .onError((error, c) => c.text(error.message, 500));
  assert.match(await (await app.fetch(request(jsonBody({})))).text(), /read before binding/);
});

test("handler turns values into responses, with Hono's context as its host", async () => {
  const app = new Hono().use(before((c) => c.header("x-request-id", "1"))).get(
    "/:id",
    handler({ id: "param[id] int64" }, ({ id }, { host, params }) => ({
      id,
      path: host.req.path,
      params,
    })),
  );
  const response = await app.request("/7");
  assert.deepEqual(
    [await response.json(), response.headers.get("x-request-id")],
    [{ id: "7", path: "/7", params: { id: "7" } }, "1"],
  );
  assert.equal(await call(app, "x"), 400);
});

test("what Hono's client sends under the wire names binds", async () => {
  const app = new Hono().post(
    "/:id",
    binding({
      id: "param[id] int",
      tags: "query[t] int[]",
      n: "header[x-n] int",
      on: "cookie[on] bool",
      to: ["form", { at: { zip: "int" } }],
    }),
    echo,
  );
  const response = await testClient(app)[":id"].$post({
    param: { id: 7 },
    query: { t: [1, 2] },
    header: { "x-n": 3 },
    cookie: { on: true },
    form: { "at.zip": 4 },
  });
  assert.deepEqual(await response.json(), {
    id: 7,
    tags: [1, 2],
    n: 3,
    on: true,
    to: { at: { zip: 4 } },
  });
});
