import assert from "node:assert/strict";
import { test } from "node:test";
import { BindError, bind, safeBind } from "../../src/index.ts";
import {
  assertBinds,
  assertRefuses,
  errorOfField,
  jsonBody,
  request,
  valueOfField,
  withHeaders,
} from "../support.ts";

test("the query ends at a fragment, and invalid bytes spoil only their own field", async () => {
  await assertBinds("query[a]", "?a=1#b", "1");
  await assertBinds("query[a] optional", "#?a=1", undefined);
  await assertBinds("query[a]", "?b=%FF&a=100%+%E2%82%AC", "100% €");
  await assertRefuses("query[b]", "?b=%FF&a=1", "malformed b");
});

test("commas split lists by source and type", async () => {
  const id = "0a1b2c3d-4e5f-0a1b-fc3d-4e5f6a7b8c9d";
  await assertBinds("query[a] uuid[]", `?a=${id},${id}`, [id, id]);
  await assertRefuses("query[a] number[]", "?a=1,5", "type a[0]");
  await assertBinds("query[a] string[] split[space]", "?a=x+y", ["x", "y"]);
  await assertBinds("query[a] string[] split[::]", "?a=x::y", ["x", "y"]);
  await assertBinds("param[a] string[]", { context: { params: { a: "x,y" } } }, ["x", "y"]);
  await assertBinds(
    "header[If-Match] string[]",
    withHeaders({ "if-match": '"a,\\"b", W/"c" ,d' }),
    ['"a,\\"b"', 'W/"c"', "d"],
  );
});

test("whole sources", async () => {
  const sent = {
    headers: { "x-a": "1", cookie: "a=1; b.c=2" },
    context: { params: { id: "7" }, keys: new Map([["n", 1]]) },
  };
  await assertBinds(["header", { a: "from[X-A] int", "not a name": "optional" }], sent, {
    a: 1,
    "not a name": undefined,
  });
  await assertBinds("cookie record[int]", sent, { a: 1, "b.c": 2 });
  await assertBinds(["param", { id: "int" }], sent, { id: 7 });
  await assertBinds(["key", { n: "string" }], sent, { n: "1" });
  await assertBinds("query record[string]", "?hub.mode=a&b=2", { "hub.mode": "a", b: "2" });
});

test("names that every object has are ordinary", async () => {
  const sent = { ...jsonBody({}), context: { params: {}, keys: {} } };
  for (const source of ["query", "param", "cookie", "key", "json", "header"]) {
    await assertBinds(`${source}[constructor] optional`, sent, undefined);
    await assertBinds([source, { toString: "optional" }], sent, { toString: undefined });
  }
});

test("key gives the host's own value", async () => {
  const user = { id: 1, roles: ["a"] };
  const { same, id } = await bind(
    request(),
    { same: "key[user] unknown", id: "key[user.id] int" },
    { keys: { user } },
  );
  assert.equal(same, user);
  assert.equal(id, 1);
});

test("the first source that has a value wins, and is the one that an issue names", async () => {
  const tag = "query[n] header[x-n] json[n] int";
  await assertBinds(tag, { ...jsonBody({ n: 0 }), url: "?n=" }, 0);
  await assertBinds(tag, { url: "?n=1", headers: { "x-n": "2" } }, 1);
  const where = async (sent) =>
    (await errorOfField(tag, sent)).issues.map(({ source, name, code }) => [source, name, code]);
  assert.deepEqual(await where(withHeaders({ "x-n": "x" })), [["header", "x-n", "type"]]);
  assert.deepEqual(await where(""), [["query", "n", "required"]]);
});

test("a ? asks whether there is a value that is not blank", async () => {
  await assertBinds("query[?a]", "?a=0", true);
  await assertBinds("query[?a]", "?a", false);
  await assertBinds("query[?a] header[?a]", withHeaders({ a: "1" }), true);
  await assertBinds("json[?a]", jsonBody({ a: false }), true);
  await assertBinds("json[?a]", jsonBody({ a: null }), false);
});

test("no source is read unless it is named", async () => {
  const sent = request({ ...jsonBody({}), url: "?a=1" });
  Object.defineProperty(sent, "headers", { get: () => assert.fail("the headers were read") });
  assert.deepEqual(await bind(sent, { a: "query[a]" }), { a: "1" });
  assert.equal(sent.bodyUsed, false);
});

test("credentials, and the 401 that asks for them", async () => {
  const basic = (bytes) =>
    withHeaders({ authorization: `basic ${Buffer.from(bytes).toString("base64")}` });
  await assertBinds("basicAuth[password]", basic("åsa:p:ß"), "p:ß");
  await assertBinds("basicAuth[password] optional", basic("key:"), "");
  await assertBinds("bearer", withHeaders({ authorization: "Bearer  1|a.b=" }), "1|a.b=");
  await assertBinds("bearer optional", basic("a:b"), undefined);
  for (const sent of [
    "",
    basic("no colon"),
    basic([0xff, 58, 97]),
    withHeaders({ authorization: "Basic !" }),
  ]) {
    const response = (await errorOfField("basicAuth[username]", sent)).toResponse();
    assert.equal(response.status, 401);
    assert.match(response.headers.get("www-authenticate"), /^Basic realm=".+", charset="UTF-8"$/);
  }
  const { error } = await safeBind(request(), { a: "query[a]", token: "cookie[t] bearer" });
  assert.equal(error.status, 401);
  assert.match(error.challenge, /^Bearer/);
});

test("request facts come from the context, and are never invented", async () => {
  const known = { context: { remoteAddr: "[2001:db8::1]:443", protocol: "HTTP/2" } };
  await assertBinds("req[ClientIp]", known, "2001:db8::1");
  await assertBinds("req[ProtoMinor]", known, 0);
  await assertBinds("req[RequestURI]", "a/b?c=%20#d", "/a/b?c=%20");
  for (const fact of [
    "ClientIp",
    "RemoteAddr",
    "Proto",
    "ProtoMajor",
    "ContentLength",
    "Referer",
  ]) {
    await assertRefuses(`req[${fact}]`, "", `required ${fact}`);
  }
});

test("paging reads headers before the query", async () => {
  const sent = { url: "?page-size=9&page-pos=2&order-by=a%23D:b", headers: { "page-size": "10" } };
  const orderBy = [
    { field: "a", direction: "desc" },
    { field: "b", direction: "asc" },
  ];
  await assertBinds("paging", sent, { size: 10, position: 2, offset: 10, orderBy });
  await assertBinds("maxPageSize[20]", "?page-size=", {
    size: 20,
    position: 1,
    offset: 0,
    orderBy: [],
  });
  await assertRefuses(
    "paging",
    "?page-size=0&page-pos=1.5&order-by=a;drop",
    "type page-size",
    "type page-pos",
    "type order-by",
  );
  await assertRefuses(
    "maxPageSize[5] sortable[a]",
    "?page-size=6&order-by=b",
    "maxPageSize page-size",
    "sortable order-by",
  );
  await assertRefuses("paging", "?page-pos=9007199254740991", "type page-pos");
});

test("a custom binder sees the context, and refuses with a BindError", async () => {
  const seen = ({ url, params, tenant }) => [url.search, params.id, tenant];
  const value = await bind(
    request("?a"),
    { group: { seen, later: async () => 1 } },
    { params: { id: "7" }, tenant: "t" },
  );
  assert.deepEqual(value, { group: { seen: ["?a", "7", "t"], later: 1 } });

  const issue = {
    path: [],
    source: "cookie",
    name: "sid",
    code: "expired",
    message: "has expired",
  };
  const refuse = async () => {
    throw new BindError([issue], 403);
  };
  const { error } = await safeBind(request(), { session: refuse, a: "query[a]" });
  assert.deepEqual(
    [error.status, error.issues[0], error.issues[1].name],
    [403, { ...issue, path: ["session"] }, "a"],
  );
  await assert.rejects(safeBind(request(), { a: () => JSON.parse("{") }), SyntaxError);
});

test("a cookie is found by its exact name", async () => {
  const cookies = (cookie) => ({ headers: { cookie } });
  for (const header of [
    "\xa0a.b=no; a.b=yes",
    "xa.b=no;aXb=no; c=a.b=no;a.b = yes ",
    'a.b="y%65s"; a.b=no',
  ]) {
    await assertBinds("cookie[a.b]", cookies(header), "yes");
  }
  await assertBinds("cookie[a] int[]", cookies("a=1; b=0; a=2; a=3"), [1, 2, 3]);
  await assertBinds("cookie record[string]", cookies("a=1;; flag; b c =%20"), {
    a: "1",
    "b c": " ",
  });
});

test("raw UTF-8 in a header or a cookie is read as such, and other bytes as Latin-1", async () => {
  for (const bytes of ["voil\xc3\xa0", "voil\xe0"]) {
    const sent = { headers: { cookie: `a=${bytes}`, a: bytes, referer: bytes } };
    for (const tag of ["cookie[a]", "header[a]", "req[Referer]"])
      await assertBinds(tag, sent, "voilà");
    await assertBinds(["header", { a: "string" }], sent, { a: "voilà" });
  }
});

test("unreadable credentials say what is expected", async () => {
  for (const pair of ["u:\xa3", "u:a\r\nb"]) {
    const { status, message } = await errorOfField("basicAuth[password]", {
      headers: { authorization: `Basic ${btoa(pair)}` },
    });
    assert.deepEqual([status, /UTF-8/.test(message)], [401, true]);
  }
});

test("a direction after a colon is not taken for a field", async () => {
  await assertRefuses("paging", "?order-by=price:desc", "type order-by");
  for (const [tag, order] of [
    ["paging", "price:desc%23a"],
    ["sortable[price,desc]", "price:desc"],
  ]) {
    assert.equal((await valueOfField(tag, `?order-by=${order}`)).orderBy[1].field, "desc");
  }
});

test("an IPv4 peer has no IPv6 prefix, wherever it is read", async () => {
  const peers = { "::ffff:192.0.2.1": "192.0.2.1", "::ffff:1:2": "::ffff:1:2" };
  for (const [remoteAddr, expected] of Object.entries(peers)) {
    for (const field of ["req[RemoteAddr]", "req[ClientIp]", (context) => context.remoteAddr])
      await assertBinds(field, { context: { remoteAddr } }, expected);
  }
});
