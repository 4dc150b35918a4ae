import assert from "node:assert/strict";
import { test } from "node:test";
import {
  convert,
  handler,
  html,
  json,
  orNotFound,
  paged,
  problem,
  serverEvent,
} from "../../src/index.ts";

const page = { size: 1, position: 1 };
const ACCEPTS = ["*/*", "text/event-stream", "application/json"];

async function answer(type, make, { accept = "*/*", returns } = {}) {
  function fn(_, { headers }) {
    headers.set("content-type", type);
    return make();
  }
  const sent = new Request("http://localhost/", { headers: { accept } });
  const response = await handler({}, fn, { returns })(sent);
  return [response.headers.get("content-type"), await response.text()];
}

async function* each(...items) {
  yield* items;
}

test("the handler's type chooses the format of items, whatever Accept says", async () => {
  const lines = '"a,b"\n{"n":1}\n';
  const bodies = {
    "text/event-stream": 'data: "a,b"\n\nid: 1\ndata: {"n":1}\n\n',
    "Text/Event-Stream; charset=utf-8": 'data: "a,b"\n\nid: 1\ndata: {"n":1}\n\n',
    "application/x-ndjson": lines,
    "application/jsonl": lines,
    "application/json": lines,
    "text/csv": 'a,b{"n":1}\n',
  };
  const items = ["a,b", serverEvent({ n: 1 }, { id: 1 })];
  const sources = [
    () => each(...items),
    () => items.values(),
    () => paged(each(...items), page, 2),
  ];
  const returns = { 200: ["stream", "unknown"] };
  for (const [type, body] of Object.entries(bodies)) {
    for (const accept of ACCEPTS) {
      for (const source of sources) {
        assert.deepEqual(await answer(type, source, { accept }), [type, body]);
        const declared = type === "text/csv" ? lines : body;
        assert.deepEqual(await answer(type, source, { accept, returns }), [type, declared]);
      }
    }
  }
  const headers = { "content-type": "text/event-stream" };
  const viaHelper = handler({}, () => json(each(1), { headers }));
  assert.equal(await (await viaHelper(new Request("http://localhost/"))).text(), "data: 1\n\n");
});

test("text, bytes and fragments that are yielded go out as they are", async () => {
  const bytes = new TextEncoder().encode("-é-");
  const items = () =>
    each("a", "", bytes.subarray(1, 3), bytes.buffer, new Blob(["b"]), html`<p>${"<"}`);
  assert.deepEqual(await answer("text/html", items), ["text/html", "aé-é-b<p>&lt;"]);
});

test("bytes are base64 only in JSON", async () => {
  const bytes = Buffer.from("%PDF-");
  const sources = [bytes, new Uint8Array(bytes).buffer];
  for (const wrap of [(value) => value, orNotFound, (value) => paged(value, page, 1)]) {
    for (const source of sources) {
      const make = () => wrap(source);
      assert.deepEqual(await answer("application/pdf", make), ["application/pdf", "%PDF-"]);
      assert.equal((await answer("application/hal+json", make))[1], '"JVBERi0="');
    }
    const returns = { 200: "bytes" };
    assert.equal(
      (await answer("application/pdf", () => wrap(bytes), { returns }))[1],
      '"JVBERi0="',
    );
  }
});

test("a problem is not sent under the type that was meant for a success", async () => {
  const refusals = [() => problem(403), () => orNotFound(null), () => convert("x", "int")];
  for (const refuse of refusals)
    assert.equal((await answer("text/html", refuse))[0], "application/problem+json");
});
