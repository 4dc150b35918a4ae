import assert from "node:assert/strict";
import { createServer } from "node:http";
import { test } from "node:test";
import express from "express";
import { bind, handler } from "../../../adapters/node.ts";
import { derive } from "../../../src/index.ts";
import { listen } from "../../servers.ts";

test("nothing runs behind a derived field that has answered through res", async (t) => {
  const reached = [];
  const guard = derive({}, (_, { host }) => host.res.status(403).send("no"));
  const later = derive({}, () => reached.push("later"));
  const { promise: outcome, resolve } = Promise.withResolvers();
  const app = express()
    .get(
      "/handler",
      handler({ guard, later }, () => reached.push("handler")),
    )
    .get("/bind", (req) => resolve(bind(req, { guard, later }).catch((error) => error)));
  const url = await listen(t, createServer(app));
  for (const path of ["/handler", "/bind"]) {
    const response = await fetch(url + path);
    assert.deepEqual([response.status, await response.text()], [403, "no"]);
  }
  assert.match(`${await outcome}`, /^TypeError: a derived field has answered through res/);
  assert.deepEqual(reached, []);
});

test("a derived field's headers go out beneath those set on res, however the handler answers", async (t) => {
  const session = derive({}, (_, { headers }) => {
    for (const name of ["x-a", "x-b"]) headers.set(name, "derived");
    headers.append("set-cookie", "session=1");
  });
  const app = express()
    .use((_req, res, next) => {
      res.set({ "x-a": "middleware", "x-b": "middleware", "set-cookie": "theme=dark" });
      next();
    })
    .get(
      "/",
      handler({ session, sends: "query[sends] bool" }, ({ sends }, { host: { res } }) => {
        res.set("x-a", "handler");
        return sends ? res.send("ok") : "ok";
      }),
    );
  const url = await listen(t, createServer(app));
  for (const sends of [true, false]) {
    const { headers } = await fetch(`${url}/?sends=${sends}`);
    assert.deepEqual(
      [headers.get("x-a"), headers.get("x-b"), headers.getSetCookie()],
      ["handler", "derived", ["theme=dark", "session=1"]],
    );
  }
});
