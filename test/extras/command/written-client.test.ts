// What one generated field cannot show: fields that meet, paths, options, statuses and streams.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { createForm } from "../../../src/extras/form/index.ts";
import { compile, derive } from "../../../src/index.ts";
import { asData, bothClients, receivedBy, sentBy } from "./written.ts";

const file = new File(["a\r\nb"], 'é "1".txt', { type: "text/plain" });
const user = derive({ token: "bearer" }, ({ token }) => token, {
  returns: { 403: { until: "date" } },
});
const order = createForm({ email: "email", gift: "bool", rows: [{ qty: "int" }] });
const hook = { raw: "rawBody", event: "json[event]" };

/** A descriptor, a path, values that both clients send, and values that both refuse. */
const REQUESTS = [
  [
    { id: "param[id] int64", v: { q: "query[q]", n: "query[n] int" } },
    "/a/:id/b",
    [{ id: 7n, v: { q: "a b" } }],
    [{ id: "7" }, {}],
  ],
  [{}, "/teams/:team", [{ team: "a/b" }, { team: 7 }], [{ team: ".." }, { team: {} }]],
  [
    { x: "param[x] optional", y: "param[y] optional" },
    "/:x?/:y?",
    [{}, { x: "a" }, { x: "a", y: "b" }],
    [{ y: "b" }],
  ],
  [
    { from: "param[from]", to: "param[to]" },
    "/:from-:to",
    [{ from: "a-b", to: "c" }],
    [{ from: "a", to: "b-c" }],
  ],
  [{ rest: "param[*]" }, "/files/*", [{ rest: "a b/c" }], [{ rest: "a/../b" }]],
  [
    { rest: "param[rest] string[]" },
    "/files/*rest",
    [{ rest: ["a", "b c"] }],
    [{ rest: ["a", ".."] }],
  ],
  [{ id: "param[id]" }, "/:id{[a-z@]+}", [{ id: "@a" }], []],
  [{ id: "param[id] query[id] int" }, "/", [{ id: 1 }], []],
  [
    { key: "query[key]", tags: "query[tag] string[]" },
    "/",
    [{ key: "b", tags: [] }, { tags: ["a", "b"] }],
    [{ tags: [""] }],
  ],
  [{ a: "query[a] int", b: "query[a] int" }, "/", [{ a: 1, b: 1 }], [{ a: 1, b: 2 }]],
  [
    { has: "query[?a]", a: "query[a] optional" },
    "/",
    [{ has: true }, { has: false }, { has: true, a: "x" }],
    [{ has: false, a: "x" }],
  ],
  [
    { all: "query record[string]", a: "query[a] optional" },
    "/",
    [{ all: { a: "1" }, a: "1" }],
    [{ all: { b: "1" }, a: "1" }],
  ],
  [
    { page: "paging pageOrderBy[name]" },
    "/",
    [{ page: { size: 5, position: 2, orderBy: [{ field: "a", direction: "desc" }] } }],
    [{ page: { offset: 5 } }, { page: { orderBy: [] } }],
  ],
  [
    { page: "pageKeys[per_page,page,sort]" },
    "/",
    [{ page: { size: 5, position: 2 } }],
    [{ page: { size: 1.5 } }],
  ],
  [
    { tags: "header[x-tag] string[]", id: "cookie[id]" },
    "/",
    [{ tags: [], id: "a;b" }, { tags: ["a", "b"] }],
    [{ tags: ["a", ""] }, { tags: ["a,b"] }],
  ],
  [
    { name: "basicAuth[username]", word: "basicAuth[password]" },
    "/",
    [{ name: "é", word: "a:b" }],
    [{ name: "a:b" }],
  ],
  [
    { user, again: { user }, key: "header[x-key] credential" },
    "/",
    [{}, { user: { token: "t" }, key: "k" }, { again: { user: { token: "t" } } }],
    [{ user: { token: "a b" } }, { user: { token: "t" }, again: { user: { token: "u" } } }],
  ],
  [
    { name: "json[user.name]", all: ["json", { user: { name: "string", age: "int" } }] },
    "/",
    [{ name: "a", all: { user: { name: "a", age: 1 } } }],
    [{ name: "a", all: { user: { name: "b" } } }],
  ],
  [
    { a: "json[a] form[b]", file: "file[f] optional" },
    "/",
    [{ a: "1" }, { a: "1\n", file }],
    [{ file: new File([], "a/b") }],
  ],
  [{ a: "json[a]", b: "form[b] optional" }, "/", [{ a: "1" }, { b: "1" }], [{ a: "1", b: "1" }]],
  [
    { doc: ["body", { title: "string", photo: "File optional" }] },
    "/",
    [{ doc: { title: "" } }, { doc: { title: "a", photo: file } }],
    [{ doc: { title: "", photo: file } }],
  ],
  [
    { cover: "file[cover]", all: "file File[]" },
    "/",
    [{ cover: file, all: [new Blob(["x"]), file] }],
    [{ cover: file, all: [] }],
  ],
  [
    { type: "header[content-type]", a: "json[a]" },
    "/",
    [{ type: "application/merge-patch+json", a: "1" }],
    [{ type: "text/plain", a: "1" }],
  ],
  [
    { raw: "rawBody File" },
    "/",
    [{ raw: file }, { raw: Uint8Array.of(1) }],
    [{ raw: new Blob([]) }],
  ],
  [{ raw: "rawBody int[] split[;]" }, "/", [{ raw: [1, 2] }], [{ raw: ["1"] }]],
  [
    hook,
    "/",
    [{ raw: '{"event":"a"}', event: "a" }, { event: "a" }, { raw: "{}" }],
    [{ raw: '{"event":"b"}', event: "a" }],
  ],
  [
    { n: "json[n] uint64 asNumber", d: "json[d] decimal asNumber" },
    "/",
    [{ n: 2n ** 63n, d: "1.50" }],
    [{ n: "1" }],
  ],
  [
    { at: ["json[at] anyOf", "date", "string"] },
    "/",
    [{ at: new Date(0) }, { at: "soon" }],
    [{ at: "2026-03-01 09:30" }],
  ],
  [
    { order },
    "/",
    [{ order: { email: "a@b.c", rows: [{ qty: 1 }] } }],
    [{ order: { rows: [{}] } }],
  ],
  [
    { v: ["json anyOf", ["by[kind] default[a]", { a: {} }], "record[int]"] },
    "/",
    [{ v: {} }],
    [{ v: new Map() }],
  ],
  [{ order }, "GET /", [{ order: { email: "a@b.c", gift: true } }], []],
];

test("both clients send and refuse the same values", async () => {
  const options = {
    baseUrl: "http://localhost/v1?key=a&tag[0]=z",
    headers: { "x-tag": "z", cookie: "id=1; b=2" },
  };
  for (const [descriptor, route, sound, unsound] of REQUESTS) {
    const [path, method = "POST"] = route.split(" ").reverse();
    const clients = await bothClients({ call: compile(descriptor, { method, path }) });
    for (const values of [...sound, ...unsound]) {
      const [full, light] = [
        await sentBy(clients.full, values, options),
        await sentBy(clients.light, values, options),
      ];
      const about = `${inspect([descriptor, values], { depth: 5 })}: ${full.error} / ${light.error}`;
      if (sound.includes(values)) {
        assert.ok(full.request && light.request, about);
        assert.deepEqual(await asData(light.request), await asData(full.request), about);
      } else assert.ok(full.error instanceof TypeError && light.error instanceof TypeError, about);
    }
  }
});

test("an error names the field and the place in it", async () => {
  const node = {
    id: "int",
    get next() {
      return ["optional", node];
    },
  };
  const call = compile({ body: { rows: ["json", [node]] } }, { method: "POST", path: "/" });
  const { light } = await bothClients({ call });
  const errorFor = async (row) => `${(await sentBy(light, { body: { rows: [row] } })).error}`;
  assert.equal(
    await errorFor({ id: 1, next: { id: "2" } }),
    "TypeError: body.rows cannot be sent: [0].next.id must be an integer",
  );
  const loop = { id: 1 };
  assert.match(
    await errorFor(Object.assign(loop, { next: loop })),
    /^TypeError: body.rows .* holds itself/,
  );
});

test("nested unions take linear work", async () => {
  let reads = 0;
  const node = ["anyOf"];
  for (const end of ["int", "bool"])
    node.push({
      get next() {
        return ["optional", node];
      },
      end,
    });
  const nest = (next) => ({
    get next() {
      reads++;
      return next;
    },
    end: true,
  });
  const { light } = await bothClients({
    call: compile({ node: ["json", node] }, { method: "POST", path: "/" }),
  });
  assert.ok(
    (await sentBy(light, { node: Array.from({ length: 18 }).reduce(nest, undefined) })).request,
  );
  assert.ok(reads < 1000, `${reads}`);
});

const answer =
  (body, status = 200, type = "application/json", more = {}) =>
  () =>
    new Response(body, { status, headers: { "content-type": type, ...more } });
const PROBLEM = "application/problem+json";
const download = (disposition, status = 200) =>
  answer("x", status, "text/csv", { "content-disposition": disposition });
const change = ["stream", ["by[type]", { sold: { at: "date" }, gone: { id: "int64" } }]];

/** What a plan returns, answers that both clients take, and answers that both throw for. */
const RESPONSES = [
  [
    { 200: { id: "int64", price: "decimal", n: "int default[3]" } },
    [answer('{"id":9007199254740993,"price":1.50}')],
    [answer("<p>"), answer("{}"), answer("{}", 500)],
  ],
  [{ 200: "record[int64]" }, [answer('{"__proto__":"1","a\\"1":18014398509481985}')], []],
  [
    { 200: "string" },
    [answer(Uint8Array.of(34, 0xe9, 0x80, 34), 200, "application/json; charset=latin1")],
    [],
  ],
  [
    { 200: "date" },
    [
      answer('"2026-03-01"'),
      answer('"2026-03-01T09:30:00.123456+01:00"'),
      answer('"2026-03-01 09:30"'),
    ],
    [answer('"2026-02-30"'), answer('"2026-03-01T24:00Z"')],
  ],
  [
    { 204: null, 404: "problem", "5xx": { wait: "int64" } },
    [
      answer(null, 204),
      answer('{"title":"a"}', 429, PROBLEM),
      answer('{"wait":"5"}', 503, PROBLEM),
      answer('{"until":"2026-03-01"}', 403),
    ],
    [answer("<p>", 404), answer("[]", 400, PROBLEM)],
  ],
  [
    undefined,
    [
      answer("[1]"),
      answer("é", 201, "text/plain"),
      answer("x", 200, "image/png"),
      answer('{"until":"2026-03-01"}', 403),
    ],
    [answer("{}", 500)],
  ],
  [
    { 200: "File" },
    [
      download(""),
      download("attachment; filename=a.csv", 206),
      download('attachment; filename="../a\\"b; c"'),
      download("attachment; filename=\"_\"; filename*=UTF-8''%C3%A9"),
      download("inline; filename*=iso-8859-1'fr'%E9"),
    ],
    [],
  ],
  [{ 200: "stream" }, [answer("x", 200, "text/plain")], []],
  [
    { 200: change },
    [
      answer(
        '{"type":"sold","at":"2026-03-01"}\n"<b>"\n{"type":"new"}\n',
        200,
        "application/x-ndjson",
      ),
      answer(
        'data: <b>\n\n: ping\n\ndata: {"type":"gone",\ndata: "id":"7"}\n\n',
        200,
        "text/event-stream",
      ),
    ],
    [
      answer('{"type":"sold"}\n', 200, "application/x-ndjson"),
      answer("{", 200, "application/x-ndjson"),
      answer(""),
    ],
  ],
];

test("both clients read and refuse the same answers", async () => {
  for (const [returns, sound, unsound] of RESPONSES) {
    const clients = await bothClients({
      call: compile({ user }, { method: "GET", path: "/", returns }),
    });
    for (const respond of [...sound, ...unsound]) {
      const [full, light] = [
        await receivedBy(clients.full, respond),
        await receivedBy(clients.light, respond),
      ];
      const about = `${await respond().text()}: ${full.error} / ${light.error}`;
      if (sound.includes(respond)) assert.deepEqual([light, full.error], [full, undefined], about);
      else
        assert.deepEqual(
          [light.error?.name, light.error?.response?.status],
          [full.error.name, full.error.response?.status],
          about,
        );
    }
  }
});

test("headers are asked for at each call, and init holds defaults", async () => {
  const call = compile({ c: "header[c] optional" }, { method: "GET", path: "/" });
  for (const create of Object.values(await bothClients({ call }))) {
    let count = 0;
    const api = create({
      baseUrl: "http://localhost",
      headers: async () => ({ a: `${++count}`, b: "client", c: "client" }),
      init: { credentials: "include", cache: "no-store", headers: { a: "init", d: "init" } },
      fetch: ({ headers, credentials, cache }) =>
        Response.json({ ...Object.fromEntries(headers), credentials, cache }),
    });
    const usual = {
      a: "1",
      b: "client",
      c: "client",
      d: "init",
      credentials: "include",
      cache: "no-store",
    };
    assert.deepEqual((await api.call()).body, usual);
    const { body } = await api.call(
      { c: "field" },
      { cache: "reload", headers: { b: "call", c: "call" } },
    );
    assert.deepEqual(body, { ...usual, a: "2", b: "call", c: "field", cache: "reload" });
    await assert.rejects(api.call({}, { signal: AbortSignal.abort() }), { name: "AbortError" });
  }
});
