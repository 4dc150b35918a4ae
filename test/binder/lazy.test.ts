import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { binding, handler, mount, withBinder } from "../../adapters/hono.ts";
import { createClient, toRequest } from "../../src/extras/client/index.ts";
import { createForm } from "../../src/extras/form/index.ts";
import { document } from "../../src/extras/openapi/index.ts";
import { compile, createBinder, problem } from "../../src/index.ts";
import { formBody, jsonBody, request } from "../support.ts";

const lazy = createBinder({ lazy: true });
const info = { title: "Test", version: "1" };
const BAD = { a: "query[a] nosuch" };
const AT = { method: "get", path: "/cars/:id" };
const isBad = { name: "DescriptorError", message: /nosuch/ };
const echo = (input) => input;

function rethrowingApp() {
  return new Hono().onError((error) => {
    throw error;
  });
}

test("nothing reads a lazy descriptor before its first use, which reads it for all", async () => {
  let reads = 0;
  const watched = {
    get id() {
      reads++;
      return "param[id] int";
    },
  };
  const plan = lazy.compile(watched, AT);
  const derived = lazy.derive(watched, ({ id }) => id + 1);
  const app = mount(new Hono(), plan, echo, { needs: { derived }, returns: { 200: watched } });
  app.get("/other/:id", binding(plan), handler(plan, echo), withBinder(lazy).binding(watched));
  lazy.handler(watched, echo);
  createForm(watched, { binder: lazy });
  const { method, path } = compile(plan, { path: "/v2/:id" });
  assert.deepEqual([method, path, reads], ["GET", "/v2/:id", 0]);

  const simple = mount(new Hono(), plan, echo, { needs: { derived } });
  assert.deepEqual(await (await simple.request("/cars/7")).json(), { derived: 8, id: 7 });
  const readsOfFirst = reads;
  await simple.request("/cars/8");
  assert.equal(reads, readsOfFirst);
});

test("every use of a bad lazy descriptor throws its DescriptorError", async () => {
  const plan = lazy.compile(BAD, AT);
  const form = createForm({ a: "nosuch" }, { binder: lazy });
  const routes = [
    lazy.handler(BAD, echo),
    lazy.handler({}, echo, { returns: { 200: "nosuch" } }),
    lazy.handler({}, echo, { needs: { bad: lazy.derive(BAD, echo) } }),
    lazy.handler({ form }, echo),
  ];
  const apps = [
    rethrowingApp().get("/cars/:id", binding(plan)),
    rethrowingApp().get("/cars/:id", withBinder(lazy).handler(BAD, echo)),
    mount(rethrowingApp(), plan, echo),
  ];
  for (const _ of ["first", "second"]) {
    await assert.rejects(plan.bind(request()), isBad);
    await assert.rejects(plan.safeBind(request()), isBad);
    await assert.rejects(form.read(new URLSearchParams()), isBad);
    assert.throws(() => form.show(), isBad);
    assert.throws(() => toRequest(plan, {}, { url: "http://localhost" }), isBad);
    assert.throws(() => createClient({ plan }), isBad);
    assert.throws(() => document({ info, routes: [plan] }), isBad);
    for (const route of routes) await assert.rejects(route(request()), isBad);
    for (const app of apps) {
      await assert.rejects(async () => app.request("/cars/7"), isBad);
      assert.throws(() => document({ info, routes: app.routes }), isBad);
    }
  }
});

test("a plan of another binder is not made lazy", () => {
  assert.throws(() => lazy.compile(compile({}), { returns: { 200: "nosuch" } }), isBad);
});

function appOf(binder) {
  const { binding, handler, mount } = withBinder(binder);
  const user = binder.derive({ token: "bearer" }, ({ token }) => token === "ok" || problem(403));
  const car = { id: "param[id] int", name: "json[name] trim max[5]" };
  const app = new Hono()
    .post("/bound/:id", binding(car, { returns: { 200: "string" } }), (c) => c.json(c.var.input))
    .get("/bound/:id", binding({ id: car.id }), (c) => c.json(c.var.input))
    .post(
      "/form",
      handler({ form: createForm({ name: "max[5]" }, { binder }) }, ({ form }) => form.state),
    );
  const options = { needs: { user }, returns: { 200: { name: "string" } } };
  for (const path of ["/cars/:id", "/rest/:id/*"])
    mount(app, binder.compile(car, { method: "POST", path }), echo, options);
  return app;
}

test("a lazy app gives the same answers from its first request on, and the same document", async () => {
  const as = (token, sent) => ({
    ...sent,
    headers: { ...sent.headers, authorization: `Bearer ${token}` },
  });
  const [good, bad] = [jsonBody({ name: " Ka " }), jsonBody({ name: "Mondeo" })];
  const eager = appOf(createBinder());
  const answerOf = async (app, sent) => {
    const response = await app.fetch(request(sent));
    return [response.status, [...response.headers], await response.text()];
  };
  for (const [status, url, sent] of [
    [200, "bound/7", good],
    [400, "bound/7", bad],
    [200, "bound/7", {}],
    [400, "bound/x", {}],
    [200, "form", formBody("name=Mondeo")],
    [200, "cars/7", as("ok", good)],
    [200, "rest/7/a", as("ok", good)],
    [400, "cars/7", as("ok", bad)],
    [403, "cars/7", as("no", good)],
    [401, "cars/7", good],
  ]) {
    const expected = await answerOf(eager, { ...sent, url });
    assert.equal(expected[0], status, url);
    const app = appOf(lazy);
    for (const _ of ["first", "second"])
      assert.deepEqual(await answerOf(app, { ...sent, url }), expected);
  }
  assert.deepEqual(
    document({ info, routes: appOf(lazy).routes }),
    document({ info, routes: eager.routes }),
  );
});

test("a binding's returns and path, which only OpenAPI uses, are still checked at start-up", () => {
  const bindingWith = (options) => () => binding({ id: "param[id]" }, options);
  assert.throws(bindingWith({ returns: { 200: "nosuch" } }), isBad);
  assert.throws(bindingWith({ method: "GET", path: "/:key" }), /no such parameter/);
});
