import assert from "node:assert/strict";
import { test } from "node:test";
import * as v from "valibot";
import { toRequest } from "../../../src/extras/client/index.ts";
import { formats } from "../../../src/extras/format/index.ts";
import { bind, createBinder, handler } from "../../../src/index.ts";
import { holdsWith, SKIPPED } from "../../fuzz/properties.ts";
import { descriptorsWithValues } from "./generated.ts";

const url = "http://localhost/";
const roundTrip = (descriptor, values, target) =>
  bind(toRequest(descriptor, values, { url, ...target }), descriptor);

const PLACES = {
  "query and JSON": ["query", "json"],
  "a form": ["form"],
  "any body": ["body"],
  "headers and cookies": ["header", "cookie"],
};

for (const [name, sources] of Object.entries({ ...PLACES, multipart: ["form"] })) {
  holdsWith(
    { checked: sources.includes("header") ? 0.15 : 0.63, runs: 400, longRuns: 4000 },
    `bind undoes toRequest in ${name}, or toRequest names the field that cannot be sent`,
    descriptorsWithValues(sources),
    async ([fields, given]) => {
      const descriptor =
        name === "multipart" ? { ...fields, upload: "file[upload] string" } : fields;
      const values = name === "multipart" ? { ...given, upload: "a\nb" } : given;
      let request: Request;
      try {
        request = toRequest(descriptor, values, { url });
      } catch (error) {
        assert.match(error.message, /^f\d cannot be sent: /);
        return SKIPPED;
      }
      assert.deepEqual(await bind(request, descriptor), values);
    },
  );
}

test("the media type follows from the descriptor", async () => {
  const typeOf = (descriptor, values) =>
    toRequest(descriptor, values, { url }).headers.get("content-type")?.split(";")[0];
  const upload = { a: "body[a]", photo: "file[photo] optional" };
  assert.equal(typeOf({ a: "query[a]" }, { a: "1" }), undefined);
  assert.equal(typeOf({ a: "form[a]" }, { a: "1" }), "application/x-www-form-urlencoded");
  assert.equal(typeOf(upload, { a: "1" }), "application/json");
  const { photo } = await roundTrip(upload, {
    a: "1",
    photo: new File(["x"], 'né "1".png', { type: "image/png" }),
  });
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
  assert.deepEqual(
    await (await route(toRequest(descriptor, values, { url: `${url}:id/:ids` }))).json(),
    {
      ...values,
      n: 3,
    },
  );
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
    ["query[x] int nullable optional", null],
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

test("a value that is not of its type is an error, never another value", () => {
  const cases = [
    ["query[x] string[]", "ab"],
    ["query[x] int[]", 5],
    ["json[x] int[]", [1, null]],
    ["query[x] stream[int]", (async function* () {})()],
    ["query[x] number", Number.NaN],
    ["query[x] int", 1.5],
    ["json[x] date", new Date(Number.NaN)],
    ["query[x] date", new Date("+012345-01-01")],
    ["query[x] date format[yyyy-MM-dd]", new Date("2026-03-01T09:30Z")],
    ["json[x] unknown", { a: [Number.NaN] }],
    [["json[x]", { a: "int" }], null],
    [["query[x]", { a: "int optional" }], 5],
    ["query[x] optional min[1]", ""],
    ["rawBody string", "\ud800"],
    ["paging", { offset: 10 }],
  ];
  const { compile } = createBinder(formats);
  for (const [x, value] of cases) {
    assert.throws(
      () => toRequest(compile({ x }), { x: value }, { url }),
      /^TypeError: x cannot be sent/,
      String(x),
    );
  }
});

test("fields that read one name must agree", async () => {
  for (const source of ["query", "json", "form"]) {
    const twice = { a: `${source}[n] int[]`, b: `${source}[n] int[]` };
    assert.deepEqual(await roundTrip(twice, { a: [1], b: [1] }), { a: [1], b: [1] });
    assert.throws(
      () => toRequest(twice, { a: [1], b: [2] }, { url }),
      /^TypeError: b .* another field/,
    );
  }
  assert.throws(
    () => toRequest({ a: "query[a]", has: "query[?a]" }, { a: "1", has: false }, { url }),
    /: has /,
  );
  const typed = { a: "json[a]", type: "header[content-type]" };
  assert.throws(
    () => toRequest(typed, { a: "1", type: "text/plain" }, { url }),
    /Content-Type cannot be sent/,
  );
  const patch = { a: "1", type: "application/merge-patch+json" };
  assert.deepEqual(await roundTrip(typed, patch), patch);
});

test("a later source stands in for one that the request has no place for", async () => {
  const descriptor = { id: "param[id] query[id]", a: "json[a] form[alias]", b: "form[b]" };
  const values = { id: "1", a: "2", b: "3" };
  assert.deepEqual(await roundTrip(descriptor, values), values);
});

test("a raw body keeps its byte-order mark", async () => {
  assert.deepEqual(await roundTrip({ raw: "rawBody string" }, { raw: "\ufeffa" }), {
    raw: "\ufeffa",
  });
});

test("a URL is written as routers and OpenAPI write it", () => {
  const fill = (template) =>
    toRequest({ id: "param[car-id] int" }, { id: 0 }, { url: template }).url;
  for (const path of [":car-id", ":car-id?", ":car-id{[0-9]{1,3}}", "{car-id}"])
    assert.equal(fill(url + path), `${url}0`);
  assert.equal(fill(new URL(`${url}{car-id}.json`)), `${url}0.json`);
  assert.equal(fill(`${url}:car-id?next=/:page`), `${url}0?next=/:page`);
  assert.throws(() => fill("/:car-id"), /must be absolute/);
});

test("numbers and booleans of untyped data go as their text", async () => {
  const descriptor = {
    one: "query[one] unknown",
    all: "query[all] record[unknown]",
    open: ["form open", { a: "int" }],
    flag: "header[flag] unknown",
  };
  const values = { one: 1.5, all: { on: true, ids: [1, 2] }, open: { a: 1, b: 0 }, flag: false };
  const request = toRequest(descriptor, values, { url });
  assert.equal(decodeURI(request.url), `${url}?one=1.5&all[on]=true&all[ids]=1&all[ids]=2`);
  assert.deepEqual([await request.text(), request.headers.get("flag")], ["a=1&b=0", "false"]);
});

test("null for a nullable field is blank text", async () => {
  const descriptor = {
    n: "query[n] int nullable",
    h: "header[h] date nullable",
    c: "cookie[c] uuid nullable",
    row: ["form", { due: "date nullable", size: "enum[s,m] nullable" }],
  };
  const values = { n: null, h: null, c: null, row: { due: null, size: null } };
  const request = toRequest(descriptor, values, { url });
  assert.deepEqual(
    [request.url, request.headers.get("h"), request.headers.get("cookie")],
    [`${url}?n=`, "", "c="],
  );
  assert.equal(await request.clone().text(), "due=&size=");
  assert.deepEqual(await bind(request, descriptor), values);
});
