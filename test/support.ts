import assert from "node:assert/strict";
import { inspect } from "node:util";
import { createBinder } from "../src/index.ts";

const builtIn = createBinder();

/** A request from its query string, or from `{ url, method, headers, body }`. */
export function request(sent = "") {
  const { url = "", headers, body, method } = typeof sent === "string" ? { url: sent } : sent;
  // As bytes, so that the runtime adds no Content-Type of its own.
  const content = typeof body === "string" ? new TextEncoder().encode(body) : body;
  return new Request(`http://localhost/${url}`, {
    method: method ?? (body === undefined ? "GET" : "POST"),
    headers,
    body: content,
    duplex: "half",
  });
}

export const withHeaders = (headers) => ({ headers });
export const withBody = (type, body, headers = {}) => ({
  body,
  headers: { "content-type": type, ...headers },
});
export const jsonBody = (value) =>
  withBody("application/json", typeof value === "string" ? value : JSON.stringify(value));
export const formBody = (text) => withBody("application/x-www-form-urlencoded", text);

/** Binds one field. `sent` may also carry a `binder` and a `context`. */
export const bindOne = (field, sent = "") =>
  (sent.binder ?? builtIn).safeBind(request(sent), { x: field }, sent.context);

/** The value of a field that must bind. */
export async function valueOfField(field, sent) {
  const result = await bindOne(field, sent);
  assert.ok(result.ok, `${inspect(field)} was refused: ${result.error?.message}`);
  return result.value.x;
}

/** The error of a field that must be refused. */
export async function errorOfField(field, sent) {
  const result = await bindOne(field, sent);
  assert.ok(!result.ok, `${inspect(field)} took ${inspect(sent)}`);
  return result.error;
}

export async function assertBinds(field, sent, expected) {
  assert.deepEqual(
    await valueOfField(field, sent),
    expected,
    `${inspect(field)} on ${inspect(sent)}`,
  );
}

/** Each expected issue is its code, or "code name" to check the wire name too. */
export async function assertRefuses(field, sent, ...expected) {
  const { issues } = await errorOfField(field, sent);
  const found = issues.map(({ code, name }, index) =>
    expected[index]?.includes(" ") ? `${code} ${name}` : code,
  );
  assert.deepEqual(found, expected, `${inspect(field)} on ${inspect(sent)} gave ${found}`);
}
