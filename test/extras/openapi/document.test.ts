import assert from "node:assert/strict";
import { test } from "node:test";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { type } from "arktype";
import fc from "fast-check";
import { Hono } from "hono";
import * as v from "valibot";
import { z } from "zod";
import { binding, handler } from "../../../adapters/hono.ts";
import { BUILT_IN_TABLES } from "../../../src/binder/config.ts";
import { document, operation } from "../../../src/extras/openapi/index.ts";
import { RULE_KEYWORDS } from "../../../src/extras/openapi/json-schema/rule-keywords.ts";
import { TYPE_KEYWORDS } from "../../../src/extras/openapi/json-schema/type-keywords.ts";
import { xmlBodies } from "../../../src/extras/xml/index.ts";
import { createBinder, safeBind } from "../../../src/index.ts";
import { jsonBody, request } from "../../support.ts";
import { assertValid, contentOf, info } from "./support.ts";

const brief = ({ parameters }) =>
  parameters.map((one) =>
    [one.in, one.name, one.required && "required", one.style, one.explode === false && "joined"]
      .filter(Boolean)
      .join(" "),
  );

test("every built-in type and rule has its JSON Schema", () => {
  const { types, rules } = BUILT_IN_TABLES;
  assert.deepEqual(
    Object.keys(types).filter((word) => !types[word].range && !TYPE_KEYWORDS[word]),
    [],
  );
  assert.deepEqual(
    Object.keys(RULE_KEYWORDS).sort(),
    Object.keys(rules)
      .filter((word) => rules[word].subject === "value")
      .sort(),
  );
});

test("parameters have the style in which the binder reads them", () => {
  const described = operation({
    a: "query[a] string[]",
    b: "query[b] string[] split[|] minItems[1]",
    c: ["query[c]", { n: "int" }],
    d: ["query[d]", { ids: "int[] split[,]", at: { x: "int" } }],
    e: ["query", v.object({ e: v.number(), on: v.boolean() })],
    f: "query[f] header[f]",
    g: "cookie[g] bool equal[true] doc[Consent]",
    h: "key[h]",
  });
  assert.deepEqual(brief(described), [
    "query a form",
    "query b required pipeDelimited joined",
    "query c required deepObject",
    "query d.ids form joined",
    "query d.at required deepObject",
    "query e required",
    "query on",
    "query f",
    "header f",
    "cookie g required",
  ]);
  assert.equal(described.parameters.at(-1).description, "Consent");
  assert.equal(operation({ page: "pageSize[5] maxPageSize[9]" }).parameters[0].schema.maximum, 9);
});

test("bodies list the media types that could satisfy them", () => {
  const typesOf = (descriptor) =>
    Object.keys(operation(descriptor).requestBody.content).map((name) => name.split("/")[1]);
  assert.deepEqual(typesOf({ a: "body[a]", f: "file[f] optional" }), [
    "json",
    "x-www-form-urlencoded",
    "form-data",
  ]);
  assert.deepEqual(typesOf({ a: "body[a]", f: "file[f]" }), ["form-data"]);
  assert.deepEqual(typesOf({ a: ["form", { f: "File" }] }), ["form-data"]);
  assert.deepEqual(typesOf({ a: "json[a]", raw: "rawBody" }), ["json"]);
  assert.deepEqual(typesOf({ raw: "rawBody" }), ["*"]);
  assert.ok(typesOf(createBinder(xmlBodies).compile({ a: "body[a]" })).includes("xml"));
  assert.deepEqual(Object.keys(operation({ a: "json[a] optional", token: "bearer" }).responses), [
    "200",
    "400",
    "401",
    "413",
    "415",
  ]);
  assert.deepEqual(operation({ token: "bearer optional" }).security, [{ bearer: [] }, {}]);
});

test("Standard Schemas, converters and rules bring their own JSON Schema", async () => {
  const tree = z.object({ n: z.number().min(1), next: z.lazy(() => tree).optional() });
  for (const schema of [
    v.object({ n: v.pipe(v.number(), v.minValue(1)), at: v.date() }),
    tree,
    type({ n: "number >= 1", at: "Date" }),
  ]) {
    const described = document({
      info,
      routes: [{ method: "POST", path: "/", descriptor: { all: ["json", schema] } }],
    });
    assert.equal(
      described.paths["/"].post.requestBody.content["application/json"].schema.properties.n.minimum,
      1,
    );
    await assertValid(described);
  }
  const binder = createBinder({
    converters: { money: { string: String, jsonSchema: { type: "string", pattern: "^\\d+$" } } },
    rules: {
      not: { test: () => true, message: "", jsonSchema: (other) => ({ not: { const: other } }) },
    },
  });
  assert.deepEqual(operation(binder.compile({ a: "query[a] money not[0]" })).parameters[0].schema, {
    type: "string",
    pattern: "^\\d+$",
    not: { const: "0" },
  });
});

test("a Hono app's routes give a valid document", async () => {
  const ok = (c) => c.text("ok");
  const cars = new Hono()
    .onError((_, c) => c.text("error", 500))
    .get(
      "/:id{[a-z]{2}}/:part?",
      binding({ q: "query[q]" }),
      binding({ page: "paging" }, { openapi: { summary: "A car", operationId: "car" } }),
      ok,
    )
    .post(
      "/",
      handler(
        { car: ["body", { name: "string", photo: "File optional", rows: [{ n: "int64" }] }] },
        ok,
        {
          openapi: { responses: { 201: { description: "Made" } } },
        },
      ),
    );
  const app = new Hono()
    .use("/teams/:t/*", binding({ team: "param[t] int", token: "bearer" }))
    .route("/teams/:team/cars", cars)
    .get("/files/*", binding({}), ok)
    .get("/unbound", ok);
  const described = document({ info, routes: app.routes, servers: [{ url: "/" }] });
  await assertValid(described);
  assert.deepEqual(Object.keys(described.paths), [
    "/teams/{team}/cars/{id}",
    "/teams/{team}/cars/{id}/{part}",
    "/teams/{team}/cars",
    "/files/{wildcard1}",
  ]);
  const { get } = described.paths["/teams/{team}/cars/{id}"];
  assert.deepEqual(brief(get).slice(0, 4), [
    "path team required",
    "path id required",
    "query q required",
    "query page-size",
  ]);
  assert.deepEqual(
    [get.summary, get.parameters[0].schema.type, get.parameters[1].schema.pattern],
    ["A car", "integer", "^(?:[a-z]{2})$"],
  );
  assert.deepEqual(Object.keys(described.paths["/teams/{team}/cars"].post.responses), [
    "201",
    "400",
    "401",
    "413",
    "415",
  ]);
  assert.deepEqual(described.components.securitySchemes, {
    bearer: { type: "http", scheme: "bearer" },
  });
});

test("Ajv on the emitted schema agrees with the binder about JSON bodies", async () => {
  const ajv = addFormats(new Ajv2020({ strict: false }));
  const TAGS = [
    "string",
    "min[2] max[3]",
    "gt[1] lt[4]",
    "enum[ab,cd]",
    "equal[ab]",
    "alpha",
    "alphanum pattern[^a]",
    "ascii",
    "lowercase",
    "email",
    "ip",
    "uuid",
    "date",
    "url scheme[https]",
    "int",
    "int8 gt[0]",
    "uint multipleOf[2]",
    "int enum[1,2]",
    "number range[0,1.5]",
    "number lat",
    "bool",
    "bool equal[true]",
    "unknown",
    "int[] minItems[1] maxItems[2] unique",
    "string[2]",
    "set[int]",
    "int[][] min[1]",
    "record[int] maxItems[1]",
  ];
  const scalar = fc.constantFrom(
    null,
    true,
    false,
    -1,
    0,
    1,
    2,
    1.5,
    128,
    2 ** 53,
    "",
    "a",
    "ab",
    "Ab1",
    "😀😀",
    "a@example.com",
    "192.0.2.1",
    "::1",
    "2026-02-28",
    "2026-02-30",
    "2026-03-01T09:00:00Z",
    "https://example.com",
    "ftp://example.com",
    "0a1b2c3d-4e5f-4a1b-8c3d-4e5f6a7b8c9d",
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: scalar, weight: 3 },
      { arbitrary: fc.array(tie("value"), { maxLength: 2 }), weight: 1 },
      { arbitrary: fc.dictionary(fc.constantFrom("a", "b"), tie("value")), weight: 1 },
    ),
  }));
  const tag = fc
    .tuple(fc.constantFrom(...TAGS), fc.constantFrom("", " optional", " nullable"))
    .map((words) => words.join(""));
  const field = fc.oneof(
    tag,
    tag,
    tag.map((inner) => ["closed optional", { a: inner }]),
    tag.map((inner) => [{ x: `from[a] ${inner}` }]),
  );
  const verdicts = { true: 0, false: 0 };
  const property = fc.asyncProperty(
    field,
    fc.array(fc.dictionary(fc.constant("a"), value, { minKeys: 1 }), {
      minLength: 25,
      maxLength: 25,
    }),
    async (inner, bodies) => {
      const descriptor = { all: ["json", { a: inner }] };
      const passes = ajv.compile(
        operation(descriptor).requestBody.content["application/json"].schema,
      );
      for (const body of [{}, ...bodies]) {
        const { ok } = await safeBind(request(jsonBody(body)), descriptor);
        assert.equal(passes(body), ok, JSON.stringify([inner, body]));
        verdicts[ok]++;
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300, endOnFailure: true });
  assert.ok(verdicts.true > 500 && verdicts.false > 500);
});

test("routes that OpenAPI would confuse are told apart or joined", async () => {
  const ok = (c) => c.text("ok");
  const about = (tag, status) => ({
    openapi: { tags: [tag], responses: { [status]: { description: tag } } },
  });
  const app = new Hono()
    .use("/cars/*", binding({}, about("all", 403)))
    .use("/cars/:id{[0-9]+}", binding({ key: "header[key]" }))
    .get("/cars/new", binding({}, about("new", 404)), ok)
    .get("/users/:id", binding({ id: "param[id] int" }), ok)
    .delete("/users/:user", binding({ id: "param[user] uuid" }), ok)
    .on(["GET", "POST"], "/both", binding({}, { openapi: { operationId: "both" } }), ok);
  const listed = { method: "get", path: "files/{id}.json", descriptor: { id: "param[id] int" } };
  const described = document({ info, routes: [...app.routes, listed] });
  await assertValid(described);
  const { paths, components } = described;
  assert.deepEqual(Object.keys(paths), ["/cars/new", "/users/{id}", "/both", "/files/{id}.json"]);
  const { tags, responses, parameters } = paths["/cars/new"].get;
  assert.deepEqual(
    [tags, Object.keys(responses), parameters],
    [["all", "new"], ["200", "400", "403", "404"], []],
  );
  const [user] = paths["/users/{id}"].delete.parameters;
  assert.deepEqual([user.name, user.schema.format], ["id", "uuid"]);
  assert.deepEqual(
    [paths["/both"].get.operationId, paths["/both"].post.operationId],
    ["both", "both_2"],
  );
  assert.deepEqual(brief(paths["/files/{id}.json"].get), ["path id required"]);
  assert.equal(components.securitySchemes, undefined);
});

test("one of two credentials is still required, and two readers of a parameter both speak", () => {
  assert.deepEqual(operation({ a: "bearer basicAuth[password]" }).security, [
    { bearer: [] },
    { basicAuth: [] },
  ]);
  assert.deepEqual(operation({ a: "bearer query[token]" }).security, [{ bearer: [] }, {}]);
  const [{ schema }] = operation({
    has: "query[?a]",
    a: "query[a] int min[1]",
    b: "query[a] int max[5]",
  }).parameters;
  assert.deepEqual(schema, { type: "integer", minimum: 1, maximum: 5 });
});

test("names, indices, keys and big integers reach the schema unchanged", () => {
  const odd = z.object({
    $ref: z.string(),
    of: z.object({ type: z.string() }).default({ type: "date" }),
  });
  const { properties } = contentOf({ all: ["json", odd] }).schema;
  assert.deepEqual(
    [properties.$ref, properties.of.default],
    [{ type: "string" }, { type: "date" }],
  );
  assert.deepEqual(Object.keys(contentOf({ a: "json[__proto__]" }).schema.properties), [
    "__proto__",
  ]);
  assert.deepEqual(contentOf({ a: "json[a.1] bool" }).schema.properties.a, {
    type: "array",
    prefixItems: [{}, { type: "boolean" }],
    minItems: 2,
  });
  assert.equal(contentOf({ a: "json map[uuid,int]" }).schema.propertyNames.format, "uuid");
  const big = "9223372036854775807";
  const [{ schema }] = operation({ a: `query[a] int64 enum[${big}] default[${big}]` }).parameters;
  assert.deepEqual([schema.enum, schema.default], [[big], big]);
});

test("in multipart, structure is a JSON part and every file is a part of its own", async () => {
  const descriptor = { user: ["form[user]", { photo: "File", phones: [{ n: "int" }] }] };
  const { schema, encoding } = contentOf(descriptor, "multipart/form-data");
  assert.deepEqual(Object.keys(schema.properties), ["user.photo", "user.phones"]);
  assert.deepEqual(encoding, { "user.phones": { contentType: "application/json" } });
  const body = new FormData();
  body.set("user.photo", new File(["x"], "a.png"));
  body.set("user.phones", new Blob(['[{"n":1}]'], { type: "application/json" }));
  const { value } = await safeBind(request({ body }), descriptor);
  assert.deepEqual([value.user.photo.name, value.user.phones], ["a.png", [{ n: 1 }]]);
});

test("only a multipart body lists the optional files of a shape", () => {
  const { content } = operation({
    a: ["form", { pic: "File optional", rows: [{ n: "int", docs: "File[]" }] }],
  }).requestBody;
  const { properties } = content["application/x-www-form-urlencoded"].schema;
  assert.deepEqual(
    [Object.keys(properties), Object.keys(properties.rows.items.properties)],
    [["rows"], ["n"]],
  );
  assert.equal(content["multipart/form-data"].schema.properties.pic.format, "binary");
});
