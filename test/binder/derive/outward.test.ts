import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { binding, handler } from "../../../adapters/hono.ts";
import { createClient, toRequest } from "../../../src/extras/client/index.ts";
import { document, operation } from "../../../src/extras/openapi/index.ts";
import { bind, compile, DescriptorError, derive, json, problem } from "../../../src/index.ts";
import { bearer, echo, guards } from "./support.ts";

const info = { title: "Cars", version: "1" };
const url = "http://localhost/cars/:id";

test("OpenAPI gains the parameters, body, security and returns of derived fields, each once", () => {
  const { user, admin } = guards();
  const car = derive({ user, id: "param[id] int", csrf: "json[csrf]" }, echo, {
    returns: { 303: null, 404: "problem", 409: { held: "bool" } },
  });
  const app = new Hono()
    .use("/cars/:id", binding({ car }))
    .put(
      "/cars/:id",
      handler({ car, name: "json[name]" }, echo, { needs: { admin }, returns: { 409: null } }),
    );
  const { put } = document({ info, routes: app.routes }).paths["/cars/{id}"];
  assert.deepEqual(
    put.parameters.map(({ name, schema }) => [name, schema.type]),
    [["id", "integer"]],
  );
  assert.deepEqual(put.requestBody.content["application/json"].schema.required, ["csrf", "name"]);
  assert.deepEqual(put.security, [{ bearer: [] }]);
  assert.equal(Object.keys(put.responses).join(), "200,303,400,401,403,404,409,413,415");
  assert.equal(put.responses[409].content, undefined);
});

test("an API key is a security scheme, and no parameter", () => {
  const descriptor = {
    a: "header[X-Key] credential",
    b: "cookie[X-Key] query[a[b]] query[a_b_] credential",
  };
  const routes = [
    { method: "GET", path: "/", descriptor },
    { method: "PUT", path: "/", descriptor: { a: "header[x-key] credential" } },
  ];
  const { paths, components } = document({ info, routes });
  const { get, put } = paths["/"];
  const placesOf = ({ security }) =>
    security.map((needed) =>
      Object.keys(needed)
        .map((name) => Object.values(components.securitySchemes[name]).join(" "))
        .join(" + "),
    );
  assert.deepEqual(
    placesOf(get),
    ["cookie X-Key", "query a[b]", "query a_b_"].map(
      (place) => `apiKey header X-Key + apiKey ${place}`,
    ),
  );
  assert.deepEqual(
    [put.security, put.parameters, get.parameters],
    [[{ "header_x-key": [] }], [], []],
  );
  assert.ok(get.responses[401]);
  for (const name of Object.keys(components.securitySchemes)) assert.match(name, /^[\w.-]+$/);
});

test("security lists what may be sent together", () => {
  for (const [descriptor, expected] of [
    [{ a: "bearer cookie[s] credential" }, "bearer|cookie_s"],
    [{ a: "bearer optional", b: "cookie[s] credential optional" }, "bearer|cookie_s|"],
    [{ a: "bearer", b: "cookie[s] credential optional" }, "bearer+cookie_s|bearer"],
    [{ a: "basicAuth[username]", b: "basicAuth[password]" }, "basicAuth"],
    [{ a: "bearer basicAuth[username]", b: "bearer basicAuth[password]" }, "bearer|basicAuth"],
    [{ a: "cookie[s] form[s] credential" }, "cookie_s|"],
  ])
    assert.equal(
      operation(descriptor)
        .security.map((needed) => Object.keys(needed).join("+"))
        .join("|"),
      expected,
    );
});

test("needs are no detail of an operation", () => {
  const needs = { user: guards().user };
  assert.throws(() => operation({}, { needs }), DescriptorError);
  assert.throws(
    () => document({ info, routes: [{ method: "GET", path: "/", descriptor: {}, needs }] }),
    DescriptorError,
  );
});

test("toRequest takes a derived field's values in any place that holds it", async () => {
  const { user, admin } = guards();
  const car = derive({ id: "param[id] int", note: "json[note]" }, echo);
  const descriptor = { admin, user, car, again: { car } };
  const values = { id: 7, note: "a" };
  for (const given of [
    { admin: { user: { token: "root" } }, car: values },
    { user: { token: "root" }, again: { car: values } },
    {
      admin: { user: { token: "root" } },
      user: { token: "root" },
      car: values,
      again: { car: values },
    },
  ]) {
    const sent = toRequest(descriptor, given, { url });
    assert.deepEqual(
      [sent.url, sent.headers.get("authorization"), await sent.clone().json()],
      ["http://localhost/cars/7", "Bearer root", { note: "a" }],
    );
    assert.deepEqual((await bind(sent, descriptor, { params: { id: "7" } })).car, values);
  }
  assert.throws(
    () =>
      toRequest(
        { admin, user },
        { admin: { user: { token: "a" } }, user: { token: "b" } },
        { url: "http://localhost/" },
      ),
    /user\.token/,
  );
  assert.throws(() => toRequest({ car }, { car: { id: "x" } }, { url }), /car\.id/);
});

test("the client leaves credentials to its headers, fills unread parameters, and reads refusals", async () => {
  const { user } = guards();
  const quota = derive(
    { user },
    ({ user }) => user.name === "ada" || json({ until: new Date(0) }, 429),
    { returns: { 429: { until: "date" } } },
  );
  const member = derive({ org: "param[org]" }, ({ org }) => (org === "a/b" ? org : problem(403)));
  const getCar = compile(
    { quota, id: "param[id] int" },
    { method: "GET", path: "/orgs/:org/cars/:id" },
  );
  const app = new Hono().get("/orgs/:org/cars/:id", handler(getCar, echo, { needs: { member } }));
  const call = async (token, values) => {
    const options = {
      baseUrl: "http://localhost",
      fetch: (request) => app.fetch(request),
      headers: bearer(token),
    };
    const { status, body } = await createClient({ getCar }, options).getCar(values);
    return [status, body.title ?? body];
  };
  assert.deepEqual(await call("ada", { org: "a/b", id: 7 }), [
    200,
    { member: "a/b", quota: true, id: 7 },
  ]);
  assert.deepEqual(await call("ada", { org: "c", id: 7 }), [403, "Forbidden"]);
  assert.deepEqual(await call("bob", { org: "a/b", id: 7 }), [429, { until: new Date(0) }]);
  await assert.rejects(call("ada", { id: 7 }), /:org has no value/);
  for (const org of ["..", "", {}]) await assert.rejects(call("ada", { org, id: 7 }), /org/);
});
