import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { Hono } from "hono";
import { setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { etag } from "hono/etag";
import { secureHeaders } from "hono/secure-headers";
import { binding, handler } from "../../../adapters/hono.ts";
import { json } from "../../../src/index.ts";
import { request, withBody } from "../../support.ts";
import { ANSWERS, answerWithHeaders } from "../hosts/fixtures/header-routes.ts";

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

/** Every list of different members of `all`, in every order. */
function arrangements(all) {
  const starting = (first) =>
    arrangements(all.filter((other) => other !== first)).map((rest) => [first, ...rest]);
  return [[], ...all.flatMap(starting)];
}

test("the handler's headers win and Vary adds up, behind middleware in any order", async () => {
  const defaults = (c, next) => {
    c.header("cache-control", "public, max-age=600");
    c.header("vary", "X-Tenant, cookie", { append: true });
    setCookie(c, "session", "1");
    return next();
  };
  const byOrigin = cors({ origin: ["http://a.test"] });
  const route = handler({ kind: "query[kind]" }, answerWithHeaders);
  for (const middleware of arrangements([defaults, byOrigin, secureHeaders()])) {
    const app = new Hono().get("/", ...middleware, route);
    const added = (one, ...names) => (middleware.includes(one) ? names : []);
    for (const [kind, { status = 200, vary = [] }] of Object.entries(ANSWERS)) {
      const response = await app.request(`/?kind=${kind}`, {
        headers: { origin: "http://a.test" },
      });
      const { headers } = response;
      await response.text();
      assert.deepEqual(
        {
          status: response.status,
          cache: headers.get("cache-control"),
          cookies: headers.getSetCookie().map((cookie) => cookie.split("=")[0]),
          vary: headers.get("vary").toLowerCase().split(", ").sort(),
          hasCors: headers.has("access-control-allow-origin"),
        },
        {
          status,
          cache: vary.includes("accept") ? "no-store, no-transform" : "no-store",
          cookies: [...added(defaults, "session"), "own"],
          vary: [
            "cookie",
            ...vary,
            ...added(defaults, "x-tenant"),
            ...added(byOrigin, "origin"),
          ].sort(),
          hasCors: middleware.includes(byOrigin),
        },
        kind,
      );
    }
  }
});

test("c.status is the status of a plain value, unless returns does not declare it", async () => {
  const row = { id: 1, hash: "secret" };
  const [user, items] = [{ id: "int" }, ["stream", { id: "int" }]];
  const giving =
    (status, value) =>
    (_, { host: c }) =>
      [c.status(status), value][1];
  async function* yielding(_, { host: c }) {
    c.status(await 201);
    yield row;
  }
  const cases = [
    [giving(201, "a"), undefined, 201, "a"],
    [giving(202, undefined), undefined, 202, ""],
    [giving(204, new Blob(["a"])), undefined, 204, ""],
    [giving(204, [1].values()), undefined, 204, ""],
    [(_, { host: c }) => [c.status(201), json(1)][1], undefined, 200, "1"],
    [yielding, undefined, 201, `${JSON.stringify(row)}\n`],
    [giving(201, row), { 200: { hash: "string" }, 201: user }, 201, '{"id":1}'],
    [giving(409, row), { 200: "int", "4xx": user }, 409, '{"id":1}'],
    [giving(202, row), { 201: user }, 201, '{"id":1}'],
    [yielding, { 200: ["stream", "int"], 201: items }, 201, '{"id":1}\n'],
    [yielding, { 200: items }, 200, '{"id":1}\n'],
  ];
  for (const [fn, returns, status, body] of cases) {
    for (const middleware of [[], [cors()]]) {
      const app = new Hono().get("/", ...middleware, handler({}, fn, { returns }));
      const response = await app.request("/");
      assert.deepEqual([response.status, await response.text()], [status, body]);
    }
  }
});

test("c.header in the function wins over a response's defaults; in middleware it does not", async () => {
  async function* rows(_, { host: c }) {
    c.header("content-type", "text/csv");
    c.header("cache-control", "no-store");
    yield "a,b";
  }
  const asHtml = (c, next) => [c.header("content-type", "text/html"), next()][1];
  for (const middleware of arrangements([cors(), asHtml])) {
    const answer = async (fn) => {
      const response = await new Hono().get("/", ...middleware, handler({}, fn)).request("/");
      const { headers } = response;
      return [headers.get("content-type"), headers.get("cache-control"), await response.text()];
    };
    assert.deepEqual(await answer(rows), ["text/csv", "no-store, no-transform", "a,b"]);
    assert.deepEqual(await answer(() => ["<p>"].values()), [
      "application/x-ndjson",
      "no-cache, no-transform",
      '"<p>"\n',
    ]);
  }
});

test("a function that sets a header on c.res keeps the type of its value", async () => {
  const route = handler({}, (_, { host: c }) => [c.res.headers.set("etag", "a"), { a: 1 }][1]);
  const { headers } = await new Hono().get("/", route).request("/");
  assert.deepEqual([headers.get("content-type"), headers.get("etag")], ["application/json", "a"]);
});

test("a Response that is returned for every request keeps nothing of any", async () => {
  const same = new Response(null, { status: 204 });
  const fns = [
    () => same,
    () => ({ toResponse: () => same }),
    () => Promise.reject(same),
    async function* () {
      yield* [];
      return same;
    },
  ];
  const session = async (c, next) => {
    setCookie(c, "before", c.req.path);
    await next();
    c.res.headers.append("set-cookie", "after=1");
  };
  for (const fn of fns) {
    const { headers } = await new Hono().get("/", session, handler({}, fn)).request("/");
    assert.deepEqual([headers.getSetCookie().length, [...same.headers]], [2, []]);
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
