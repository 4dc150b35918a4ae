import assert from "node:assert/strict";
import { test } from "node:test";
import { toRequest } from "../../src/extras/client/index.ts";
import { operation } from "../../src/extras/openapi/index.ts";
import { bindValue, compile } from "../../src/index.ts";
import { filePart, multipart } from "../body/support.ts";
import {
  assertSends,
  bindsInText,
  checkJson,
  responseJson,
  xmlBody,
} from "../read/shapes/support.ts";
import { assertBinds, assertRefuses, jsonBody, valueOfField, withHeaders } from "../support.ts";

test("\\, is a comma in a member of an enum, unless the backslash is a whole member", async () => {
  for (const [argument, members] of [
    ["x\\,y,z", ["x,y", "z"]],
    ["Paris\\, TX, Rome", ["Paris, TX", "Rome"]],
    ["a\\,\\,b,c\\,", ["a,,b", "c,"]],
    ["\\,/", ["\\", "/"]],
    ["a, \\,b", ["a", "\\", "b"]],
    ["a\\b,c\\", ["a\\b", "c\\"]],
  ]) {
    const tag = `query[a] enum[${argument}]`;
    assert.deepEqual(operation({ a: tag }).parameters[0].schema.enum, members);
    for (const member of members)
      await assertBinds(tag, `?a=${encodeURIComponent(member)}`, member);
  }
  await assertRefuses("query[a] enum[x\\,y,z]", "?a=y", "enum");
  await assertBinds("query[a] enum[X\\,y] anyCase", "?a=x,Y", "X,y");
  await assertSends({ a: "string[] enum[x\\,y,z]" }, { a: ["x,y", "z"] });
  assert.deepEqual(bindValue({ k: "a\\" }, ["by[k]", { "a\\": {}, b: {} }]), { k: "a\\" });
});

const page = { count: "from[@odata\\.count] int", next: "from[links.rel\\.next]" };
const value = { count: 2, next: "/2" };
const json = { "@odata.count": 2, links: { "rel.next": "/2" } };

test("\\. is a dot inside a segment of from", async () => {
  await checkJson(["closed", page], {
    takes: [[json, value]],
    refuses: [
      [{ "@odata": { count: 2 }, links: json.links }, "required @odata.count", "unknown @odata"],
    ],
  });
  assert.deepEqual(await responseJson(page, value), json);
  await assertSends(["closed", page], value);
  await bindsInText(["closed", page], "v.@odata.count=2&v.links.rel.next=/2", value);
  await bindsInText(["closed", page], "v[@odata.count]=2&v[links][rel.next]=/2", value);
  const nested = { a: ["from[a\\.b]", { ids: "int[]" }] };
  await bindsInText(["open[int]", nested], "v.a.b.ids[]=1&v.a.c=2", { a: { ids: [1] }, "a.c": 2 });
  await assertSends(nested, { a: { ids: [1] } });
  await assertBinds(["body", { n: "from[a\\.b.c] int" }], xmlBody("<a.b><c>1</c></a.b>"), { n: 1 });
});

test("\\. is a dot inside a segment of a source's name", async () => {
  await assertBinds(
    "json[a\\.b.c] int64",
    jsonBody('{"a.b":{"c":9007199254740993}}'),
    9007199254740993n,
  );
  await assertRefuses("json[a\\.b] int", jsonBody({ a: { b: 1 } }), "required a.b");
  await assertBinds("query[a\\.b] int[]", "?a.b=1&a.b=2&c[d]=3", [1, 2]);
  await assertBinds("query[?a\\.b]", "?a.b=1", true);
  await assertBinds("header[a\\.b] int", withHeaders({ "a.b": "1" }), 1);
  await assertBinds("cookie[a\\.b] int", withHeaders({ cookie: "a.b=1" }), 1);
  const file = await valueOfField("file[a\\.txt]", multipart(filePart("a.txt", "a", "hi")));
  assert.equal(await file.text(), "hi");

  const plan = compile({ n: "json[a\\.b.c] int", q: "query[x\\.y]" });
  const sent = toRequest(plan, { n: 1, q: "z" }, { url: "http://localhost/" });
  assert.deepEqual([sent.url, await sent.json()], ["http://localhost/?x.y=z", { "a.b": { c: 1 } }]);
  const { parameters, requestBody } = operation(plan);
  assert.equal(parameters[0].name, "x.y");
  assert.deepEqual(requestBody.content["application/json"].schema.required, ["a.b"]);
});
