import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { cors } from "hono/cors";
import { binding, handler } from "../../../adapters/hono.ts";
import { bind, derive, problem } from "../../../src/index.ts";
import { bearer, echo, guards, signed, watched } from "../../binder/derive/support.ts";
import { request } from "../../support.ts";

test("a derived field runs once for a context, whichever Request and parameters that has", async () => {
  const { user, admin, calls } = guards();
  const bindRaw = async (c, next) => (await bind(c.req.raw, { user })) && next();
  const app = new Hono()
    .use(bindRaw, binding({ user }), bodyLimit({ maxSize: 99 }))
    .post(
      "/cars/:id",
      binding({}, { needs: { admin } }),
      bindRaw,
      handler({ admin, a: "json[a] int" }, echo),
    );
  const response = await app.fetch(watched(bearer("root"), '{"a":1}', "cars/7"));
  assert.deepEqual([await response.json(), calls], [{ admin: { name: "root" }, a: 1 }, ["root"]]);
});

test("a Request that is served twice is two requests", async () => {
  const { user, calls } = guards();
  const app = new Hono().get("/", handler({ user }, echo));
  const sent = signed("ada");
  for (const _ of [1, 2]) await app.fetch(sent);
  assert.deepEqual(calls, ["ada", "ada"]);
});

test("it runs again where a router or a middleware has changed what it reads", async () => {
  const calls = [];
  const noted = (name, descriptor, read) =>
    derive(descriptor, (input, context) => void calls.push(`${name} ${read(input, context)}`));
  const needs = {
    id: noted("id", { id: "param[id]" }, ({ id }) => id),
    role: noted("role", { role: "key[role] optional" }, ({ role }) => role),
    db: noted("db", {}, (_, { keys }) => keys.db),
    earlier: noted("earlier", {}, (_, { keys }) => keys.input?.n),
  };
  const set = (name, value) => (c, next) => c.set(name, value) ?? next();
  const app = new Hono()
    .use("/:id/*", set("db", "main"), binding({ n: "query[n]" }, { needs }))
    .get(
      "/:org/:id",
      binding({}, { needs }),
      set("role", "admin"),
      handler({ role: needs.role }, () => {}),
    );
  await app.request("/a/b?n=1");
  assert.equal(
    calls.join(),
    "id a,role undefined,db main,earlier undefined,id b,earlier 1,role admin",
  );
});

test("its headers win over earlier middleware, and lose to the handler", async () => {
  const session = derive({}, (_, { headers }) => {
    for (const name of ["x-a", "x-b", "vary"]) headers.set(name, "guard");
  });
  const earlier = (c, next) => {
    for (const name of ["x-a", "x-b", "vary"]) c.header(name, "earlier");
    return next();
  };
  const own = { headers: { "x-b": "own" } };
  const app = new Hono()
    .use(earlier)
    .get("/binding", binding({ session }), (c) => c.json(1, own))
    .get(
      "/handler",
      handler({ session }, () => new Response(null, own)),
    );
  for (const path of ["/binding", "/handler"]) {
    const { headers } = await app.request(path);
    assert.deepEqual(
      [headers.get("x-a"), headers.get("x-b"), headers.get("vary").split(", ").sort()],
      ["guard", "own", ["earlier", "guard"]],
    );
  }
});

test("binding sends the headers of a derived field with any response, and changes no shared one", async () => {
  const session = derive({ id: "query[id]" }, ({ id }, { headers, host }) => {
    headers.append("set-cookie", `sid=${id}`);
    headers.set("x-path", host.req.path);
    return id !== "bad" || problem(403);
  });
  const shared = new Response(null, { status: 204 });
  const answers = {
    json: (c) => c.json(1),
    shared: () => shared,
    immutable: () => Response.redirect("http://a.test/"),
    thrown: () => Promise.reject(new Error()),
    handler: handler({ session }, echo),
    invalid: handler({ n: "query[n] int" }, echo),
  };
  for (const before of [[], [cors()]]) {
    const app = new Hono()
      .onError((_, c) => c.text("", 500))
      .use("*", ...before, binding({ session }));
    for (const [name, answer] of Object.entries(answers)) app.get(`/${name}`, answer);
    for (const name of [...Object.keys(answers), "none"]) {
      // Hono itself writes CORS headers into a response that it is given.
      if (before.length && /shared|immutable/.test(name)) continue;
      for (const id of ["1", "2", "bad"]) {
        const { status, headers } = await app.fetch(request(`${name}?id=${id}`));
        assert.deepEqual(
          [
            status === 403,
            headers.getSetCookie(),
            headers.get("x-path"),
            headers.has("access-control-allow-origin"),
          ],
          [id === "bad", [`sid=${id}`], `/${name}`, before.length > 0],
        );
      }
    }
  }
  assert.deepEqual([...shared.headers], []);
});

test("a header that the handler sets on the context wins over a derived field's", async () => {
  const tagged = derive({}, (_, { headers }) => {
    for (const name of ["x-a", "x-b"]) headers.set(name, "derived");
  });
  const app = new Hono()
    .use((c, next) => {
      for (const name of ["x-a", "x-b"]) c.header(name, "middleware");
      return next();
    })
    .get(
      "/",
      handler({ tagged }, (_, { host: c }) => c.header("x-a", "handler")),
    );
  const { headers } = await app.request("/");
  assert.deepEqual([headers.get("x-a"), headers.get("x-b")], ["handler", "derived"]);
});
