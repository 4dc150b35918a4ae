import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Hono } from "hono";
import * as v from "valibot";
import { z } from "zod";
import { binding, handler } from "../../../adapters/hono.ts";
import { document, operation } from "../../../src/extras/openapi/index.ts";
import { compile, createBinder } from "../../../src/index.ts";
import { ROOT } from "../../servers.ts";
import { COMPILERS, scratchFolder, typeErrors } from "../../types/check.ts";
import { assertValid, info, ref } from "./support.ts";

const responsesOf = (returns, descriptor = {}) =>
  operation(compile(descriptor, { returns })).responses;
const writtenAs = (field) => responsesOf({ 200: field })[200].content["application/json"].schema;
const typesOf = (response) => Object.keys(response.content ?? {});

test("a response's schema says what is written", () => {
  const { properties, required, additionalProperties } = writtenAs([
    "closed",
    {
      id: "int64 enum[1,2]",
      at: "unix",
      day: "date",
      role: "enum[a,b] anyCase default[a]",
      note: "from[wire_note] optional max[3] email",
      gone: "string nullable",
      tags: "string[] maxItems[2]",
    },
  ]);
  assert.deepEqual(properties, {
    id: { type: "string", format: "int64", pattern: "^-?\\d+$", enum: ["1", "2"] },
    at: { type: "number", description: "Seconds since 1970" },
    day: { type: "string", format: "date-time" },
    role: { type: "string", enum: ["a", "b"] },
    wire_note: { type: "string" },
    gone: { type: ["string", "null"] },
    tags: { type: "array", items: { type: "string" } },
  });
  assert.deepEqual(
    [required, additionalProperties],
    [["id", "at", "day", "role", "gone", "tags"], undefined],
  );
});

test("a Standard Schema's output is described", () => {
  const inZod = z.object({
    n: z.string().transform(Number).pipe(z.number()),
    at: z.date(),
    id: z.bigint(),
  });
  const n = v.pipe(v.string(), v.transform(Number), v.number());
  for (const schema of [inZod, v.object({ n, at: v.date(), id: v.bigint() })]) {
    const { properties } = writtenAs(schema);
    assert.deepEqual(
      [properties.n.type, properties.at.format, properties.id.type],
      ["number", "date-time", "string"],
    );
  }
  assert.deepEqual(
    writtenAs({ a: ["", z.string().optional()], b: ["", z.string().default("")] }).required,
    ["b"],
  );
});

test("problems, empty bodies, ranges, downloads and streams", () => {
  const responses = responsesOf({
    200: ["stream", { n: "int" }],
    201: "File accept[text/csv] doc[The table]",
    202: "stream",
    204: null,
    404: "problem",
    "4xx": { reason: "string" },
  });
  assert.deepEqual(
    Object.fromEntries(Object.entries(responses).map(([status, one]) => [status, typesOf(one)])),
    {
      200: ["application/x-ndjson", "text/event-stream"],
      201: ["text/csv"],
      202: ["application/octet-stream"],
      204: [],
      400: ["application/problem+json", "application/json"],
      404: ["application/problem+json"],
      "4XX": ["application/json"],
    },
  );
  const [line, event] = Object.values(responses[200].content).map(({ schema }) => schema);
  assert.deepEqual(
    [line.required, event.properties.data, responses[201].description],
    [["n"], line, "The table"],
  );
  assert.deepEqual(Object.keys(responsesOf({ 303: null })), ["303", "400"]);
});

test("a route that binds paging has the headers of paged on its successes", () => {
  const responses = responsesOf({ 200: ["int"], 404: "problem" }, { page: "pageSize[5]" });
  assert.deepEqual(Object.keys(responses[200].headers), [
    "page-size",
    "page-pos",
    "total-count",
    "page-more",
  ]);
  assert.deepEqual(
    [responses[404].headers, responsesOf({ 200: ["int"] })[200].headers],
    [undefined, undefined],
  );
});

test("with onError, a declared 400 or 422 replaces the default", async () => {
  const onError = () => new Response();
  const errors = { errors: "string[]" };
  const query = { q: "query[q]" };
  const ok = () => undefined;
  const app = new Hono()
    .get("/own", handler(query, ok, { onError, returns: { 204: null, 422: errors } }))
    .get("/binding", binding(query, { onError, returns: { 400: errors } }), ok)
    .get(
      "/binder",
      handler(createBinder({ onError }).compile(query, { returns: { 400: errors } }), ok),
    )
    .get("/none", handler(query, ok, { returns: { 400: errors }, openapi: { summary: "None" } }))
    .get("/undeclared", handler(query, ok, { onError }));
  const described = document({ info, routes: app.routes });
  await assertValid(described);
  assert.deepEqual(
    Object.values(described.paths).map(
      ({ get }) => get.responses[400] && typesOf(get.responses[400]).join(),
    ),
    [
      undefined,
      "application/json",
      "application/json",
      "application/problem+json,application/json",
      "application/problem+json",
    ],
  );
});

const car = ["named[Car]", { id: "int64", name: "string", owner: "from[owner_name] optional" }];
const pay = ["named[Pay] by[kind]", { card: { last4: "string" }, cash: {} }];
const comment = [
  "named[Comment]",
  {
    text: "string",
    get replies() {
      return [comment];
    },
  },
];
const getCar = compile(
  { id: "param[id] int64" },
  { method: "GET", path: "/cars/:id", returns: { 200: car, 404: "problem" } },
);

test("plans that say where they live are routes", () => {
  const details = { summary: "One", responses: { 200: { description: "The car" } } };
  const { get } = document({ info, routes: [{ descriptor: getCar, ...details }] }).paths[
    "/cars/{id}"
  ];
  assert.deepEqual(get.responses[200], {
    description: "The car",
    content: { "application/json": { schema: ref("Car") } },
  });
  assert.throws(() => document({ info, routes: [getCar, compile({})] }), {
    name: "DescriptorError",
    message: /routes\[1\] has no method/,
  });
});

test("types generated from the document are those of the shapes", async (t) => {
  const routes = [
    getCar,
    compile(
      { car: ["json partial minItems[1]", car] },
      { method: "PATCH", path: "/car", returns: { 204: null } },
    ),
    compile(
      { pay: ["json", pay] },
      { method: "POST", path: "/pay", returns: { 201: pay, "5xx": "problem" } },
    ),
    compile({ page: "paging" }, { method: "GET", path: "/comments", returns: { 200: [comment] } }),
  ];
  const described = document({ info, routes });
  await assertValid(described);
  const folder = scratchFolder(t, {
    "openapi.json": JSON.stringify(described),
    "client.ts": `import createClient from "openapi-fetch"; import type { paths } from "./api.ts";
      const client = createClient<paths>();
      const car = await client.GET("/cars/{id}", { params: { path: { id: 7 } } });
      export const found: { id: string; owner_name?: string } | undefined = car.data;
      export const status: number | undefined = car.error?.status;
      await client.PATCH("/car", { body: { name: "GTA" } });
      // @ts-expect-error a name is not nullable
      await client.PATCH("/car", { body: { name: null } });
      const { data } = await client.POST("/pay", { body: { kind: "card", last4: "0042" } });
      export const digits: string = data?.kind === "card" ? data.last4 : "";
      // @ts-expect-error a card needs its digits
      await client.POST("/pay", { body: { kind: "card" } });
      export const text: string | undefined = (await client.GET("/comments")).data?.[0]?.replies[0]?.text;`,
  });
  const generator = join(ROOT, "test/compat/node_modules/.bin/openapi-typescript");
  writeFileSync(join(folder, "api.ts"), execFileSync(generator, [join(folder, "openapi.json")]));
  assert.equal(await typeErrors(COMPILERS["TypeScript 7"], folder, ["*.ts"]), "");
});

test("a declared error is described by its status's phrase, where it has one", () => {
  const responses = responsesOf({ 200: "int", 404: "problem", 503: null, "4xx": "problem" });
  assert.deepEqual(
    [404, 503, "4XX"].map((status) => responses[status].description),
    ["Not Found", "Service Unavailable", "Client error"],
  );
});

test("a GET of a download lists the answers to a Range", async () => {
  const returns = { 200: "File accept[video/mp4]" };
  const routes = ["GET", "POST"].map((method) => compile({}, { method, path: "/", returns }));
  const described = document({ info, routes });
  await assertValid(described);
  const { get, post } = described.paths["/"];
  assert.deepEqual(
    Object.entries(get.responses).map(([status, one]) => [
      status,
      ...typesOf(one),
      ...Object.keys(one.headers ?? {}),
    ]),
    [
      ["200", "video/mp4", "accept-ranges"],
      ["206", "video/mp4", "content-range"],
      ["400", "application/problem+json"],
      ["416", "application/problem+json", "content-range"],
    ],
  );
  assert.deepEqual(Object.keys(post.responses), ["200", "400"]);
  assert.deepEqual(typesOf(responsesOf({ ...returns, 206: "int" })[206]), ["application/json"]);
});
