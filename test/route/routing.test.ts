import assert from "node:assert/strict";
import { createServer } from "node:http";
import { test } from "node:test";
import express from "express";
import { Hono } from "hono";
import { binding, handler as honoHandler } from "../../adapters/hono.ts";
import { handler as nodeHandler } from "../../adapters/node.ts";
import { compile, handler } from "../../src/index.ts";
import { express4 } from "../express4.ts";
import { listen } from "../servers.ts";

const echo = (input) => input;
const byId = { id: "param[id] int" };
const getCar = compile(byId, { method: "get", path: "/cars/:id" });

test("with no router, a plan answers only at its path and method", async (t) => {
  const url = await listen(t, createServer(nodeHandler(getCar, echo)));
  for (const send of [fetch, (...given) => handler(getCar, echo)(new Request(...given))]) {
    const ask = async (method, path) => {
      const { status, headers } = await send(url + path, { method });
      return [status, headers.get("allow")];
    };
    assert.deepEqual(await (await send(`${url}/cars/7`)).json(), { id: 7 });
    assert.deepEqual(await ask("HEAD", "/cars/7"), [200, null]);
    assert.deepEqual(await ask("DELETE", "/cars/7"), [405, "GET, HEAD"]);
    assert.deepEqual(await ask("DELETE", "/boats/7"), [404, null]);
  }
});

test("a method alone takes any path", async () => {
  const route = handler({}, () => {}, { method: "POST" });
  assert.equal((await route(new Request("http://localhost/a", { method: "POST" }))).status, 204);
  const refused = await route(new Request("http://localhost/a"));
  assert.deepEqual([refused.headers.get("allow"), (await refused.json()).status], ["POST", 405]);
});

test("a router has matched already, under a prefix and in its own syntax", async (t) => {
  const inHono = compile(byId, { method: "GET", path: "/cars/:id{[0-9]+}" });
  const app = new Hono().route(
    "/v1",
    new Hono().all("/cars/:id{[0-9]+}", honoHandler(inHono, echo)),
  );
  assert.deepEqual(await (await app.request("/v1/cars/7", { method: "PUT" })).json(), { id: 7 });

  const path = "/cars/:id{.:format}/*rest";
  const route = nodeHandler({ ...byId, rest: "param[rest]" }, echo, { method: "GET", path });
  const url = await listen(
    t,
    createServer(express().use("/v1", express.Router().get(path, route))),
  );
  assert.deepEqual(await (await fetch(`${url}/v1/cars/7.json/a/b`)).json(), { id: 7, rest: "a/b" });
});

test("a handler that is given only a path matches it behind a router too", async () => {
  const route = honoHandler({ ...byId, team: "param[team]" }, echo, { path: "/:any/cars/:id" });
  const app = new Hono().get("/:team/*", route);
  assert.deepEqual(await (await app.request("/red/cars/7")).json(), { id: 7, team: "red" });
  assert.equal((await app.request("/red/boats/7")).status, 404);
});

test("a required parameter that the path lacks is a mistake", () => {
  const at = (path, x) => () => compile({ x }, { method: "GET", path });
  for (const field of [
    "param[i]",
    "param[idd] int",
    "param[*]",
    { y: "param[cars]" },
    ["param", { idd: "int" }],
  ]) {
    assert.throws(at("/cars/:id", field), {
      name: "DescriptorError",
      message: /param\[.*"\/cars\/:id"/,
    });
  }
  const sound = [
    "param[a] optional",
    "param[a] default[1]",
    "param[a] query[a]",
    "param[?a]",
    ["param", { id: "int" }],
  ];
  for (const field of sound) assert.doesNotThrow(at("/cars/:id", field));
  for (const path of ["/:id?", "/{id}.json", "/*id", "/:id-:to", '/:"id"'])
    assert.doesNotThrow(at(path, "param[id]"));
});

test("a framework that gives exactly a path's parameters has routed it, under a base path or a rewrite", async () => {
  const CALLS = [
    (request, params) => [request, { params: Promise.resolve(params) }],
    (request, params = {}) => [{ request, params, route: { id: "/" } }],
    (request, params = {}) => [Object.assign(request, { params }), { requestIP: () => null }],
  ];
  const anything = { id: "param[id] optional", rest: "param[*] optional" };
  const cases = [
    ["/cars/:id", "/api/cars/7", { id: "7" }, { id: "7" }],
    ["/cars/:id", "/de/autos/7", { id: "7" }, { id: "7" }],
    ["/cars/:id", "/api/cars/7", { all: ["api", "cars", "7"] }, 404],
    ["/cars/:id", "/de/cars/7", { lang: "de", id: "7" }, 404],
    ["/cars/:id", "/api/cars/7", undefined, 404],
    ["/cars/:id?", "/api/cars", { id: undefined }, {}],
    ["/files/*path", "/api/files/a/b", { path: ["a", "b"] }, { rest: "a/b" }],
    ["/cars", "/api/cars/", undefined, {}],
    ["/cars", "/api/boxcars", undefined, 404],
    ["/cars", "/api/cars", { all: "api/cars" }, 404],
  ];
  for (const argumentsFor of CALLS) {
    for (const [path, url, params, expected] of cases) {
      const route = handler(compile(anything, { method: "GET", path }), echo);
      const response = await route(...argumentsFor(new Request(`http://localhost${url}`), params));
      assert.deepEqual(
        response.ok ? await response.json() : response.status,
        expected,
        `${path} at ${url}`,
      );
    }
  }
  const post = new Request("http://localhost/api/cars/7", { method: "POST" });
  assert.equal((await handler(getCar, echo)(post, { params: { id: "7" } })).status, 405);
  const list = handler({}, echo, { method: "GET", path: "/cars" });
  assert.equal((await list(new Request("http://localhost/api/cars"))).status, 404);
  const app = new Hono().get("*", honoHandler({}, echo, { path: "/cars" }));
  assert.equal((await app.request("/api/cars")).status, 404);
});

test("param[*] is the last wildcard under each router, mounted or not", async (t) => {
  const descriptor = { rest: "param[*]", team: "param[team]" };
  const at = (path) => compile(descriptor, { method: "GET", path });
  const mounted = async (framework, path) => {
    const router = framework.Router().get(path, nodeHandler(at(path), echo));
    const url = await listen(t, createServer(framework().use("/v1", router)));
    return (path) => fetch(url + path);
  };
  const inHono = (...handlers) =>
    new Hono().route(
      "/v1",
      new Hono().use(":team/*", (_, next) => next()).get("/:team/files/*", ...handlers),
    ).request;
  const hosts = [
    inHono(honoHandler(descriptor, echo)),
    inHono(binding(descriptor), (c) => c.json(c.var.input)),
    await mounted(express4, "/:team/files/*"),
    await mounted(express, "/:team/files/*path"),
    ...["*", "*path"].map(
      (star) => (path) =>
        handler(at(`/v1/:team/files/${star}`), echo)(new Request(`http://localhost${path}`)),
    ),
  ];
  for (const send of hosts) {
    const response = await send("/v1/red/files/%C3%A9%20a,b/%2541/");
    assert.deepEqual(await response.json(), { rest: "é a,b/%41", team: "red" });
  }
});

test("where syntaxes differ, the names that the descriptor reads decide", async () => {
  const cases = [
    ["/:car-id", ["car-id"], "/7-id", { "car-id": "7-id" }],
    ["/:car-id", ["car"], "/7-id", { car: "7" }],
    ["/jobs:cancel", [], "/jobs:cancel", {}],
    ["/jobs:cancel", [], "/jobs7", 404],
    ["/jobs:cancel", ["cancel"], "/jobs7", { cancel: "7" }],
    ["/car{s}/:id", ["id"], "/car/7", { id: "7" }],
    ["/car{s}/:id", ["s", "id"], "/cart/7", { s: "t", id: "7" }],
    ["/files/*/", ["*"], "/files/a/b", { "*": "a/b" }],
    ["/*/edit", ["*"], "/a/b/edit", 404],
    ["/*/edit", ["0"], "/a/b/edit", { 0: "a/b" }],
    ["/@me/a b", [], "/%40m%65/a%20b", {}],
    ["/:a", ["a"], "/%%34%31", { a: "%41" }],
  ];
  for (const [path, names, url, expected] of cases) {
    const descriptor = Object.fromEntries(names.map((name) => [name, `param[${name}]`]));
    const response = await handler(descriptor, echo, { method: "GET", path })(
      new Request(`http://localhost${url}`),
    );
    assert.deepEqual(
      response.ok ? await response.json() : response.status,
      expected,
      `${path} at ${url}`,
    );
  }
});
