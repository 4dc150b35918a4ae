import assert from "node:assert/strict";
import { createServer } from "node:http";
import { test } from "node:test";
import express from "express";
import { Hono } from "hono";
import { handler as honoHandler } from "../../adapters/hono.ts";
import { handler as nodeHandler } from "../../adapters/node.ts";
import { compile, DescriptorError, handler } from "../../src/index.ts";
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
  assert.throws(() => handler(inHono, echo), DescriptorError);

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
