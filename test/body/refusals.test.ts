import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { createBinder, handler } from "../../src/index.ts";
import {
  assertBinds,
  assertRefuses,
  errorOfField,
  formBody,
  request,
  withBody,
} from "../support.ts";
import { multipart, part } from "./support.ts";

const coded = (coding, body = "{}") =>
  withBody("application/json", body, { "content-encoding": coding });
const acceptedBy = (response) => [response.status, response.headers.get("accept-encoding")];
const acceptedFor = async (sent) => acceptedBy((await errorOfField("json[a]", sent)).toResponse());

test("a 415 names the accepted codings where the coding is its cause, and only there", async () => {
  const accepted = [415, "gzip, deflate"];
  assert.deepEqual(await acceptedFor(coded("br")), accepted);
  const binder = createBinder({ messages: { mediaType: "geht nicht" } });
  assert.deepEqual(await acceptedFor({ ...coded("br"), binder }), accepted);
  assert.deepEqual(
    acceptedBy(await handler({ a: "json[a]" }, () => {})(request(coded("br")))),
    accepted,
  );
  assert.deepEqual(await acceptedFor(withBody("text/csv", "a")), [415, null]);
  assert.deepEqual(await acceptedFor(withBody("application/json; charset=none", "{}")), [
    415,
    null,
  ]);
});

test("a runtime that cannot decompress answers with a 415", async (t) => {
  const { DecompressionStream } = globalThis;
  t.after(() => Object.assign(globalThis, { DecompressionStream }));
  delete globalThis.DecompressionStream;
  assert.deepEqual(await acceptedFor(coded("gzip", gzipSync("{}"))), [415, "identity"]);
});

test("a stream that fails with the status 413 is past the server's own limit", async () => {
  const failing = (error, start) =>
    new ReadableStream({ start: (body) => body.enqueue(start), pull: (body) => body.error(error) });
  const tooLarge = Object.assign(new Error("too large"), { status: 413 });
  for (const { headers } of [coded("identity"), coded("gzip"), multipart()]) {
    const body = failing(tooLarge, gzipSync("{}").subarray(0, 12));
    const { status, issues } = await errorOfField("body[a]", { headers, body });
    assert.deepEqual([status, issues[0].code], [413, "limit"]);
    assert.match(issues[0].message, /server's own limit/);
  }
  await assertRefuses("json[a]", coded("identity", failing(null, Uint8Array.of(123))), "malformed");
});

test("the headers of all parts together are limited", async () => {
  const parts = (count) => multipart(part("a", "1", `\r\nX: ${"x".repeat(16_000)}`).repeat(count));
  await assertBinds("form[a] int", parts(100), 1);
  await assertRefuses("form[a] int", parts(400), "limit");
});

test("_charset_ gives the charset of a urlencoded form that declares none", async () => {
  await assertBinds("form[größe]", formBody("gr%F6%DFe=%80&_charset_=windows-1252"), "€");
  await assertBinds("form[a]", formBody("_charset_=Shift%5FJIS&a=%83e%83X"), "テス");
  await assertBinds(
    "form[a]",
    formBody(Buffer.from("a=\xc3\xa9&_charset_=latin1\r\n", "latin1")),
    "Ã©",
  );
  for (const other of ["_charset_=", "_charset_=UTF-8", "_charset_=utf-16", "x_charset_=latin1"]) {
    await assertBinds("form[a]", formBody(`${other}&a=%C3%A9é`), "éé");
  }
  const declared = withBody(
    "application/x-www-form-urlencoded; charset=utf-8",
    "_charset_=latin1&a=%C3%A9",
  );
  await assertBinds("form[a]", declared, "é");
  await assertRefuses("form[a]", formBody("_charset_=none&a=1"), "mediaType");
});

test("invalid bytes in place of a shape are refused, though the shape needs no keys", async () => {
  await assertRefuses(["form[v]", { w: { a: "optional" } }], formBody("v[w]=%FF"), "malformed v.w");
  await assertRefuses(["form[v]", [{ a: "optional" }]], formBody("v[0]=%FF"), "malformed v[0]");
});
