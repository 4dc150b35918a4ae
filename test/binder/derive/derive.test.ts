import assert from "node:assert/strict";
import { test } from "node:test";
import { createBinding, createRoute } from "../../../src/extras/adapter/index.ts";
import { createForm } from "../../../src/extras/form/index.ts";
import {
  BindError,
  bind,
  bindValue,
  compile,
  createBinder,
  DescriptorError,
  derive,
  handler,
  json,
  orNotFound,
  problem,
  safeBind,
} from "../../../src/index.ts";
import { formBody, jsonBody, request } from "../../support.ts";
import { bearer, codesOf, echo, guards, signed, watched } from "./support.ts";

const never = () => assert.fail("it must not run");

test("the value is what the function gives, and false, null and undefined refuse nothing", async () => {
  for (const value of [false, null, undefined, 0, { status: 403 }]) {
    const group = { sync: derive({}, () => value), later: derive({}, async () => value) };
    assert.deepEqual(await bind(request(), { group }), { group: { sync: value, later: value } });
  }
});

test("the context is a custom binder's, with the host and the headers", async () => {
  const keys = { db: 1 };
  const seen = derive({}, (_, context) => ({ ...context }));
  const sent = request("?a=1");
  const given = { params: { id: "7" }, keys, remoteAddr: "::ffff:127.0.0.1", locale: "de" };
  const {
    seen: { host, headers, ...rest },
    own,
  } = await bind(sent, { seen, own: echo }, given);
  assert.deepEqual(rest, own);
  assert.equal(rest.keys, keys);
  assert.deepEqual([host, [...headers]], [undefined, []]);

  const hostOf = derive({}, (_, { host }) => host);
  const answer = await createRoute({}, echo, { needs: { hostOf } }).answer(request(), {}, "mine");
  assert.deepEqual(await answer.json(), { hostOf: "mine" });
  const result = await createBinding({}, { needs: { hostOf } }).bind(request(), {}, "mine");
  assert.deepEqual(result.value, { hostOf: "mine" });
});

test("a refusal is sent as a copy, returned or thrown, and onError is not asked", async () => {
  const shared = new Response("no", { status: 403, statusText: "Nope", headers: { a: "1" } });
  for (const fn of [() => shared, () => Promise.reject(shared)]) {
    const route = handler({ guard: derive({}, fn) }, never, { onError: never });
    for (const response of await Promise.all([1, 2, 3].map(() => route(request())))) {
      assert.deepEqual(
        [response.status, response.statusText, response.headers.get("a"), await response.text()],
        [403, "Nope", "1", "no"],
      );
      response.headers.set("a", "changed");
    }
  }
  assert.equal(await shared.text(), "no");

  for (const refusal of [
    Response.redirect("http://a.test/in", 303),
    new Response(null, { status: 304 }),
  ]) {
    const { status, headers } = await handler(
      { guard: derive({}, () => refusal) },
      never,
    )(request());
    assert.deepEqual([status, [...headers]], [refusal.status, [...refusal.headers]]);
  }
});

test("a Response still refuses where a server has replaced the global class", async (t) => {
  const native = problem(403);
  const original = Object.getOwnPropertyDescriptor(globalThis, "Response");
  t.after(() => Object.defineProperty(globalThis, "Response", original));
  globalThis.Response = class extends Response {};
  assert.equal((await handler({ guard: derive({}, () => native) }, never)(request())).status, 403);
});

test("a Response below 300 is a TypeError, and other errors reach the host", async () => {
  const failure = new RangeError();
  const cases = [
    [() => orNotFound({ pin: 1 }), { name: "TypeError", message: /row \?\? problem\(404\)/ }],
    [() => Promise.reject(new Response("ok")), TypeError],
    [() => Response.error(), TypeError],
    [() => Promise.reject(failure), (error) => error === failure],
  ];
  for (const [fn, expected] of cases) {
    await assert.rejects(handler({ guard: derive({}, fn) }, never)(request()), expected);
    await assert.rejects(safeBind(request(), { guard: derive({}, fn) }), expected);
  }
});

test("a 401 gains the challenge of the field's credentials, unless it has one", async () => {
  const challengeOf = async (guard) =>
    (
      await handler(
        { guard, other: "cookie[s] credential" },
        never,
      )(signed("a", { headers: { cookie: "s=1" } }))
    ).headers.get("www-authenticate");
  const { user } = guards();
  const own = new Response(null, { status: 401, headers: { "www-authenticate": "Mine" } });
  assert.equal(await challengeOf(derive({ user }, () => problem(401))), 'Bearer realm="api"');
  assert.equal(await challengeOf(derive({ user }, () => own)), "Mine");
  assert.equal(await challengeOf(derive({ user }, () => problem(403))), null);
  assert.equal(await challengeOf(derive({}, () => problem(401))), null);
});

test("a refusal is held to the shape that the field declares for it", async () => {
  const guard = derive({}, () => json({ until: 7n, secret: "x" }, 429), {
    returns: { 429: { until: "int64" } },
  });
  const response = await handler({ guard }, never)(request());
  assert.deepEqual([response.status, await response.json()], [429, { until: "7" }]);
});

test("bind throws the refusal as a BindError, which a handler or a derived field passes on", async () => {
  const guard = derive({}, () => json({ why: "no" }, 403));
  const { error } = await safeBind(request(), { n: "query[n] int", in: { guard } });
  assert.ok(error instanceof BindError);
  assert.deepEqual([error.status, codesOf(error)], [403, ["refused in.guard"]]);
  const inner = (_, { request }) => bind(request, { guard });
  for (const response of [
    error.toResponse(),
    error.getResponse(),
    await handler({}, inner, { onError: never })(request()),
    await handler({ outer: derive({}, inner) }, never, { onError: never })(request()),
    await handler({ own: (context) => inner({}, context) }, never, { onError: never })(request()),
  ])
    assert.deepEqual([response.status, await response.json()], [403, { why: "no" }]);
});

test("a BindError that the function throws is answered as any other", async () => {
  const issue = { path: ["code"], source: "query", name: "code", code: "check", message: "is old" };
  for (const [issues, expected] of [
    [[issue], "check guard.code"],
    [[], "check guard"],
  ]) {
    const guard = derive({}, () => Promise.reject(new BindError(issues, 422)));
    const onError = (error) => json(codesOf(error), error.status);
    const response = await handler({ guard, later: derive({}, never) }, never, { onError })(
      request(),
    );
    assert.deepEqual([response.status, await response.json()], [422, [expected]]);
  }
});

test("needs run first, then the descriptor's order, the body when it is needed, and check last", async () => {
  const log = [];
  const sent = watched({}, '{"a":1}', "?q=1");
  const note = (name) => void log.push(`${name}${sent.wasRead ? " after the body" : ""}`);
  const step = (name, descriptor = {}) => derive(descriptor, async () => note(name));
  const binder = createBinder({
    rules: { slow: { test: async () => note("rule") ?? true, message: "" } },
  });
  const schema = { "~standard": { vendor: "x", validate: (value) => note("schema") ?? { value } } };
  const descriptor = {
    own: () => note("binder"),
    q: ["query[q] string slow", schema],
    group: { outer: step("outer", { inner: step("inner") }) },
    reader: step("reader", { a: "json[a] int", held: step("held") }),
    last: step("last"),
  };
  await binder.handler(descriptor, () => note("fn"), {
    needs: { first: step("first") },
    check: () => note("check"),
  })(sent);
  const late = ["reader", "last", "binder", "rule", "schema", "check", "fn"];
  assert.deepEqual(log, [
    "first",
    "inner",
    "outer",
    "held",
    ...late.map((name) => `${name} after the body`),
  ]);
});

test("where a derived field cannot run, the issues of plain fields are listed too, and the body is left", async () => {
  const car = derive({ id: "query[id] int" }, never);
  const rest = { page: "query[page] int", a: "json[a] bool", own: never, later: derive({}, never) };
  const cases = [
    [{ car, ...rest }, 400, ["type car.id", "type page"]],
    [
      { car, ...rest, ...(({ user, admin }) => ({ admin, user }))(guards()) },
      401,
      ["required admin.user.token", "type page"],
    ],
  ];
  for (const [descriptor, status, codes] of cases) {
    const sent = watched({}, "{", "?id=x&page=x");
    const { error } = await safeBind(sent, descriptor);
    assert.deepEqual([error.status, codesOf(error), sent.wasRead], [status, codes, false]);
  }
});

test("it has the words of its binder, and the limits, messages, hook and trustProxy of the route", async () => {
  const maker = createBinder({
    converters: { cents: (raw) => Number(raw) * 100 },
    messages: { type: "the maker's" },
    hook: never,
    trustProxy: 2,
    limits: { body: 1 },
  });
  const fields = { price: "query[p] cents", n: "json[n] int", ip: "req[ClientIp]" };
  const order = maker.derive(fields, echo);
  const seen = [];
  const route = createBinder({
    messages: { type: "the route's" },
    hook: ({ path, tag }) => void seen.push([path.join("."), tag]),
    trustProxy: 1,
  });
  const send = (plan, n) => {
    const { body, headers } = jsonBody({ n });
    const sent = {
      url: "?p=2",
      body,
      headers: { ...headers, "x-forwarded-for": "127.0.0.3, 127.0.0.2" },
    };
    return plan.safeBind(request(sent), { remoteAddr: "127.0.0.1" });
  };
  assert.deepEqual((await send(route.compile({ order }), 1)).value.order, {
    price: 200,
    n: 1,
    ip: "127.0.0.2",
  });
  assert.deepEqual(
    seen,
    Object.entries(fields).map(([key, tag]) => [`order.${key}`, tag]),
  );
  assert.equal((await send(compile({ order }), 1)).value.order.ip, "127.0.0.1");
  assert.equal((await send(route.compile({ order }), "x")).error.issues[0].message, "the route's");
  assert.equal((await send(compile({ order }, { limits: { body: 3 } }), 1)).error.status, 413);
});

test("a plan may be its input, with its check", async () => {
  const plan = compile(
    { n: "query[n] int" },
    { check: ({ n }) => n > 0 || { path: "n", message: "is low" } },
  );
  const descriptor = { double: derive(plan, ({ n }) => n * 2) };
  assert.deepEqual(await bind(request("?n=2"), descriptor), { double: 4 });
  assert.deepEqual(codesOf((await safeBind(request("?n=0"), descriptor)).error), [
    "check double.n",
  ]);
});

test("its inputs share a query and a body with the other fields, under closed too", async () => {
  const key = derive({ key: "query[key] credential", csrf: "json[csrf]" }, echo);
  const descriptor = { q: ["query closed", { n: "int" }], body: ["json closed", { a: "int" }] };
  const sent = () => request({ ...jsonBody({ a: 1, csrf: "c" }), url: "?n=1&key=k" });
  const plain = await handler(
    { ...descriptor, key: "query[key]", csrf: "json[csrf]" },
    echo,
  )(sent());
  for (const route of [
    handler({ ...descriptor, key }, echo),
    handler(descriptor, echo, { needs: { key } }),
  ])
    assert.equal((await route(sent())).status, plain.status);
  assert.equal(
    (await handler(descriptor, echo)(sent())).status,
    400,
    "needs changed the shared plan",
  );
});

test("its headers go out beneath the handler's, with any response", async () => {
  const session = derive({ answer: "query[answer]" }, ({ answer }, { headers }) => {
    headers.append("set-cookie", "sid=1");
    headers.set("x-who", "guard");
    return answer === "refusal" ? problem(403) : answer;
  });
  const route = handler(
    { n: "query[n] int default[0]" },
    (_, { headers }) => {
      headers.append("set-cookie", "own=1");
      return json(1, { headers: { "x-who": "handler" } });
    },
    { needs: { session } },
  );
  for (const [query, ...expected] of [
    ["?answer=ok", 200, "handler", ["sid=1", "own=1"]],
    ["?answer=refusal", 403, "guard", ["sid=1"]],
    ["?answer=ok&n=x", 400, "guard", ["sid=1"]],
  ]) {
    const { status, headers } = await route(request(query));
    assert.deepEqual([status, headers.get("x-who"), headers.getSetCookie()], expected);
  }
});

test("it runs once for a request, in binds side by side too", async () => {
  const { user, admin, calls } = guards();
  const sent = signed("root");
  const results = await Promise.all(
    [{ user }, { admin, group: { user } }, { user }].map((one) => bind(sent, one)),
  );
  assert.equal(results[0].user, results[1].admin);
  await bind(signed("ada"), { user });
  assert.deepEqual(calls, ["root", "ada"]);
});

test("it runs again only where the parameters or keys that it reads differ", async () => {
  const binder = createBinder({
    sources: { route: (name, { params }) => params[name], state: (name, { keys }) => keys[name] },
  });
  const readers = {
    params: [
      [{ id: "param[id]" }, ({ id }) => id],
      [{}, (_, { params }) => params.id],
      [{ id: ({ params }) => params.id }, ({ id }) => id],
      [{ id: "route[id]" }, ({ id }) => id],
      [{ all: ["param", { id: "string" }] }, ({ all }) => all.id],
    ],
    keys: [
      [{ id: "bearer state[id]" }, ({ id }) => id],
      [{ id: "key[id]" }, ({ id }) => id],
      [{}, (_, { keys }) => keys.id],
    ],
  };
  for (const [kind, other] of [
    ["params", "keys"],
    ["keys", "params"],
  ]) {
    for (const [descriptor, fn] of readers[kind]) {
      const calls = [];
      const inner = binder.derive(descriptor, fn);
      const outer = derive({ inner }, ({ inner }) => calls.push(inner) && inner);
      const sent = request();
      for (const [index, id] of ["1", "1", "2", "1"].entries())
        assert.deepEqual(await bind(sent, { outer }, { [kind]: { id }, [other]: { index } }), {
          outer: id,
        });
      assert.deepEqual(calls, ["1", "2"], `${kind}: ${fn}`);
    }
  }
});

test("descriptors that look alike keep their own guards, however large", async () => {
  const wide = Object.fromEntries(
    Array.from({ length: 150 }, (_, index) => [`k${index}`, "query[k] optional"]),
  );
  for (const rest of [{}, wide]) {
    for (const status of [403, undefined, 404, undefined]) {
      const guard = derive({}, () => status && problem(status));
      assert.equal(
        (await safeBind(request(), { ...rest, a: { b: { c: { guard } } } })).error?.status,
        status,
      );
    }
  }
});

test("a guard never vanishes", async () => {
  const { user } = guards();
  const mistakes = [
    [() => compile({}, { needs: { user } }), /needs is an option of handler/],
    [() => compile({}, { needs: {} }), /needs is an option of handler/],
    [() => bind(request(), {}, { needs: { user } }), /needs is an option of handler/],
    [() => compile({}).safeBind(request(), { needs: { user } }), /needs is an option of handler/],
    [() => derive({}, echo, { needs: { user } }), /needs is an option of handler/],
    [() => createBinder({ needs: { user } }), /needs is an option of handler/],
    [() => handler({}, echo, { needs: { user: "bearer" } }), /user is not a derived field/],
    [() => handler({}, echo, { needs: { user: undefined } }), /user is not a derived field/],
    [() => handler({}, echo, { needs: { user: () => 1 } }), /user is not a derived field/],
    [() => handler({}, echo, { needs: { group: { user } } }), /group is not a derived field/],
    [() => handler({}, echo, { needs: { ...user } }), /is not a derived field/],
    [() => handler({}, echo, { needs: user }), /as in needs: \{ user \}/],
    [() => handler({}, echo, { needs: [user] }), /as in needs: \{ user \}/],
    [() => handler({}, echo, { needs: null }), /as in needs: \{ user \}/],
    [() => handler({ user: "query[u]" }, echo, { needs: { user } }), /has the key user already/],
    [() => createBinding(compile({ user }), { needs: { user } }), /has the key user already/],
    [() => handler({}, echo, user), /belongs in the descriptor/],
    [() => handler({}, echo, { user }), /^user: .*belongs in the descriptor/],
    [() => handler({}, echo, { need: { user } }), /^need: /],
    [() => handler({}, echo, { guards: [user] }), /^guards: /],
    [() => handler({}, echo, { check: user }), /^check: /],
    [() => handler({}, echo, { openapi: { needs: { user } } }), /^openapi: /],
    [() => handler({}, echo, { returns: { 200: { user } } }), /not in a shape/],
    [() => handler({}, user)(request()), /cannot be called/],
    [() => createBinder({ sources: { user } }), /^sources: /],
    [() => compile({ body: ["json", { user }] }), /^body: user: .*not in a shape/],
    [() => compile({ body: ["json", [{ a: ["anyOf", "int", user] }]] }), /not in a shape/],
    [() => compile({ user: ["optional", user] }), /after a tag/],
    [() => bindValue({}, { user }), /not in a shape/],
    [() => compile({ ...user }), /cannot be spread/],
    [() => compile({ user: Object.assign(() => {}, user) }), /another copy/],
    [() => handler({ ...compile({}), user }, echo), /a plan cannot be spread/],
    [() => derive({ ...compile({}), user }, echo), /a plan cannot be spread/],
    [() => bind(request(), { chosen: derive({}, async () => user) }), /cannot be returned/],
    [() => compile(user), /plain object/],
    [() => user({}), /cannot be called/],
    [() => derive({}, user), /a descriptor and a function/],
    [() => derive({}, echo, { check: echo }), /no option "check"/],
    [() => derive({}, echo, { returns: { 200: "int" } }), /300 or more/],
    [() => derive({ a: "query[a] nit" }, echo), /^a: unknown word/],
    [
      () =>
        handler({}, echo, {
          method: "GET",
          path: "/cars",
          needs: { car: derive({ id: "param[id]" }, echo) },
        }),
      /has no such parameter/,
    ],
  ];
  for (const [make, message] of mistakes) {
    await assert.rejects(
      async () => make(),
      (error) => {
        assert.ok(error instanceof DescriptorError, `${make}: ${error}`);
        assert.match(error.message, message);
        return true;
      },
      `${make}`,
    );
  }
});

test("a form may be its input, and keeps its limits under needs too", async () => {
  const form = createForm({ a: "string" }, { limits: { body: 5 } });
  const fits = derive({ form }, ({ form }) => form.ok);
  for (const route of [handler({ fits }, echo), handler({}, echo, { needs: { fits } })]) {
    for (const [text, expected] of [
      ["a=1", true],
      ["a=123456", false],
    ])
      assert.deepEqual(await (await route(request(formBody(text)))).json(), { fits: expected });
  }
});

test("needs leave the plan as it was", async () => {
  const plan = compile({ n: "query[n] int" }, { check: ({ n }) => n < 5 });
  const guarded = handler(plan, echo, { needs: { user: guards().user } });
  assert.deepEqual(await (await guarded(request({ url: "?n=1", headers: bearer("a") }))).json(), {
    user: { name: "a" },
    n: 1,
  });
  assert.equal((await guarded(request({ url: "?n=9", headers: bearer("a") }))).status, 400);
  assert.equal((await guarded(request("?n=1"))).status, 401);
  assert.deepEqual(await plan.bind(request("?n=1")), { n: 1 });
});
