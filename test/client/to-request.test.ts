import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import * as v from "valibot";
import { toRequest } from "../../src/client/index.ts";
import { formats } from "../../src/format/index.ts";
import { bind, createBinder, handler } from "../../src/index.ts";
import { descriptorsWithValues } from "./generated.ts";

const url = "http://localhost/";
const roundTrip = (descriptor, values, target) => bind(toRequest(descriptor, values, { url, ...target }), descriptor);

const PLACES = {
  "query and JSON": ["query", "json"],
  "a form": ["form"],
  "any body": ["body"],
  "headers and cookies": ["header", "cookie"],
};

for (const [name, sources] of Object.entries({ ...PLACES, multipart: ["form"] })) {
  test(`bind undoes toRequest in ${name}, or toRequest names the field that cannot be sent`, async () => {
    let sent = 0;
    const property = fc.asyncProperty(descriptorsWithValues(sources), async ([fields, given]) => {
      const descriptor = name === "multipart" ? { ...fields, upload: "file[upload] string" } : fields;
      const values = name === "multipart" ? { ...given, upload: "a\nb" } : given;
      let request: Request;
      try {
        request = toRequest(descriptor, values, { url });
      } catch (error) {
        return assert.match(error.message, /^f\d cannot be sent: /);
      }
      sent++;
      assert.deepEqual(await bind(request, descriptor), values);
    });
    await fc.assert(property, { seed: 1, numRuns: 400 });
    assert.ok(sent > (sources.includes("header") ? 60 : 250), `only ${sent} were sent`);
  });
}

test("the media type follows from the descriptor", async () => {
  const typeOf = (descriptor, values) =>
    toRequest(descriptor, values, { url }).headers.get("content-type")?.split(";")[0];
  const upload = { a: "body[a]", photo: "file[photo] optional" };
  assert.equal(typeOf({ a: "query[a]" }, { a: "1" }), undefined);
  assert.equal(typeOf({ a: "form[a]" }, { a: "1" }), "application/x-www-form-urlencoded");
  assert.equal(typeOf(upload, { a: "1" }), "application/json");
  const { photo } = await roundTrip(upload, { a: "1", photo: new File(["x"], 'né "1".png', { type: "image/png" }) });
  assert.deepEqual([photo.name, photo.type, await photo.text()], ['né "1".png', "image/png", "x"]);
});

test("path parameters, credentials, paging, probes, schemas and raw bodies", async () => {
  const descriptor = {
    id: "param[id]",
    ids: "param[ids] int[]",
    who: { user: "basicAuth[username]", password: "basicAuth[password]" },
    page: "paging",
    debug: "query[?debug]",
    n: "query[n] int default[3]",
    q: ["query[q]", v.object({ on: v.boolean(), ids: v.array(v.number()) })],
  };
  const page = { size: 5, position: 2, offset: 5, orderBy: [{ field: "a", direction: "desc" }] };
  const values = {
    id: "a/b?",
    ids: [1, 2],
    who: { user: "åsa", password: "a:b" },
    page,
    debug: true,
    q: { on: true, ids: [1] },
  };
  const route = handler(descriptor, (input) => input, { path: "/:id/:ids" });
  assert.deepEqual(await (await route(toRequest(descriptor, values, { url: `${url}:id/:ids` }))).json(), {
    ...values,
    n: 3,
  });
  const signed = { raw: '{ "a": 1 }', a: 1 };
  assert.deepEqual(await roundTrip({ raw: "rawBody string", a: "json[a] int" }, signed), signed);
});

test("a plan's own types print themselves", async () => {
  const plan = createBinder(formats).compile({
    n: "query[n] number locale[auto]",
    d: "json[d] date format[dd.MM.yyyy]",
  });
  const values = { n: 1234.5, d: new Date("2026-03-01") };
  const request = toRequest(plan, values, { url, headers: { "accept-language": "de" } });
  assert.equal(new URL(request.url).searchParams.get("n"), "1.234,5");
  assert.deepEqual(await plan.bind(request), values);
});

test("a value that its place cannot carry is an error, never another request", () => {
  const cases = [
    ["header[x]", "a\r\nb: c"],
    ["header[x]", " a"],
    ["header[x] string[]", ["a,b"]],
    ["param[x]", ".."],
    ["param[x] string[]", ["a,b"]],
    ["query[x] default[d]", ""],
    ["query[x] int nullable", null],
    ["query[x]", "\ud800"],
    ["json[x] number", Number.NaN],
    ["bearer", "a b"],
    ["basicAuth[username]", "a:b"],
    ["file[x]", new File(["x"], "../a")],
  ];
  for (const [tag, value] of cases) {
    assert.throws(
      () => toRequest({ g: { x: tag } }, { g: { x: value } }, { url: `${url}:x?` }),
      /^TypeError: g\.x /,
      tag,
    );
  }
  assert.throws(() => toRequest({}, {}, { url: `${url}:id` }), /:id has no value/);
  assert.throws(() => toRequest({ id: "param[id]" }, { id: "1" }, { url }), /no :id/);
});
