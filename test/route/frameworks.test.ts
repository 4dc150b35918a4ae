import assert from "node:assert/strict";
import { test } from "node:test";
import {
  BindError,
  bindValue,
  createBinder,
  derive,
  handler,
  safeBindValue,
  validate,
} from "../../src/index.ts";

const get = () => new Request("http://localhost/files/a,b/c");
const asEvent = (params, route) => [{ request: get(), url: new URL(get().url), params, ...route }];

/** The arguments with which each calls a route at `/[ids]/[...path]`. */
const CALLS = {
  "Next.js": (params) => [get(), { params: Promise.resolve(params) }],
  SvelteKit: ({ ids, path = [] }) =>
    asEvent({ ids, path: path.join("/") }, { route: { id: "/[ids]/[...path=file]" } }),
  Astro: ({ ids, path }) =>
    asEvent({ ids, path: path?.join("/") }, { routePattern: "/[ids]/[...path]" }),
  Bun: (params) => [Object.assign(get(), { params }), { requestIP: () => null, protocol: "http" }],
};

for (const [name, argumentsFor] of Object.entries(CALLS)) {
  test(`${name}: a catch-all is its segments, and any other list splits on commas`, async () => {
    const descriptor = {
      ids: "param[ids] int[]",
      segments: "param[path] string[]",
      whole: "param[path] optional",
    };
    const route = handler(descriptor, (input) => input);
    const ask = async (params) => (await route(...argumentsFor(params))).json();
    assert.deepEqual(await ask({ ids: "1,2", path: ["a,b", "c"] }), {
      ids: [1, 2],
      segments: ["a,b", "c"],
      whole: "a,b/c",
    });
    assert.deepEqual(await ask({ ids: "1", path: ["a,b"] }), {
      ids: [1],
      segments: ["a,b"],
      whole: "a,b",
    });
    assert.deepEqual(await ask({ ids: "1" }), { ids: [1], segments: [] });
    assert.equal((await ask({ ids: "x" })).status, 400);
  });
}

test("the escapes that Astro leaves in a parameter are decoded, and SvelteKit's text is not decoded again", async () => {
  const route = handler({}, (_, { params }) => params);
  const params = { to: "a%40b%41", path: "x%2Fy/z" };
  const ask = async (where) => (await route(...asEvent(params, where))).json();
  assert.deepEqual(await ask({ routePattern: "/[to]/[...path]" }), {
    to: "a@b%41",
    path: ["x/y", "z"],
  });
  assert.deepEqual(await ask({ route: { id: "/[to]/[...path]" } }), {
    to: "a%40b%41",
    path: ["x%2Fy", "z"],
  });
});

test("items that fail part-way are logged for SvelteKit, which does not", async (t) => {
  const { mock } = t.mock.method(console, "error", () => {});
  const route = handler({}, async function* () {
    yield 1;
    throw new Error("on purpose");
  });
  for (const call of [[get()], asEvent({}, { route: { id: "/" } })])
    await assert.rejects((await route(...call)).text());
  assert.deepEqual(
    mock.calls.map((call) => call.arguments[0].cause.message),
    ["on purpose"],
  );
});

test("a route with no parameters gets none", async () => {
  const route = handler({}, (_, { params }) => params);
  const calls = [
    [get(), { params: Promise.resolve() }],
    [get(), { params: undefined }],
    [{ request: get() }],
  ];
  for (const call of calls) assert.deepEqual(await (await route(...call)).json(), {});
});

test("safeBindValue gives the values or the error, with a binder's words too", () => {
  assert.deepEqual(safeBindValue({ n: "1" }, { n: "int" }), { ok: true, value: { n: 1 } });
  const { ok, error } = safeBindValue({ n: "x" }, { n: "int" });
  assert.deepEqual([ok, error instanceof BindError, error.issues[0].name], [false, true, "n"]);
  const binder = createBinder({ converters: { cents: (raw) => Number(raw) * 100 } });
  assert.deepEqual(binder.safeBindValue({ n: "2" }, { n: "cents" }).value, { n: 200 });
});

test("a promise is not taken for data", () => {
  for (const read of [bindValue, safeBindValue, validate]) {
    assert.throws(() => read(Promise.resolve({ n: 2 }), { n: "int default[1]" }), {
      name: "TypeError",
      message: /await/,
    });
  }
  assert.equal(bindValue(JSON.parse('{"then":"later"}'), { next: "from[then]" }).next, "later");
});

test("SvelteKit's and Astro's event is the host, and gives the client's address if it knows it", async () => {
  const seen = derive({}, (_, { host }) => host);
  const route = handler({ ip: "req[ClientIp] optional", seen }, ({ ip, seen }, { host }) => ({
    ip,
    name: host.name,
    isSame: seen === host,
  }));
  const unknown = () => {
    throw new Error("not known while prerendering");
  };
  const ask = async (event) =>
    (await route(Object.assign(event, { request: get(), name: "event" }))).json();
  const astro = (get) => Object.defineProperty({ routePattern: "/" }, "clientAddress", { get });
  const svelteKit = (getClientAddress) => ({ route: { id: "/" }, getClientAddress });
  for (const eventWith of [svelteKit, astro]) {
    assert.deepEqual(await ask(eventWith(() => "::ffff:127.0.0.9")), {
      ip: "127.0.0.9",
      name: "event",
      isSame: true,
    });
    assert.deepEqual(await ask(eventWith(unknown)), { name: "event", isSame: true });
  }
});
