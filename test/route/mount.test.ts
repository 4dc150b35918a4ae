import assert from "node:assert/strict";
import { createServer } from "node:http";
import { test } from "node:test";
import express from "express";
import { Hono } from "hono";
import { mount as mountOnHono, withBinder } from "../../adapters/hono.ts";
import { mount as mountOnExpress } from "../../adapters/node.ts";
import { compile, createBinder, derive, handler, problem } from "../../src/index.ts";
import { express4 } from "../express4.ts";
import { listen } from "../servers.ts";

const echo = (input) => input;
const getCar = compile({ id: "param[id] int" }, { method: "get", path: "/cars/:id" });
const user = derive({ token: "bearer" }, ({ token }) => (token === "bad" ? problem(403) : token));

const onExpress = (create) => ({
  mount: mountOnExpress,
  create,
  /** Gives a part of an app that is served under a prefix, once `attach` is called. */
  part(app, prefix) {
    const router = create.Router();
    return [router, () => app.use(prefix, router)];
  },
  async serve(t, app) {
    const url = await listen(t, createServer(app));
    return (path, init) => fetch(url + path, init);
  },
});
const ROUTERS = {
  Hono: {
    mount: mountOnHono,
    create: () => new Hono(),
    part(app, prefix) {
      const sub = new Hono();
      return [sub, () => app.route(prefix, sub)];
    },
    serve: (_, app) => (path, init) => app.request(path, init),
  },
  "Express 4": onExpress(express4),
  "Express 5": onExpress(express),
};

/** A path, the parameters that it reads, URLs to try, and the routers that cannot match it. */
const PATHS = [
  ["/", [], ["/", "/a"]],
  ["/cars/{id}", ["id"], ["/cars/7", "/cars/a%20b", "/cars", "/cars/7/8"]],
  ["/cars/:id?", ["id"], ["/cars", "/cars/7", "/cars/7/8"]],
  ["/cars{/:id}", ["id"], ["/cars", "/cars/7", "/cars7"]],
  ["/:a?/x/:b?", ["a", "b"], ["/x", "/1/x", "/x/2", "/1/x/2", "/1"]],
  ["/car{s}/:id", ["id"], ["/car/7", "/cars/7", "/carss/7"]],
  ["/jobs:cancel", [], ["/jobs:cancel", "/jobsx"]],
  ["/a+b/(c)", [], ["/a+b/(c)", "/aab/c"]],
  ["/files/*", ["*"], ["/files/a/b", "/files/a", "/files/", "/other/a"]],
  ["/:car-id", ["car-id"], ["/7", "/7/8"], ["Express 4"]],
  ["/cars/:id{[0-9]+}", ["id"], ["/cars/7", "/cars/x"], ["Express 5"]],
  ["/cars/:id(\\d+)", ["id"], ["/cars/7", "/cars/x"], ["Express 5"]],
  ["/a/*/b", [], ["/a/x/b", "/a/x/c"], ["Express 5"]],
  ["/:from-:to", ["from", "to"], ["/a-b", "/ab"], ["Hono"]],
  ["/{name}.json", ["name"], ["/a.json", "/axjson"], ["Hono"]],
  ["/:name{.:type}", ["name", "type"], ["/a.md", "/a"], ["Hono"]],
  ["/files/*rest", ["rest"], ["/files/a/b", "/files"], ["Hono", "Express 4"]],
];

for (const [name, { mount, create, part, serve }] of Object.entries(ROUTERS)) {
  test(`${name}: mount adds a plan at its method and path, with what it needs`, async (t) => {
    const app = create();
    assert.equal(mount(app, getCar, echo, { needs: { user } }), app);
    const [sub, attach] = part(app, "/v2");
    mount(sub, getCar, echo);
    mount(sub, { name: "json[name]" }, echo, { method: "post", path: "/cars" });
    mount(sub, getCar, () => "moved", { method: "DELETE", path: "/old/:id" });
    attach();
    const send = await serve(t, app);
    const as = (token) => ({ headers: { authorization: `Bearer ${token}` } });
    assert.deepEqual(await (await send("/cars/7", as("ada"))).json(), { user: "ada", id: 7 });
    assert.deepEqual(await (await send("/v2/cars/7")).json(), { id: 7 });
    const body = { body: '{"name":"GTA"}', headers: { "content-type": "application/json" } };
    assert.deepEqual(await (await send("/v2/cars", { method: "POST", ...body })).json(), {
      name: "GTA",
    });
    const answers = await Promise.all([
      send("/cars/7"),
      send("/cars/7", as("bad")),
      send("/v2/cars/x"),
      send("/v2/cars/7", { method: "HEAD" }),
      send("/v2/cars/7", { method: "DELETE" }),
      send("/v2/old/7", { method: "DELETE" }),
    ]);
    assert.deepEqual(
      answers.map(({ status }) => status),
      [401, 403, 400, 200, 404, 200],
    );
  });

  test(`${name}: a path in any syntax is matched as it is without a router, or refused`, async (t) => {
    const outcome = async (response) => (response.ok ? response.json() : response.status);
    for (const [path, names, urls, refusedBy = []] of PATHS) {
      const fields = Object.fromEntries(names.map((key) => [key, `param[${key}] optional`]));
      const plan = compile(fields, { method: "GET", path });
      if (refusedBy.includes(name)) {
        const message = new RegExp(`cannot be mounted, since ${name} has no `);
        assert.throws(
          () => mount(create(), plan, echo),
          { name: "DescriptorError", message },
          path,
        );
        continue;
      }
      const send = await serve(t, mount(create(), plan, echo));
      for (const url of urls) {
        const alone = await handler(plan, echo)(new Request(`http://localhost${url}`));
        assert.deepEqual(await outcome(await send(url)), await outcome(alone), `${url} at ${path}`);
      }
    }
  });

  test(`${name}: a plan for HEAD answers that method alone`, async (t) => {
    const app = mount(create(), getCar, () => problem(410), { method: "HEAD" });
    const send = await serve(t, mount(app, getCar, echo));
    assert.equal((await send("/cars/7", { method: "HEAD" })).status, 410);
    assert.equal((await send("/cars/7")).status, 200);
  });

  test(`${name}: mount needs a method and a path`, () => {
    const refuses = (options, message) =>
      assert.throws(() => mount(create(), {}, echo, options), { name: "DescriptorError", message });
    refuses(undefined, /mount needs a method/);
    refuses({ path: "/" }, /mount needs a method/);
    refuses({ method: "GET" }, /mount needs a path/);
    refuses({ method: "GET", path: "cars" }, /must start with \//);
  });
}

test("Express keeps a path that is in its own syntax, and runs its param callbacks", async (t) => {
  for (const [create, path] of [
    [express4, "/cars/:id?"],
    [express, "/cars{/:id}"],
  ]) {
    const app = create().param("id", (_req, res, next, id) =>
      id === "0" ? res.sendStatus(403) : next(),
    );
    mountOnExpress(app, {}, (_, { host }) => host.req.route.path, { method: "GET", path });
    const url = await listen(t, createServer(app));
    assert.equal(await (await fetch(`${url}/cars/7`)).text(), path);
    assert.equal((await fetch(`${url}/cars/0`)).status, 403);
    assert.throws(
      () => mountOnExpress(app, {}, echo, { method: "USE", path }),
      /does not take USE/,
    );
  }
});

test("on Hono, a mounted route has the base path, the context and a binder's words", async () => {
  const own = withBinder(createBinder({ converters: { cents: (raw) => Number(raw) * 100 } }));
  const app = new Hono().basePath("/shops/:shop").use((c, next) => {
    c.set("trace", "t");
    return next();
  });
  own.mount(
    app,
    { price: "query[price] cents" },
    ({ price }, { host: c, params }) => [price, params.shop, c.env.NAME, c.var.trace],
    { method: "GET", path: "/prices" },
  );
  const response = await app.request("/shops/a/prices?price=2", {}, { NAME: "n" });
  assert.deepEqual(await response.json(), [200, "a", "n", "t"]);
});

test("a plan has its method and path, and one made from it keeps them", () => {
  const address = ({ method, path }) => [method, path];
  assert.deepEqual(address(getCar), ["GET", "/cars/:id"]);
  assert.deepEqual(address(compile(getCar, { method: "put" })), ["PUT", "/cars/:id"]);
  assert.deepEqual(address(compile({})), [undefined, undefined]);
});
