import assert from "node:assert/strict";
import { test } from "node:test";
import { bind, compile, createBinder, derive, safeBind } from "../../../src/index.ts";
import { errorOfField, request, valueOfField } from "../../support.ts";
import { bearer, codesOf, echo, watched } from "./support.ts";

const API_KEY = 'ApiKey realm="api"';

test("a missing credential is a 401 with a challenge, and a bad one a 400", async () => {
  const sent = { url: "?k=x", headers: { k: "x", cookie: "k=x" } };
  for (const source of ["header[k]", "cookie[k]", "query[k]"]) {
    assert.equal(await valueOfField(`${source} credential`, sent), "x");
    assert.equal(await valueOfField(`${source} credential optional`), undefined);
    assert.equal((await errorOfField(`${source} credential uuid`, sent)).status, 400);
    for (const type of ["string", "string[]", "bool"]) {
      const { status, challenge } = await errorOfField(`${source} ${type} credential`);
      assert.deepEqual([status, challenge], [401, API_KEY]);
    }
  }
  const { challenge } = await errorOfField("bearer header[k] cookie[k] credential");
  assert.equal(challenge, `Bearer realm="api", ${API_KEY}`);
});

test("credential needs a named header, cookie or query, and gives way to a user's word", async () => {
  for (const field of [
    "json[k] credential",
    "header credential",
    "query[?k] credential",
    "bearer credential",
    ["json", { k: "credential" }],
  ])
    assert.throws(() => compile({ field }), /credential needs a header\[name\]/);
  const binder = createBinder({ transforms: { credential: (text) => `${text}!` } });
  assert.equal(await valueOfField("query[k] credential", { url: "?k=x", binder }), "x!");
  assert.equal((await errorOfField("query[k] credential", { binder })).status, 400);
});

test("missing credentials leave the body unread, and list the issues of the other fields", async () => {
  for (const who of [
    "bearer",
    "basicAuth[username]",
    "header[k] credential",
    "query[k] credential trim",
    "bearer cookie[k]",
  ]) {
    const sent = watched({}, "{", "?n=x&k=%20");
    const { error } = await safeBind(sent, { a: "json[a] int", n: "query[n] int", in: { who } });
    assert.deepEqual(
      [error.status, codesOf(error), sent.wasRead],
      [401, ["type n", "required in.who"], false],
    );
  }
});

test("credentials that may be in the body, or may be absent, are looked for there", async () => {
  const either = { token: "bearer json[token]" };
  assert.deepEqual(await bind(watched({}, '{"token":"t"}'), either), { token: "t" });
  assert.deepEqual(await bind(watched({}, '{"token":"t"}'), { user: derive(either, echo) }), {
    user: { token: "t" },
  });
  assert.equal((await safeBind(watched(), either)).error.status, 401);
  assert.deepEqual(await bind(watched(), { a: "json[a] int", token: "bearer default[guest]" }), {
    a: 1,
    token: "guest",
  });
});

test("a hook or a source may supply credentials or take them away, and is asked once", async () => {
  const calls = [];
  const hooked = (raw) =>
    createBinder({
      hook: ({ source }) => (source === "bearer" && calls.push("hook") ? { raw } : undefined),
    });
  const sourced = createBinder({ sources: { session: async () => calls.push("source") && "t" } });
  for (const [binder, token, headers, isFound] of [
    [hooked("t"), "bearer", {}, true],
    [hooked(undefined), "bearer", bearer("t"), false],
    [sourced, "bearer session[id]", {}, true],
  ]) {
    for (const who of [token, binder.derive({ token }, ({ token }) => token)]) {
      calls.length = 0;
      const sent = watched(headers);
      const { value } = await binder.safeBind(sent, { a: "json[a] int", who });
      assert.deepEqual(
        [value, sent.wasRead, calls.length],
        [isFound ? { a: 1, who: "t" } : undefined, isFound, 1],
      );
    }
  }
  assert.equal((await safeBind(request(), { who: "bearer" })).error.status, 401);
});
