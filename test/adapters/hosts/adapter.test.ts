import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createBinding, createRoute } from "../../../src/extras/adapter/index.ts";
import { document } from "../../../src/extras/openapi/index.ts";
import { BindError } from "../../../src/index.ts";
import { ROOT } from "../../servers.ts";
import { jsonBody, request } from "../../support.ts";

test("the adapters import only what a third party's could", () => {
  const files = globSync("adapters/**/*.ts", { cwd: ROOT });
  const imported = files.flatMap(
    (file) => readFileSync(join(ROOT, file), "utf8").match(/(?<=\.\.\/)src\/[^"]+/g) ?? [],
  );
  assert.deepEqual([...new Set(imported)].sort(), ["src/extras/adapter/index.ts", "src/index.ts"]);
});

test("a binding waits only where it must, and gives nothing but its values", async () => {
  const [query, body] = [createBinding({ a: "query[a] int" }), createBinding({ a: "json[a] int" })];
  assert.deepEqual([query.readsBody, body.readsBody], [false, true]);
  assert.deepEqual(query.bind(request("?a=1"), {}), { ok: true, value: { a: 1 } });
  assert.deepEqual(await body.bind(request(jsonBody({ a: 1 })), {}), { ok: true, value: { a: 1 } });
});

test("a refusal is an error, a problem, or the answer of onError", async () => {
  const refused = (options) => createBinding({ token: "bearer" }, options).bind(request(), {});
  const [body, { status, headers }] = refused().toProblem();
  assert.deepEqual(
    [JSON.parse(body).status, status, headers["www-authenticate"]],
    [401, 401, 'Bearer realm="api"'],
  );
  assert.ok(refused().toError() instanceof BindError);
  assert.equal(await refused().callOnError("host"), undefined);
  const own = await refused({
    onError: (error, host) => new Response(`${error.status} ${host}`),
  }).callOnError("host");
  assert.equal(await own.text(), "401 host");
});

test("what a route or a binding describes, OpenAPI reads", () => {
  const descriptor = { a: "query[a] int" };
  for (const made of [createRoute(descriptor, () => {}), createBinding(descriptor)]) {
    const routes = [{ method: "GET", path: "/", handler: made.describe(() => {}) }];
    const { paths } = document({ info: { title: "", version: "" }, routes });
    assert.equal(paths["/"].get.parameters[0].name, "a");
  }
});
