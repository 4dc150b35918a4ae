import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { binding, handler } from "../../../adapters/hono.ts";
import { document } from "../../../src/extras/openapi/index.ts";
import { assertValid, info } from "./support.ts";

const answer = () => "";

test("a QUERY route is listed, in OpenAPI 3.2 unless a version is given", async () => {
  const descriptor = {
    filter: ["json", { words: "string[]", kind: ["by[kind]", { a: {}, b: {} }] }],
    id: "param[id] int example[7]",
    tags: "query[tag] string[] split[,]",
    near: ["query[near] optional", { x: "int" }],
    note: "query[note] clearable optional",
    theme: "cookie[theme] optional",
    token: "bearer",
  };
  const app = new Hono().post("/files", handler({ file: "file[file]" }, answer));
  assert.equal(document({ info, routes: app.routes }).openapi, "3.1.0");
  app.on("QUERY", "/search/:id", handler(descriptor, answer));
  const described = document({ info, routes: app.routes });
  await assertValid(described);
  assert.equal(described.openapi, "3.2.0");
  assert.ok(described.paths["/search/{id}"].query.requestBody.required);
  assert.deepEqual(Object.keys(described.components.securitySchemes), ["bearer"]);
  assert.equal(document({ info, routes: app.routes, openapi: "3.2.1" }).openapi, "3.2.1");
});

test("each form of a path is an operation, with the middleware that runs for it", async () => {
  const app = new Hono()
    .use("/cars/:car", binding({ token: "bearer", car: "param[car] int" }))
    .get("/cars/:id?", handler({}, answer, { openapi: { operationId: "cars" } }));
  const files = {
    method: "GET",
    path: "/files/{*rest}",
    descriptor: { rest: "param[rest] optional" },
  };
  const described = document({ info, routes: [...app.routes, files] });
  await assertValid(described);
  const briefs = Object.entries(described.paths).map(([template, { get }]) => [
    template,
    get.operationId,
    get.security,
    get.parameters.map(({ name, schema }) => `${name} ${schema.type}`),
  ]);
  assert.deepEqual(briefs, [
    ["/cars", "cars_1", undefined, []],
    ["/cars/{id}", "cars", [{ bearer: [] }], ["id integer"]],
    ["/files/{rest}", undefined, undefined, ["rest string"]],
    ["/files/", undefined, undefined, []],
  ]);
});
