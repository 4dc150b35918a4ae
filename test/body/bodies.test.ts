import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync, gzipSync } from "node:zlib";
import { xml, xmlBodies } from "../../src/extras/xml/index.ts";
import { yaml } from "../../src/extras/yaml/index.ts";
import { createBinder, safeBind } from "../../src/index.ts";
import {
  assertBinds,
  assertRefuses,
  bindOne,
  errorOfField,
  formBody,
  jsonBody,
  valueOfField,
  withBody,
} from "../support.ts";
import { chunked, filePart, multipart, part } from "./support.ts";

const latin1 = (text) => Buffer.from(text, "latin1");
const limited = (limits, sent) => ({ ...sent, binder: createBinder({ limits }) });
const asXml = (body) => ({
  ...withBody("application/atom+xml", body),
  binder: createBinder(xmlBodies),
});

test("structured keys", async () => {
  await assertBinds("form[a] string[]", formBody("a[10]=z&a[]=x&a%5b1%5d=y&a[0]=w"), [
    "w",
    "y",
    "x",
    "z",
  ]);
  await assertBinds(["form", [{ n: "int" }]], formBody("[3][n]=2&0.n=1"), [{ n: 1 }, { n: 2 }]);
  await assertBinds("form[m] record[int]", formBody("m[a.b]=1&m.c=2&m[d]="), { "a.b": 1, c: 2 });
  await assertBinds("form[hub.mode]", formBody("hub[mode]=a&hub.mode=b"), "b");
  await assertBinds("form unknown", formBody("a[b][]=1&c=2&c=3\n"), {
    a: { b: ["1"] },
    c: ["2", "3"],
  });
  await assertRefuses(
    ["form[r]", [{ a: "optional", b: "optional" }]],
    formBody("r[][a]=1&r[][b]=2"),
    "type r",
  );
  await assertRefuses("form[a] int[]", formBody("a[0]=1&a[x]=2"), "type a");
  const record = await valueOfField("form record[string]", formBody("__proto__=1"));
  assert.deepEqual(
    [Object.keys(record), Object.getPrototypeOf(record)],
    [["__proto__"], Object.prototype],
  );
});

test("encodings and codings", async () => {
  await assertBinds(
    "form[a]",
    withBody('application/x-www-form-urlencoded;;charset="latin1"', latin1("a=\xe9%80")),
    "é€",
  );
  await assertBinds("form[a]", formBody(latin1("b=\xff&a=\xc3\xa9")), "é");
  await assertBinds("form[a]", formBody(Buffer.from("\ufeffa=é", "utf16le").swap16()), "é");
  await assertBinds(
    "json[a]",
    withBody("application/json; charset=latin1", '\ufeff{"a":"é"}'),
    "é",
  );
  await assertBinds(
    "json[a] int",
    chunked(
      withBody("application/json", deflateSync('{"a":1}'), { "content-encoding": "Deflate" }),
      [1],
    ),
    1,
  );
  await assertRefuses(
    "json[a]",
    withBody("application/json", "{}", { "content-encoding": "br" }),
    "mediaType",
  );
  const { headers, body } = multipart(part("_charset_", "latin1"), part("a", "\xe9"));
  await assertBinds(
    "form[a]",
    { headers: { ...headers, "content-encoding": "gzip" }, body: gzipSync(latin1(body)) },
    "é",
  );
});

test("decoders are added, replaced and removed", async () => {
  const binder = createBinder({
    decoders: {
      "text/*": (text) => JSON.parse(text),
      "application/json": () => ({ a: 2 }),
      "application/x-www-form-urlencoded": null,
    },
  });
  await assertBinds("body[a] int", { ...withBody("text/plain", '{"a":"1"}'), binder }, 1);
  await assertBinds("json[a] int", { ...jsonBody("x"), binder }, 2);
  await assertRefuses("body[a]", { ...withBody("text/plain", "{"), binder }, "malformed");
  await assertRefuses("body[a]", { ...formBody("a=1"), binder }, "mediaType");
});

test("XML", async () => {
  const document =
    '<?xml version="1.0" encoding="ISO-8859-1"?><n:r xmlns:n="u" id="7"><n:p c="EUR">5</n:p><t><![CDATA[<\xe9>]]>&amp;</t><e/></n:r>';
  const shape = {
    id: "int",
    p: "int",
    c: "from[p.c]",
    t: "string[]",
    e: "int optional",
    on: "bool",
  };
  await assertBinds(["body", shape], asXml(latin1(document)), {
    id: 7,
    p: 5,
    c: "EUR",
    t: ["<é>&"],
    e: undefined,
    on: false,
  });
  await assertRefuses(
    "body[a]",
    asXml('<!DOCTYPE r [<!ENTITY e "x">]><r><a>&e;</a></r>'),
    "malformed",
  );
  await assertBinds(
    "body[a]",
    asXml(`<r><a>${"x\r\n".repeat(300_000)}</a></r>`),
    "x\n".repeat(300_000),
  );
  await assertRefuses("body[a]", asXml("<a>".repeat(50_000)), "limit");
  assert.match(
    await xml({ r: { "a b": "<", n: [1n, 2] } }).text(),
    /<r><entry key="a b">&lt;<\/entry><n>1<\/n><n>2<\/n><\/r>$/,
  );
  assert.equal(await yaml({ a: "no", b: new Set([1]) }).text(), 'a: "no"\nb:\n  - 1\n');
});

test("each limit names itself and its value", async () => {
  const sent = multipart(
    part("a", "12345"),
    part("b", ""),
    filePart("f", "f", ""),
    filePart("f", "g", ""),
  );
  const fitting = { body: 5, upload: sent.body.length, files: 2, keys: 2 };
  await assertBinds("form[a]", limited(fitting, sent), "12345");
  for (const [name, value] of Object.entries(fitting)) {
    const { message, status } = await errorOfField("form[a]", limited({ [name]: value - 1 }, sent));
    assert.match(message, new RegExp(`${value - 1} .*limits.${name}`));
    assert.equal(status, name === "body" || name === "upload" ? 413 : 400);
  }
  await assertRefuses(
    "rawBody",
    limited({ body: 5 }, withBody("a/b", "123456", { "content-length": "1" })),
    "limit",
  );
});

test("a body that is cut short, breaks or is aborted is an error", async () => {
  await assertRefuses(
    "form[a]",
    withBody("application/x-www-form-urlencoded", "a=1", { "content-length": "9" }),
    "malformed",
  );
  await assertRefuses(
    "form[a]",
    formBody(new ReadableStream({ pull: (controller) => controller.error(new Error()) })),
    "malformed",
  );
  const controller = new AbortController();
  const stalled = new Request("http://localhost", {
    method: "POST",
    body: new ReadableStream(),
    duplex: "half",
    signal: controller.signal,
  });
  const binding = safeBind(stalled, { raw: "rawBody" });
  controller.abort();
  assert.equal((await binding).error.issues[0].code, "malformed");
});

test("odd headers", async () => {
  await assertBinds(
    "json[a]",
    withBody('application/json; charset=""; charset=latin1', latin1('{"a":"\xe9"}')),
    "é",
  );
  await assertBinds("json[a] int", withBody("application/json, application/json", '{"a":1}'), 1);
  await assertRefuses("json[a]", withBody("application/json, text/plain", "{}"), "mediaType");
});

test("a body that only calls itself a form is refused", async () => {
  for (const body of [
    '{"a":"x"}',
    "[1,2]",
    "<!DOCTYPE a><a/>",
    ' [\n{"a":1}]',
    "<r><a>x</a></r>\n",
    multipart(part("a", "x")).body,
  ]) {
    assert.match(
      (await errorOfField("body[a] optional", formBody(body))).message,
      /as its Content-Type says/,
    );
  }
  for (const body of ["[0]=1&a=x", "<b>=1&a=x", "a=x\r\n  \r\n"])
    await assertBinds("form[a]", formBody(body), "x");
});

test("Korean that the runtime cannot read is refused, and never garbled", async () => {
  const { value, error } = await bindOne(
    "json[a]",
    withBody("application/json; charset=euc-kr", latin1('{"a":"\x81A"}')),
  );
  assert.ok(value?.x === "갂" || error.issues[0].code === "malformed");
});

test("identity in a list of codings changes nothing", async () => {
  await assertBinds(
    "json[a] int",
    withBody("application/json", gzipSync('{"a":1}'), { "content-encoding": "gzip, identity" }),
    1,
  );
  await assertRefuses(
    "json[a]",
    withBody("application/json", "{}", { "content-encoding": "gzip, br" }),
    "mediaType",
  );
});

test("an XML error names its line", async () => {
  assert.match(
    (await errorOfField("body[a]", asXml("\r\n\r\n<r>\n<a>😀😀😀😀😀😀\n\n&x</a></r>"))).message,
    /line 6/,
  );
});

test("the source that decodes a body answers for it, and rawBody does not", async () => {
  const { issues } = await errorOfField({ raw: "rawBody", a: "json[a]" }, jsonBody("{"));
  assert.deepEqual(
    issues.map(({ source }) => source),
    ["json"],
  );
});

test("two fields never share an object of the body", async () => {
  const rows = ["json", [{ n: "int" }]];
  const { a, b } = await valueOfField({ a: rows, b: rows }, jsonBody([{ n: 1 }]));
  assert.notEqual(a[0], b[0]);
  const inner = await valueOfField(
    ["json", { a: { n: "int" }, b: ["from[a]", { n: "int" }] }],
    jsonBody({ a: { n: 1 } }),
  );
  assert.notEqual(inner.a, inner.b);
});
