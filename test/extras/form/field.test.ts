import assert from "node:assert/strict";
import { test } from "node:test";
import { Hono } from "hono";
import { handler as honoHandler } from "../../../adapters/hono.ts";
import { toRequest } from "../../../src/extras/client/index.ts";
import { createForm } from "../../../src/extras/form/index.ts";
import { document, operation } from "../../../src/extras/openapi/index.ts";
import {
  bind,
  compile,
  createBinder,
  derive,
  handler,
  problem,
  safeBind,
} from "../../../src/index.ts";
import { formBody, jsonBody, request } from "../../support.ts";
import { errorsOf } from "./support.ts";

const order = createForm([
  "closed",
  { email: "email", pin: "secret optional", rows: [{ qty: "int" }] },
]);
const good = "email=a@b.co&rows[0].qty=2&rows[1].qty=";
const value = { email: "a@b.co", pin: undefined, rows: [{ qty: 2 }] };

test("bad input in a form reaches the function, and that of other fields does not", async () => {
  for (const binder of [createBinder(), createBinder({ generate: false })]) {
    const plan = binder.compile({
      id: "query[id] int",
      page: { order, add: "form[add] optional" },
    });
    const send = (url, text) => plan.safeBind(request({ url, ...formBody(text) }));
    const { page } = (await send("?id=1", `${good}&add=rows`)).value;
    assert.deepEqual([page.order.value, page.add], [value, "rows"]);
    const { state } = (await send("?id=1", "email=x&other=1")).value.page.order;
    assert.deepEqual(Object.keys(errorsOf(state)), ["", "email"]);
    assert.deepEqual(
      (await send("?id=x", "email=x")).error.issues.map(({ name }) => name),
      ["id"],
    );
  }
});

test("with GET a form reads the query, beside other fields of it", async () => {
  const { order: result } = await bind(request(`?${good}&page=2`), {
    order,
    page: "query[page] int",
  });
  assert.deepEqual(result.value, value);
});

test("a guard runs first, and may read a token from the same body", async () => {
  let checks = 0;
  const form = createForm(["closed", { a: "int" }], { check: () => void checks++ });
  const csrf = derive({ token: "form[_csrf]" }, ({ token }) => token === "t" || problem(403));
  for (const route of [
    handler({ form }, (input) => input.form.value, { needs: { csrf } }),
    handler({ form, csrf }, (input) => input.form.value),
  ]) {
    checks = 0;
    assert.deepEqual([(await route(request(formBody("a=1&_csrf=x")))).status, checks], [403, 0]);
    assert.deepEqual(await (await route(request(formBody("a=1&_csrf=t")))).json(), { a: 1 });
  }
  const derived = derive({ form }, (input) => input.form.ok);
  assert.deepEqual(await bind(request(formBody("a=x")), { derived }), { derived: false });
});

test("a body that cannot be read is the form's error, unless another field reads it too", async () => {
  const small = createForm({ a: "string" }, { limits: { body: 5 } });
  const sent = () => request(formBody("a=123456"));
  assert.equal((await bind(sent(), { small })).small.status, 413);
  assert.equal((await compile({ small }, { limits: { body: 50 } }).bind(sent())).small.ok, true);
  assert.equal((await safeBind(sent(), { small, token: "form[token]" })).error.status, 413);
  assert.equal(
    (await bind(request(jsonBody({ a: 1 })), { order, a: "json[a] int" })).order.status,
    415,
  );
});

test("Hono may have read the body already, in any way", async () => {
  const form = createForm({ title: "string", photo: "File" });
  for (const way of ["parseBody", "formData", "arrayBuffer", "blob"]) {
    const app = new Hono()
      .use((c, next) => c.req[way]().then(next))
      .post(
        "/",
        honoHandler({ form }, async ({ form: { value } }) => [
          value.title,
          await value.photo.text(),
        ]),
      );
    const body = new FormData();
    body.append("title", "é");
    body.append("photo", new File(["abc"], "a.png"));
    assert.deepEqual(
      await (await app.request("/", { method: "POST", body })).json(),
      ["é", "abc"],
      way,
    );
  }
  const sent = request(formBody(good));
  await bind(sent, { email: "form[email]" });
  assert.deepEqual((await order.read(sent)).value, value);
});

test("OpenAPI shows a form as its body, or with GET as its parameters", () => {
  const { parameters, requestBody } = operation({ order, add: "form[add] optional" });
  assert.deepEqual(
    [parameters, Object.keys(requestBody.content)],
    [[], ["application/x-www-form-urlencoded", "multipart/form-data"]],
  );
  assert.deepEqual(
    requestBody,
    operation({
      order: ["form closed", { email: "email", pin: "secret optional", rows: [{ qty: "int" }] }],
      add: "form[add] optional",
    }).requestBody,
  );
  assert.equal(requestBody.content["multipart/form-data"].schema.properties.pin.format, "password");

  const app = new Hono().get(
    "/",
    honoHandler({ order }, () => {}),
  );
  const { get } = document({ info: { title: "", version: "" }, routes: app.routes }).paths["/"];
  assert.deepEqual(
    [get.requestBody, get.parameters[0].name, get.parameters[0].in],
    [undefined, "email", "query"],
  );
});

test("toRequest takes a form's values", async () => {
  let checks = 0;
  const form = createForm(
    { on: "bool default[true]", rows: [{ qty: "int" }] },
    { check: () => void checks++ },
  );
  const values = { on: true, rows: [{ qty: 2 }] };
  for (const method of [undefined, "GET"]) {
    const sent = toRequest({ form }, { form: values }, { url: "http://localhost/", method });
    assert.deepEqual([sent.method, checks], [method ?? "POST", 0]);
    assert.deepEqual((await bind(sent, { form })).form.value, values);
    checks = 0;
  }
});
