// The document says what the binder reads.
import assert from "node:assert/strict";
import { test } from "node:test";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { formats } from "../../../src/extras/format/index.ts";
import { document, operation } from "../../../src/extras/openapi/index.ts";
import { createBinder } from "../../../src/index.ts";
import { assertValid, contentOf, info, validatorOf } from "./support.ts";

const typesOf = (descriptor) => Object.keys(operation(descriptor).requestBody.content);

test("a formatted number is text, with no keywords of a number", () => {
  const tag = "number locale[de] min[1] enum[1000.5] default[1.000,5]";
  const plan = createBinder(formats).compile({ a: `query[a] ${tag}`, b: `json[b] ${tag}` });
  assert.deepEqual(operation(plan).parameters[0].schema, { type: "string", default: "1.000,5" });
  assert.ok(validatorOf(contentOf(plan).schema)({ b: "1.000,5" }));
});

test("an object or a list keeps its style inside a union, an intersection or a name", () => {
  const point = z.object({ x: z.number() });
  const styleOf = (field) =>
    operation({ a: ["query[a]", field] }).parameters.map(({ name, style }) => `${name} ${style}`);
  const objects = [
    point.nullable(),
    v.nullish(v.object({ x: v.number() })),
    point.and(z.object({ y: z.number() })),
    ["anyOf", "unix", { gte: "unix" }],
    ["by[kind]", { a: { x: "int" }, b: {} }],
    ["named[Point]", { x: "int" }],
  ];
  for (const field of objects) assert.deepEqual(styleOf(field), ["a deepObject"]);
  assert.deepEqual(styleOf(z.array(z.number()).nullable()), ["a form"]);
  assert.deepEqual(styleOf(z.object({ at: point.nullable() }).nullable()), ["a.at deepObject"]);
});

test("a file that must be sent means multipart, whoever declares it", () => {
  const needy = [
    z.object({ f: z.file() }),
    v.object({ in: v.object({ f: v.file() }) }),
    type({ f: "File" }),
    { f: ["", z.array(z.file()).min(1)] },
    ["by[kind]", { a: { f: "File" }, b: { g: "File" } }],
  ];
  for (const field of needy)
    assert.deepEqual(typesOf({ a: ["body", field] }), ["multipart/form-data"]);
  const { properties } = contentOf({
    a: ["body", z.object({ n: z.number(), f: z.file().optional() })],
  }).schema;
  assert.deepEqual(Object.keys(properties), ["n"]);
});

test("what is absent follows the rules of the body that it is absent from", () => {
  const form = "application/x-www-form-urlencoded";
  assert.deepEqual(
    contentOf({ a: ["form", z.object({ on: z.boolean(), n: z.number() })] }, form).schema.required,
    ["n"],
  );
  assert.deepEqual(typesOf({ on: "json[on] bool", note: "form[note] optional" }), [
    "application/json",
  ]);
  const part = contentOf({ a: ["form[a]", { on: "bool" }] }, "multipart/form-data").schema
    .properties.a;
  assert.deepEqual(part.required, ["on"]);
});

test("bodies that are files, and types that are read as JSON", () => {
  assert.deepEqual(typesOf({ a: "rawBody File accept[image/png,image/*]" }), [
    "image/png",
    "image/*",
  ]);
  assert.deepEqual(typesOf({ a: "rawBody tempFile accept[.pdf]" }), ["*/*"]);
  assert.deepEqual(typesOf({ a: "rawBody stream" }), ["*/*"]);
  const all = contentOf({ files: "file File[]", note: "form[note]" }, "multipart/form-data").schema;
  assert.deepEqual([all.required, all.additionalProperties.anyOf[0].format], [["note"], "binary"]);
  const byName = contentOf({ files: "file record[File]" }, "multipart/form-data").schema;
  assert.deepEqual([byName.type, byName.additionalProperties.format], ["object", "binary"]);
  const beacon = createBinder({ decoders: { "text/plain": "json" } }).compile({
    on: "json[on] bool",
  });
  assert.deepEqual(contentOf(beacon, "text/plain"), contentOf(beacon));
});

test("parameters inside a segment are parameters", () => {
  const both = { a: "param[a] int", b: "param[b]" };
  const templates = {
    "/files/{a}.{b}": "/files/{a}.{b}",
    "/v{a}/x{b}y": "/v{a}/x{b}y",
    "/flights/:a-:b": "/flights/{a}-{b}",
    "/v:a/:b.json": "/v{a}/{b}.json",
    "/jobs/{a}:cancel/*b": "/jobs/{a}:cancel/{b}",
  };
  for (const [path, template] of Object.entries(templates)) {
    const described = document({ info, routes: [{ method: "GET", path, descriptor: both }] });
    const found = described.paths[template].get.parameters.map(
      ({ name, schema }) => `${name} ${schema.type}`,
    );
    assert.deepEqual(found, ["a integer", "b string"]);
  }
  const routes = [{ method: "GET", path: "/:user-id", descriptor: { a: "param[user-id]" } }];
  assert.deepEqual(Object.keys(document({ info, routes }).paths), ["/{user-id}"]);
});

test("a document is JSON, whatever the schemas and details hold", async () => {
  const circle = { type: "object", properties: {} };
  circle.properties.self = circle;
  const binder = createBinder({
    converters: { circle: { object: (raw) => raw, jsonSchema: circle } },
  });
  const descriptor = binder.compile({
    a: ["query[a]", v.optional(v.pipe(v.bigint(), v.minValue(1n)), 2n ** 60n)],
    b: ["query[b]", v.optional(v.pipe(v.date(), v.minValue(new Date(0))), new Date(0))],
    c: ["query[c]", v.picklist([1n, 2n])],
    d: "json[d] circle",
    e: "query[e] number max[1e999]",
  });
  const described = document({
    info,
    routes: [{ method: "POST", path: "/", descriptor, "x-since": new Date(0) }],
  });
  await assertValid(described);
  const [a, b] = described.paths["/"].post.parameters;
  assert.deepEqual(
    [a.schema.default, b.schema.default],
    [String(2n ** 60n), "1970-01-01T00:00:00.000Z"],
  );
});

test("every pattern compiles in Unicode mode, and takes what the binder takes", () => {
  const texts = ["a-b", "a_b", "a.b", "{a}", "a b", "12", "a@b", "aa", ""];
  for (const source of [
    "^\\w\\-\\w$",
    "^[\\w-.]+$",
    "^[.-\\d]+$",
    "^a\\_b|\\@",
    "^{a}$",
    "^a\\ b$|^a{2}\\:?$",
  ]) {
    const passes = validatorOf(contentOf({ a: `json pattern[${source}]` }).schema);
    const inZod = validatorOf(
      contentOf({ a: ["json", z.string().regex(new RegExp(source))] }).schema,
    );
    for (const text of texts) {
      const expected = new RegExp(source).test(text);
      assert.deepEqual([passes(text), inZod(text)], [expected, expected], `${source} on ${text}`);
    }
  }
  assert.deepEqual(contentOf({ a: "json pattern[\\1\\-]" }).schema, { type: "string" });
  const routes = [{ method: "GET", path: "/:a{x\\-y}", descriptor: {} }];
  assert.ok(validatorOf(document({ info, routes }).paths["/{a}"].get.parameters[0].schema)("x-y"));
});
