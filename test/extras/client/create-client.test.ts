import assert from "node:assert/strict";
import { test } from "node:test";
import { z } from "zod";
import { createClient } from "../../../src/extras/client/index.ts";
import { compile, handler, problem } from "../../../src/index.ts";

const baseUrl = "http://localhost";

/** Calls a plan that is answered with this. */
function call(returns, response) {
  const get = compile({}, { method: "GET", path: "/", returns });
  return createClient({ get }, { baseUrl, fetch: () => response }).get();
}

const bodyOf = async (field, json) => (await call({ 200: field }, Response.json(json))).body;
const lines = (body, type = "application/x-ndjson") =>
  new Response(body, { headers: { "content-type": type } });

test("a request has the plan's method, the base's path and query, and all the headers", async () => {
  const put = compile(
    { id: "param[id] int", a: "header[a]" },
    { method: "PUT", path: "/cars/:id" },
  );
  const fetch = ({ method, url, headers, cache }) =>
    Response.json([method, url, Object.fromEntries(headers), cache]);
  for (const [base, url] of [
    ["/v1", "/v1/cars/7"],
    ["/v1/", "/v1/cars/7"],
    ["/v1?key=a/#b", "/v1/cars/7?key=a/"],
    ["", "/cars/7"],
  ]) {
    const api = createClient(
      { put },
      { baseUrl: baseUrl + base, fetch, headers: { a: "0", b: "0", c: "0" } },
    );
    const { body } = await api.put(
      { id: 7, a: "2" },
      { headers: { a: "1", b: "1" }, cache: "no-store" },
    );
    assert.deepEqual(body, ["PUT", baseUrl + url, { a: "2", b: "1", c: "0" }, "no-store"]);
  }
  await assert.rejects(
    createClient({ put }, { baseUrl: "/v1" }).put({ id: 7 }),
    /baseUrl must be absolute/,
  );
  assert.throws(() => createClient({ put: compile({}) }, { baseUrl }), /^DescriptorError: put: /);
});

test("it converts types and wire names, and nothing else", async () => {
  const row = [
    "closed",
    {
      a: "trim max[1]",
      b: "enum[x]",
      c: "prefix[n] int64 from[C]",
      d: z.date(),
      e: "int[] maxItems[0]",
    },
  ];
  const json = { a: " long ", b: "new", C: "n7", d: "2026-03-01", e: [1], added: true };
  assert.deepEqual(await bodyOf(row, json), {
    a: " long ",
    b: "new",
    c: 7n,
    d: "2026-03-01",
    e: [1],
  });
  const large = Array.from({ length: 100 }).reduce((inner) => [inner], "x".repeat(5_000_000));
  assert.deepEqual(await bodyOf("unknown", large), large);
  assert.equal(
    (await call({ 200: "int64" }, new Response("9007199254740993"))).body,
    9007199254740993n,
  );
});

test("an enum still tells the options of a union apart", async () => {
  const event = [
    "anyOf",
    { kind: "enum[note]", at: "string" },
    { kind: "enum[visit]", at: "date" },
  ];
  const at = "1970-01-01T00:00:00.000Z";
  const sent = ["note", "visit", "new"].map((kind) => ({ kind, at }));
  assert.deepEqual(await bodyOf([event], sent), sent.with(1, { kind: "visit", at: new Date(0) }));
});

test("a branch that the client does not know is as JSON carries it", async () => {
  const note = { at: "from[when] date" };
  const post = ["by[kind]", { note, media: ["by[v] int", { 1: note }] }];
  const when = "1970-01-01T00:00:00.000Z";
  const added = [
    { kind: "poll", when, votes: [1, null] },
    { kind: "media", v: 2, when },
  ];
  const known = { kind: "note", at: new Date(0) };
  for (const item of [post, ["anyOf", "int", post]])
    assert.deepEqual(await bodyOf([item], [{ kind: "note", when }, ...added]), [known, ...added]);
  const other = ["anyOf", post, { kind: "string", when: "date" }];
  assert.deepEqual(await bodyOf(other, added[0]), { kind: "poll", when: new Date(0) });
  for (const wrong of [{ kind: "note", when: "soon" }, { when }, { kind: 7 }, "note"])
    await assert.rejects(bodyOf(post, wrong), /not as declared/);
});

test("text is read in its charset", async () => {
  const sent = (type, ...bytes) => lines(Uint8Array.from(bytes), type);
  const cases = [
    [sent("text/plain; charset=windows-1251", 0xc4, 0xe0), "Да"],
    [sent('text/csv; charset="ISO-8859-1"', 0xe9, 0x80), "é€"],
    [sent("text/plain; charset=Shift_JIS", 0x82, 0xa0), "あ"],
    [sent("text/plain", 0xff, 0xfe, 0xe9, 0), "é"],
    [sent("text/plain; charset=utf8mb4", 0xc3, 0xa9), "é"],
    [sent("text/plain", 0xef, 0xbb, 0xbf, 0x61, 0xff), "a\ufffd"],
    [sent("application/json; charset=latin1", 0x22, 0xe9, 0x22), "é"],
  ];
  for (const [response, text] of cases) assert.equal((await call(undefined, response)).body, text);
  const error = await call(undefined, sent("text/plain; charset=ebcdic", 0xc1)).catch((e) => e);
  assert.match(error.message, /get: the body must be in a supported charset/);
  assert.deepEqual(await error.response.bytes(), Uint8Array.of(0xc1));
});

test("a refusal is told by its media type, whatever its status declares", async () => {
  const returns = { 200: "int", 400: { why: "string" }, "5xx": "problem" };
  for (const status of [400, 413, 503]) {
    const { ok, body } = await call(returns, problem(status));
    assert.deepEqual([ok, body.status], [false, status]);
  }
  assert.deepEqual((await call(returns, Response.json({ why: "a" }, { status: 400 }))).body, {
    why: "a",
  });
});

test("a problem that was held to a shape is read as that shape", async () => {
  const returns = {
    200: "int",
    "4xx": { until: "from[locked_until] date" },
    503: { wait: "int64" },
  };
  const sent = (made) => handler({}, () => made, { returns })(new Request(baseUrl));
  for (const status of [400, 423]) {
    const { body } = await call(returns, await sent(problem(status, { until: new Date(0) })));
    assert.deepEqual(body, { until: new Date(0) });
  }
  assert.deepEqual((await call(returns, await sent(problem(503, { wait: 5n })))).body, {
    wait: 5n,
  });
  assert.equal((await call(returns, problem(429))).body.title, "Too Many Requests");
});

test("an undeclared status or a body that does not fit throws with the response", async () => {
  const cases = [
    [new Response("gone", { status: 410 }), /get: the status 410 is not declared/],
    [problem(500), /the status 500 is not declared/],
    [new Response("<html>"), /the body is not JSON/],
    [new Response('{"at":"soon"}'), /not as declared: at must be/],
    [new Response("<html>", { status: 404 }), /is not a problem/],
  ];
  for (const [response, message] of cases) {
    const expected = [response.status, await response.clone().text()];
    const error = await call({ 200: { at: "date" }, 404: "problem" }, response).then(
      assert.fail,
      (thrown) => thrown,
    );
    assert.match(error.message, message);
    assert.deepEqual([error.response.status, await error.response.text()], expected);
  }
});

test("items come whole from any chunks, and a cut one throws", async () => {
  const items = async (response) =>
    Array.fromAsync((await call({ 200: ["stream", "string"] }, response)).body);
  const byByte = (text) =>
    ReadableStream.from([...new TextEncoder().encode(text)].map((byte) => Uint8Array.of(byte)));
  assert.deepEqual(await items(lines(byByte('\n"é😀"\r\n\n"\u2028"\n'))), ["é😀", "\u2028"]);
  assert.deepEqual(await items(lines(':\n\nid: 1\ndata: "\u2028"\n\n', "text/event-stream")), [
    "\u2028",
  ]);
  await assert.rejects(items(lines('"a"\n"b"')), /ends inside an item/);
  await assert.rejects(items(lines('"a"\n1\n')), /not as declared/);
  await assert.rejects(items(lines("", "text/html")), /neither NDJSON nor events/);
});

test("the other keys of an open shape are kept after a union", async () => {
  const json = { id: "a", extra: 1 };
  assert.deepEqual(await bodyOf(["open", { id: ["anyOf", "int", "string"] }], json), json);
});

test("a module's other exports are ignored, as a bundler or a runtime gives them", () => {
  const get = compile({}, { method: "GET", path: "/" });
  const exports = {
    get,
    shape: { a: "int" },
    size: 1,
    nowhere: compile({}),
    route: handler(get, () => 1),
  };
  const getters = Object.entries(exports).map(([name, value]) => [
    name,
    { get: () => value, enumerable: true },
  ]);
  for (const module of [
    { __proto__: null, ...exports },
    Object.defineProperties({}, Object.fromEntries(getters)),
  ])
    assert.deepEqual(Object.keys(createClient(module, { baseUrl })), ["get"]);
  assert.throws(
    () => createClient({ get, nowhere: exports.nowhere }, { baseUrl }),
    /nowhere: a client needs/,
  );
  assert.throws(() => createClient({ shape: exports.shape }, { baseUrl }), /shape: a client needs/);
});
