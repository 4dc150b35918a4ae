// The readers take a dotted key in both forms, so a round trip proves nothing here. What is written
// is compared with literal text, and with Ajv and Express's query parser.
import assert from "node:assert/strict";
import { test } from "node:test";
import express from "express";
import { createClient, toRequest } from "../../src/extras/client/index.ts";
import { document, operation } from "../../src/extras/openapi/index.ts";
import { toSchema } from "../../src/extras/schema/index.ts";
import { bind, compile, createBinder } from "../../src/index.ts";
import { contentOf, info, validatorOf } from "../extras/openapi/support.ts";
import { assertBinds, jsonBody, request } from "../support.ts";

const url = "http://localhost/";
const KEYS = ["@odata.count", "p99.9", "a.b.c", "page[size]", "ids[]", "rows.0", "[a]", "a.", ".a"];

/** Shapes that hold the key in each kind of place, with a value that is its own JSON. */
const placesOf = (key) => [
  [{ [key]: "int" }, { [key]: 1 }],
  [{ outer: [{ [key]: ["int"] }] }, { outer: [{ [key]: [1, 2] }] }],
  [["closed", { [key]: { [key]: "int" } }], { [key]: { [key]: 1 } }],
  [["open", { [key]: "int" }], { [key]: 1, other: "x" }],
  [["partial", { [key]: "int", other: "int" }], { [key]: 1 }],
  [["record", ["anyOf", "bool", { [key]: "int" }]], { one: { [key]: 1 } }],
  [["by[kind]", { one: { [key]: "int" } }], { kind: "one", [key]: 1 }],
];
const CASES = [
  ...KEYS.flatMap(placesOf),
  [["by[@odata.type]", { car: { id: "int" } }], { "@odata.type": "car", id: 1 }],
  [
    { "a.b": "int", a: { b: "int" }, p99: "int", "p99.9": "int" },
    { "a.b": 1, a: { b: 2 }, p99: 3, "p99.9": 4 },
  ],
  [["open", { "p99.9": "int" }], { "p99.9": 1, p99: 2 }],
];

test("a response holds the key as it stands, and fits its OpenAPI schema", async () => {
  for (const [field, value] of CASES) {
    const options = { method: "GET", path: "/", returns: { 200: field } };
    for (const generate of [true, false]) {
      const route = createBinder({ generate }).handler({}, () => value, options);
      assert.equal(await (await route(request())).text(), JSON.stringify(value));
    }
    const get = compile({}, options);
    const { paths, components } = document({ info, routes: [get] });
    const { schema } = paths["/"].get.responses[200].content["application/json"];
    assert.ok(validatorOf(schema, components)(value), JSON.stringify(schema));
    const api = createClient({ get }, { baseUrl: url, fetch: () => Response.json(value) });
    assert.deepEqual((await api.get()).body, value);
  }
});

test("a JSON request holds the key as it stands, and fits OpenAPI and toSchema", async () => {
  for (const [field, value] of CASES) {
    const descriptor = { x: ["json", field] };
    assert.equal(await toRequest(descriptor, { x: value }, { url }).text(), JSON.stringify(value));
    const { jsonSchema, validate } = toSchema(field)["~standard"];
    assert.deepEqual(validate(value), { value });
    const target = { target: "draft-2020-12" };
    const schemas = [
      contentOf(descriptor).schema,
      jsonSchema.input(target),
      jsonSchema.output(target),
    ];
    for (const schema of schemas) assert.ok(validatorOf(schema)(value), JSON.stringify(schema));
  }
});

test("only from[…] is written nested, and both forms are read", async () => {
  const shape = { "a.b": "int", c: "from[d.e] int" };
  const value = { "a.b": 1, c: 2 };
  const sent = toRequest({ x: ["json[in.side]", shape] }, { x: value }, { url });
  assert.equal(await sent.text(), '{"in":{"side":{"a.b":1,"d":{"e":2}}}}');
  assert.deepEqual(contentOf({ x: ["json", shape] }).schema.required, ["a.b", "d"]);
  await assertBinds(["json open", shape], jsonBody({ a: { b: 1 }, "d.e": 2 }), value);
  const { issues } = toSchema(shape)["~standard"].validate({});
  assert.deepEqual(
    issues.map(({ path }) => path),
    [["a.b"], ["d", "e"]],
  );
});

test("a query, a form and a multipart body name the key as OpenAPI does", async () => {
  for (const key of KEYS) {
    const [shape, x] = [{ [key]: "int" }, { [key]: 1 }];
    const inQuery = { x: ["query", shape] };
    const inForm = { x: ["form", shape] };
    const inParts = { ...inForm, file: "file[file] string" };
    const query = toRequest(inQuery, { x }, { url });
    assert.deepEqual([...new URL(query.url).searchParams], [[key, "1"]]);
    assert.deepEqual(
      operation(inQuery).parameters.map(({ name }) => name),
      [key],
    );
    assert.deepEqual([...(await toRequest(inForm, { x }, { url }).formData())], [[key, "1"]]);
    assert.deepEqual(contentOf(inForm, "application/x-www-form-urlencoded").schema.required, [key]);
    const parts = toRequest(inParts, { x, file: "a" }, { url });
    assert.equal((await parts.clone().formData()).get(key), "1");
    assert.deepEqual((await bind(parts, inParts)).x, x);
  }
});

test("under a name in a query, the key stays one key", () => {
  const parse = express().set("query parser", "extended").get("query parser fn");
  const descriptor = { x: ["query[filter]", { "a.b": "string", "p99.9": "string[]" }] };
  const x = { "a.b": "1", "p99.9": ["2", "3"] };
  const { search } = new URL(toRequest(descriptor, { x }, { url }).url);
  assert.equal(decodeURI(search), "?filter[a.b]=1&filter[p99.9]=2&filter[p99.9]=3");
  assert.deepEqual(parse(search.slice(1)), { filter: x });
});
