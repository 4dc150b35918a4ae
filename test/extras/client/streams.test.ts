import assert from "node:assert/strict";
import { test } from "node:test";
import { compile, handler, html, serverEvent } from "../../../src/index.ts";
import { bothClients } from "../command/written.ts";

async function callOf(kind, returns, fn) {
  const get = compile({}, { method: "GET", path: "/", returns });
  const api = (await bothClients({ get }))[kind]({
    baseUrl: "http://localhost",
    fetch: handler(get, fn),
  });
  return (headers) => api.get({}, { headers });
}

async function itemsOf(kind, field, fn, accept) {
  const { body } = await (await callOf(kind, { 200: ["stream", field] }, fn))({ accept });
  const items = [];
  for await (const item of body) items.push(item);
  return items;
}

const raw = (text) => serverEvent(text, { raw: true });

for (const kind of ["full", "light"]) {
  test(`the ${kind} client takes a 206 as the download that 200 declares`, async () => {
    const file = () => new File(["0123456789"], "a.txt");
    for (const declared of ["File", "stream"]) {
      const call = await callOf(kind, { 200: declared }, file);
      const { status, ok, body } = await call({ range: "bytes=2-4" });
      assert.deepEqual([status, ok, await new Response(body).text()], [206, true, "234"]);
      assert.equal(body.name, declared === "File" ? "a.txt" : undefined);
      assert.equal((await call({ range: "bytes=10-" })).body.status, 416);
    }
    const ownEntry = await (await callOf(kind, { 200: "File", 206: "stream" }, file))({
      range: "bytes=2-4",
    });
    assert.ok(ownEntry.body instanceof ReadableStream);
    const notDownload = await callOf(
      kind,
      { 200: "int" },
      () => new Response("1", { status: 206 }),
    );
    await assert.rejects(notDownload(), /206 is not declared/);
  });

  for (const accept of ["application/x-ndjson", "text/event-stream"]) {
    test(`for the ${kind} client in ${accept}, raw text is an item if it fits the field, and is otherwise skipped`, async () => {
      const texts = ["[DONE]", "", " a\n\ndata: 1\n", "\u2028"];
      const mixed = () => [{ n: 1 }, ...texts.map(raw), html`<p>\n{"n":3}\n</p>`, { n: 2 }];
      assert.deepEqual(await itemsOf(kind, { n: "int" }, mixed, accept), [{ n: 1 }, { n: 2 }]);
      const strings = () => ["a", ...texts.map(raw), raw("42")];
      assert.deepEqual(await itemsOf(kind, "string", strings, accept), ["a", ...texts, "42"]);
    });

    test(`for the ${kind} client in ${accept}, any other item that does not fit throws`, async () => {
      for (const json of ['{"n":"x"}', "5"]) {
        const text = accept === "text/event-stream" ? `data: ${json}\r\n\r\n` : `${json}\n`;
        const fn = () => new Response(text, { headers: { "content-type": accept } });
        await assert.rejects(itemsOf(kind, { n: "int" }, fn, accept), /not as declared/);
      }
    });

    test(`the ${kind} client reads the exact numbers of items in ${accept}`, async () => {
      const field = { id: "int64 asNumber", more: ["anyOf", "bool", "decimal[] asNumber"] };
      const items = [{ id: 2n ** 63n - 1n, more: ["1.50", `1${"0".repeat(400)}`, "-0.0000001"] }];
      assert.deepEqual(await itemsOf(kind, field, () => items, accept), items);
    });
  }
}
