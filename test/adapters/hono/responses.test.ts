import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { Hono } from "hono";
import { setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { etag } from "hono/etag";
import { binding, handler } from "../../../adapters/hono.ts";
import { request, withBody } from "../../support.ts";

const withCookie = (status) => new Response(null, { status, headers: { "set-cookie": "own=1" } });

/** Each way for a route to set the cookie `own`. */
const ROUTES = {
  "context.headers": handler({}, (_, { headers }) => headers.append("set-cookie", "own=1")),
  "a Response": handler({}, () => withCookie(200)),
  "a Response with context.headers": handler({}, (_, { headers }) => {
    headers.append("set-cookie", "own=1");
    return new Response(null, { headers });
  }),
  "setCookie and a value": handler({}, (_, { host }) => setCookie(host, "own", "1")),
  "setCookie and a redirect": handler({}, (_, { host }) => {
    setCookie(host, "own", "1");
    return host.redirect("/next");
  }),
  "onError of handler": handler({ a: "query[a]" }, assert.fail, { onError: () => withCookie(422) }),
  "onError of binding": binding({ a: "query[a]" }, { onError: () => withCookie(422) }),
  "onError through Hono": binding(
    { a: "query[a]" },
    {
      onError(_, c) {
        setCookie(c, "own", "1");
        return c.text("no", 422);
      },
    },
  ),
};

test("every cookie goes out once and in order, whatever sets it and whatever runs beside it", async () => {
  const around = async (c, next) => {
    setCookie(c, "before", "1");
    await next();
    setCookie(c, "after", "1");
  };
  for (const [name, route] of Object.entries(ROUTES)) {
    for (const middleware of [[], [cors()], [around], [cors(), around], [around, cors()]]) {
      const { headers } = await new Hono().get("/", ...middleware, route).request("/");
      const names = headers.getSetCookie().map((cookie) => cookie.split("=")[0]);
      assert.deepEqual(
        names,
        middleware.includes(around) ? ["before", "own", "after"] : ["own"],
        name,
      );
    }
  }
});

test("HEAD has the ETag of GET", async () => {
  const app = new Hono().use(etag()).get(
    "/",
    handler({}, () => ({ a: 1 })),
  );
  const [get, head] = [await app.request("/"), await app.request("/", { method: "HEAD" })];
  assert.equal(head.headers.get("etag"), get.headers.get("etag") ?? "none");
});

test("c.req parses a compressed body after a binding, and still has the bytes as sent", async () => {
  const read = async (type, body, method) => {
    const bind = binding({ a: "body[a]" });
    const app = new Hono().post("/", bind, bind, async (c) =>
      c.json([await c.req[method](), (await c.req.arrayBuffer()).byteLength]),
    );
    const sent = gzipSync(body);
    const response = await app.fetch(request(withBody(type, sent, { "content-encoding": "gzip" })));
    const [value, size] = await response.json();
    assert.equal(size, sent.length);
    return value;
  };
  assert.deepEqual(await read("application/json", '{"a":"é"}', "json"), { a: "é" });
  assert.equal(await read("application/json", '{"a":"é"}', "text"), '{"a":"é"}');
  assert.deepEqual(await read("application/x-www-form-urlencoded", "a=1", "parseBody"), { a: "1" });
});
