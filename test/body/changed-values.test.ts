// A handler owns its values: changing them must not change what anything else reads of the body.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { binding } from "../../adapters/hono.ts";
import { xmlBodies } from "../../src/extras/xml/index.ts";
import { createBinder } from "../../src/index.ts";
import { formBody, jsonBody, request, withBody } from "../support.ts";
import { filePart, jsonPart, multipart, part } from "./support.ts";

const binder = createBinder(xmlBodies, {
  limits: { body: 1000 },
  decoders: { "application/x-bytes": { decode: (bytes) => ({ a: bytes.subarray(1) }) } },
});

/** Overwrites all that can be reached from a value, and gives what it held. */
async function overwrite(value) {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Uint8Array) {
    const held = [...value];
    new Uint8Array(value.buffer).fill(32);
    return held;
  }
  if (value instanceof Blob) return overwrite(value.stream());
  const held = [];
  if (value instanceof ReadableStream) {
    const reader = value.getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read())
      held.push(...(await overwrite(next.value)));
    return held;
  }
  for (const [key, inner] of Object.entries(value)) {
    held.push([key, await overwrite(inner)]);
    delete value[key];
  }
  return held;
}

const parts = [jsonPart("a", '{"b":[1]}'), filePart("f", "f", "content")];
const ofParts = { a: "form[a] unknown", f: "file[f] bytes", g: "file[f]", h: "fileHeader[f]" };
const CASES = {
  "rawBody beside a form": [formBody("a=1"), { raw: "rawBody", a: "form[a]" }],
  "rawBody twice": [formBody("a=1"), { raw: "rawBody", again: "rawBody" }],
  "a body that is a file": [formBody("a=1"), { file: "rawBody File" }],
  JSON: [jsonBody({ a: { b: [1] } }), { a: ["json open", {}] }],
  XML: [withBody("text/xml", "<r><a><b/></a></r>"), { a: "body unknown" }],
  "a user's decoder": [withBody("application/x-bytes", "abc"), { a: "body[a] bytes" }],
  "parts beside rawBody": [multipart(...parts), { raw: "rawBody", ...ofParts }],
  "parts of a body too large to keep": [multipart(...parts, part("c", "x".repeat(2000))), ofParts],
};

for (const [name, [sent, descriptor]] of Object.entries(CASES)) {
  test(`changing the values of one bind does not change the next: ${name}`, async () => {
    const same = request(sent);
    const first = await overwrite(await binder.bind(same, descriptor));
    for (const _ of [1, 2])
      assert.deepEqual(await overwrite(await binder.bind(same, descriptor)), first);
  });
}

test("nor what later code reads through Hono", async () => {
  const app = new Hono().post("/", binding({ raw: "rawBody" }), async (c) => {
    await overwrite(c.var.input);
    return c.text(await c.req.text());
  });
  assert.equal(await (await app.fetch(request(formBody("a=1")))).text(), "a=1");
});

test("nor the bytes that the host had read", async () => {
  const bytes = new TextEncoder().encode("a=1");
  for (const tag of ["rawBody", "rawBody stream", "rawBody File"]) {
    const context = { earlierBody: async () => ({ bytes }) };
    const held = await overwrite(await binder.bind(request(formBody("a=1")), { x: tag }, context));
    assert.deepEqual(held, [["x", [97, 61, 49]]]);
    assert.deepEqual([...bytes], [97, 61, 49]);
  }
});
