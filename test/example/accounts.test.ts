import assert from "node:assert/strict";
import { test } from "node:test";
import { app } from "../../examples/api/app.ts";
import { lintErrors } from "../extras/openapi/lint.ts";

const signIn = (name, password) =>
  app.request("/sessions", { method: "POST", body: new URLSearchParams({ name, password }) });
const get = (path, token) =>
  app.request(path, { headers: token ? { authorization: `Bearer ${token}` } : {} });

test("the example signs in, and lists accounts for admins only", async () => {
  assert.deepEqual(
    [(await signIn("admin", "wrong")).status, (await signIn("nobody", "example")).status],
    [403, 403],
  );
  const { token: admin } = await (await signIn("admin", "example")).json();
  const { token: member } = await (await signIn("member", "example")).json();
  assert.deepEqual(await (await get("/me", member)).json(), { name: "member", role: "member" });
  const refused = await Promise.all(
    [undefined, "stale", member].map((token) => get("/accounts", token)),
  );
  assert.deepEqual(
    refused.map(({ status }) => status),
    [401, 401, 403],
  );
  assert.deepEqual(await (await get("/accounts", admin)).json(), [
    { name: "admin", role: "admin" },
    { name: "member", role: "member" },
  ]);
});

test("the example's document says who may call what, and passes Redocly's default rules", async () => {
  const described = await (await get("/openapi.json")).json();
  const { security, responses } = described.paths["/accounts"].get;
  assert.deepEqual(security, [{ bearer: [] }]);
  assert.ok(responses[401] && responses[403]);
  assert.deepEqual(await lintErrors(described), []);
});
