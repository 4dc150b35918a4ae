import assert from "node:assert/strict";
import { test } from "node:test";
import { createClient } from "../../../src/extras/client/index.ts";
import { compile, handler, html, serverEvent } from "../../../src/index.ts";

function callOf(returns, fn) {
  const get = compile({}, { method: "GET", path: "/", returns });
  const api = createClient({ get }, { baseUrl: "http://localhost", fetch: handler(get, fn) });
  return (headers) => api.get({}, { headers });
}

async function itemsOf(field, fn, accept) {
  const { body } = await callOf({ 200: ["stream", field] }, fn)({ accept });
  const items = [];
  for await (const item of body) items.push(item);
  return items;
}

const raw = (text) => serverEvent(text, { raw: true });

test("a 206 is taken as the download that 200 declares", async () => {
  const file = () => new File(["0123456789"], "a.txt");
  for (const declared of ["File", "stream"]) {
    const call = callOf({ 200: declared }, file);
    const { status, ok, body } = await call({ range: "bytes=2-4" });
    assert.deepEqual([status, ok, await new Response(body).text()], [206, true, "234"]);
    assert.equal(body.name, declared === "File" ? "a.txt" : undefined);
    assert.equal((await call({ range: "bytes=10-" })).body.status, 416);
  }
  const ownEntry = await callOf({ 200: "File", 206: "stream" }, file)({ range: "bytes=2-4" });
  assert.ok(ownEntry.body instanceof ReadableStream);
  const notDownload = callOf({ 200: "int" }, () => new Response("1", { status: 206 }));
  await assert.rejects(notDownload(), /206 is not declared/);
});

for (const accept of ["application/x-ndjson", "text/event-stream"]) {
  test(`in ${accept}, raw text is an item if it fits the field, and is otherwise skipped`, async () => {
    const texts = ["[DONE]", "", " a\n\ndata: 1\n", "\u2028"];
    const mixed = () => [{ n: 1 }, ...texts.map(raw), html`<p>\n{"n":3}\n</p>`, { n: 2 }];
    assert.deepEqual(await itemsOf({ n: "int" }, mixed, accept), [{ n: 1 }, { n: 2 }]);
    const strings = () => ["a", ...texts.map(raw), raw("42")];
    assert.deepEqual(await itemsOf("string", strings, accept), ["a", ...texts, "42"]);
  });

  test(`in ${accept}, any other item that does not fit throws`, async () => {
    for (const json of ['{"n":"x"}', "5"]) {
      const text = accept === "text/event-stream" ? `data: ${json}\r\n\r\n` : `${json}\n`;
      const fn = () => new Response(text, { headers: { "content-type": accept } });
      await assert.rejects(itemsOf({ n: "int" }, fn, accept), /not as declared/);
    }
  });
}
