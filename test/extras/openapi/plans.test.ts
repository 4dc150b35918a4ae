import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { z } from "zod";
import { binding, handler, mount } from "../../../adapters/hono.ts";
import { document, operation } from "../../../src/extras/openapi/index.ts";
import { compile, derive, problem } from "../../../src/index.ts";
import { lintErrors } from "./lint.ts";
import { assertValid, info, ref } from "./support.ts";

const at = (path, options = {}, descriptor = {}) =>
  compile(descriptor, { method: "GET", path, ...options });
const pathsOf = (routes) => document({ info, routes }).paths;
const nothing = () => {};

test("a route's openapi adds to its plan's", () => {
  const plan = at("/cars", {
    openapi: {
      summary: "Cars",
      description: "All",
      tags: ["a"],
      responses: { 404: { description: "None" } },
    },
  });
  const more = {
    description: "Some",
    tags: ["b", "a"],
    responses: { 410: { description: "Gone" } },
  };
  const operations = [
    pathsOf(mount(new Hono(), plan, nothing, { openapi: more }).routes)["/cars"].get,
    pathsOf([compile(plan, { openapi: more })])["/cars"].get,
    pathsOf([{ descriptor: plan, ...more }])["/cars"].get,
    operation(plan, more),
  ];
  for (const { summary, description, tags, responses } of operations) {
    assert.deepEqual([summary, description, tags], ["Cars", "Some", ["a", "b"]]);
    assert.ok(responses[404] && responses[410]);
  }
  assert.deepEqual(pathsOf([plan])["/cars"].get.tags, ["a"]);
});

test("openapi: false keeps a route out, wherever it is said", () => {
  const hidden = at(
    "/hidden",
    { openapi: false },
    { body: ["query", ["named[Secret]", { a: "int" }]] },
  );
  const app = new Hono()
    .use("/internal/*", binding({}, { openapi: false }))
    .get("/own", handler({}, nothing, { openapi: false }));
  mount(app, hidden, nothing, { openapi: { summary: "Still hidden" } });
  mount(app, at("/internal/jobs"), nothing);
  mount(app, at("/shown"), nothing);
  for (const routes of [app.routes, [at("/*", { openapi: false }), hidden, at("/shown")]]) {
    const { paths, components } = document({ info, routes });
    assert.deepEqual(
      [Object.keys(paths), Object.keys(components.schemas)],
      [["/shown"], ["Problem"]],
    );
  }
});

test("a module's plans are its routes, named as they are exported", () => {
  const getCar = at("/cars/:id", {}, { id: "param[id] int" });
  const paths = pathsOf({
    default: getCar,
    getCar,
    sameCar: getCar,
    anyFile: at("/files/*", {}, { rest: "param[*]" }),
    listFiles: at("/files/list", { openapi: { operationId: "files" } }),
    route: handler(at("/handler"), nothing),
    paging: compile({ page: "paging" }),
    user: derive({ token: "bearer" }, nothing),
    car: { id: "int" },
    limit: 7,
    none: null,
  });
  assert.deepEqual(
    Object.entries(paths).map(([path, { get }]) => [path, get.operationId, get.parameters.length]),
    [
      ["/cars/{id}", "getCar", 1],
      ["/files/{wildcard1}", "anyFile", 1],
      ["/files/list", "files", 0],
    ],
  );
  assert.throws(() => pathsOf({ half: compile({}, { path: "/" }) }), /routes\.half has no method/);
  assert.throws(() => pathsOf(new Hono()), /give app\.routes/);
});

test("an error's shape that describes a problem is listed under the media type that it is sent with", async () => {
  const conflict = ["named[Conflict]", { title: "string", holder: "string" }];
  const plan = at(
    "/",
    { returns: { 200: { title: "string" }, 400: conflict, 409: conflict, 410: { why: "string" } } },
    { q: "query[q] optional" },
  );
  const app = mount(new Hono(), plan, () => problem(409, { holder: "a" }));
  const described = document({ info, routes: app.routes });
  await assertValid(described);
  const { responses } = described.paths["/"].get;
  const sent = (await app.request("/")).headers.get("content-type").split(";")[0];
  assert.deepEqual(responses[409].content, {
    "application/json": { schema: ref("Conflict") },
    [sent]: { schema: ref("Conflict") },
  });
  assert.deepEqual(responses[400].content[sent].schema, {
    anyOf: [ref("Problem"), ref("Conflict")],
  });
  for (const status of [200, 410])
    assert.deepEqual(Object.keys(responses[status].content), ["application/json"]);
});

test("an app that gives summaries and servers passes Redocly's default rules", async () => {
  const user = derive({ token: "bearer" }, nothing, { returns: { 403: "problem" } });
  const key = derive(
    { key: "header[x-api-key] credential", session: "cookie[id] credential optional" },
    nothing,
  );
  const tree = {
    n: "int",
    get kids() {
      return [tree];
    },
  };
  const pay = ["named[Pay] by[kind]", { card: ["named[Card]", { pan: "len[16]" }], cash: {} }];
  const fields = {
    id: "int64 min[1]",
    role: "enum[a,b] nullable",
    level: "int enum[1,2] optional",
    on: "bool default[true]",
    at: "date clearable",
    price: "decimal example[1.50]",
    tags: "set[string] maxItems[3]",
    pair: "float64[2]",
    data: "bytes optional",
    any: "unknown",
    byName: ["record", "int"],
    either: ["anyOf optional", "int", ["string"]],
    tree,
    pay,
    own: z.object({ a: z.enum(["x"]).nullable() }),
  };
  const routes = [
    ["GET", "/", {}, {}],
    [
      "GET",
      "/cars/:id{[0-9]+}/:part?",
      { id: "param[id] int", part: "param[part] optional" },
      { needs: { user } },
    ],
    [
      "GET",
      "/cars",
      {
        page: "paging",
        ids: "query[id] int[]",
        filter: ["query", { to: { zip: "int" } }],
        basic: "basicAuth[username] optional",
      },
      { returns: { 200: [fields] } },
    ],
    [
      "POST",
      "/cars",
      { car: ["body", fields] },
      {
        needs: { key, user },
        returns: { 201: ["named[Car]", fields], "4xx": { detail: "string" } },
      },
    ],
    ["PATCH", "/cars/:id", { changes: ["json partial", fields] }, { returns: { 204: null } }],
    [
      "POST",
      "/photos",
      { photos: "file[photo] File[] accept[image/*]", note: "form[note] optional" },
      { returns: { 303: null } },
    ],
    [
      "PUT",
      "/files/*",
      { path: "param[*]", raw: "rawBody File" },
      { returns: { 200: "File accept[text/csv]" } },
    ],
    [
      "GET",
      "/events",
      { last: "header[Last-Event-ID] optional", f: ["query[f] asJson", { a: "int" }] },
      { returns: { 200: ["stream", pay] } },
    ],
  ];
  const app = new Hono();
  for (const [method, path, descriptor, options] of routes)
    mount(app, descriptor, nothing, { method, path, openapi: { summary: path }, ...options });
  assert.deepEqual(
    await lintErrors(document({ info, servers: [{ url: "/" }], routes: app.routes })),
    [],
  );
  assert.match(
    (await lintErrors(document({ info, routes: [at("/")] }))).join(),
    /no-empty-servers.*operation-summary/,
  );
});
