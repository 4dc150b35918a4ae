import assert from "node:assert/strict";
import { test } from "node:test";
import { z } from "zod";
import { BindError, bind, compile, createBinder, DescriptorError } from "../../src/index.ts";
import { assertRefuses, errorOfField, formBody, jsonBody, request } from "../support.ts";

test("bind throws every issue, with its path in the result and its name on the wire", async () => {
  const descriptor = {
    page: { size: "query[s] int" },
    user: ["form[u]", { phones: [{ label: "from[l] max[3]" }] }],
  };
  const error = await bind(
    request({ ...formBody("u.phones[7].l=secret"), url: "?s=secret" }),
    descriptor,
  ).catch((thrown) => thrown);
  assert.ok(error instanceof BindError);
  assert.deepEqual(error.issues, [
    {
      path: ["page", "size"],
      source: "query",
      name: "s",
      code: "type",
      message: "must be an integer",
    },
    {
      path: ["user", "phones", 0, "label"],
      source: "form",
      name: "u.phones[7].l",
      code: "max",
      message: "must have at most 3 characters",
    },
  ]);
  const response = error.toResponse();
  assert.equal(response.headers.get("content-type"), "application/problem+json");
  assert.deepEqual(await response.json(), {
    type: "about:blank",
    title: "Bad Request",
    status: 400,
    detail: "s must be an integer; u.phones[7].l must have at most 3 characters",
    errors: error.issues.map(({ path, ...rest }) => rest),
  });
});

test("a refused body is reported once, beside the other issues", async () => {
  const { issues } = await errorOfField(
    { a: "json[a]", b: "json[b]", q: "query[q]" },
    jsonBody("{"),
  );
  assert.deepEqual(
    issues.map(({ source, name, code }) => [source, name, code]),
    [
      ["json", "", "malformed"],
      ["query", "q", "required"],
    ],
  );
});

test("issues stop at their limit", async () => {
  const sent = jsonBody(Array(500).fill("x"));
  assert.equal((await errorOfField("json int[]", sent)).issues.length, 100);
  assert.equal(
    (await errorOfField("json int[]", { ...sent, binder: createBinder({ limits: { issues: 2 } }) }))
      .issues.length,
    2,
  );
});

test("closed refuses undeclared keys, in nested shapes too", async () => {
  const shape = { a: "from[b] optional", rows: [{ n: "int optional" }] };
  await assertRefuses(
    ["json closed", shape],
    jsonBody({ a: "", rows: [{ m: 1 }] }),
    "unknown rows[0].m",
    "unknown a",
  );
  await assertRefuses(
    ["query closed", shape],
    "?b=1&rows[0][m]=1&c=1",
    "unknown rows[0].m",
    "unknown c",
  );
});

test("message[…] replaces the messages of its field and its items only", async () => {
  const shape = { ids: "int[] message[needs ids, please]", other: "int" };
  const { issues } = await errorOfField(["query message[outer]", shape], "?ids=x");
  assert.deepEqual(
    issues.map(({ message }) => message),
    ["needs ids, please", "is required"],
  );
});

test("the summary calls a whole JSON body the body", async () => {
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: "{a:1}" };
  const { error } = await compile({ a: "json[a]" }).safeBind(new Request("http://x/", init));
  assert.deepEqual([error.message, error.issues[0].source], ["body must be valid JSON", "json"]);
});

const MISTAKES = [
  [
    { user: ["json", { phones: [{ label: "strnig" }] }] },
    /^user: phones: label: unknown word "strnig"; did you mean "string"\?$/,
  ],
  [{ a: "query[a] itn" }, /did you mean "int"/],
  [{ a: "path[a]" }, /did you mean "param"/],
  [{ a: "query[a] min(1)" }, /did you mean "min\[1\]"/],
  [{ a: "query[a] trim()" }, /did you mean "trim"/],
  [{ a: "query[a] int?" }, /did you mean "int optional"/],
  [{ a: "int" }, /^a: names no source, such as query\[a\]/],
  [{ a: z.object({}) }, /^a: names no source, such as \["json", schema\]/],
  [z.object({}), /plain object of fields, such as .*shapeOrSchema/],
  [{ a: ["json", { b: "query[b]" }] }, /^a: b: .*no source/],
  [{ a: "query[a] int bool" }, /two types/],
  [{ a: "query[a] int min[1] default[0]" }, /default\[0\] must be at least 1/],
  [{ a: "query[a] email default[]" }, /default\[\] must be an email/],
  [{ a: "query[a] url default[]" }, /no zero value/],
  [{ a: "query[a] int[] maxItems[1] default[1,2]" }, /at most 1 item/],
  [{ a: "query[a] int email" }, /email does not apply/],
  [{ a: "query[a] min[x]" }, /min\[x\]/],
  [{ a: "query[a] range[1]" }, /needs 2 arguments/],
  [{ a: "query[a] int enum[x]" }, /"x" is not an integer/],
  [{ a: "query[a] pattern[(]" }, /regular expression/],
  [{ a: "query[a] minItems[1]" }, /needs a list/],
  [{ a: "query[a] required optional" }, /required/],
  [{ a: "query[a] eqField[b]" }, /^a: eqField\[b\] names no other field/],
  [{ a: "header[a b]" }, /^a: "a b" is not a header name/],
  [{ a: "query[?a] int" }, /bool/],
  [{ a: ["json int", {}] }, /takes no type/],
  [{ a: "multipart", b: "form[b]" }, /multipart/],
  [{ a: "pageSize[5000]" }, /pageSize must be at most 1000/],
  [{ a: "pageOrderBy[b] sortable[a]" }, /pageOrderBy/],
  [{ a: "sortable[user.name]" }, /sortable takes fields/],
  [{ a: "query[a] enum[x,y][]" }, /enum\[x,y\]\[\] is no type/],
  [{ a: "query[a][]" }, /is no type/],
  [{ a: 1 }, /^a: must be a tag/],
  [{ a: undefined }, /^a: must be a tag/],
  [null, /plain object/],
];

test("a programmer's mistake is a DescriptorError that names the field and the cause", async () => {
  for (const [descriptor, message] of MISTAKES) {
    assert.throws(
      () => compile(descriptor),
      (error) => error instanceof DescriptorError && message.test(error.message),
      String(message),
    );
  }
  await assert.rejects(bind(request(), { a: "qeury" }), DescriptorError);
  assert.throws(() => compile({}, { limits: { bdoy: 1 } }), /limits\.bdoy/);
  assert.throws(() => compile({}, { limits: { body: "1MB" } }), /limits\.body must be a number/);
  assert.throws(() => compile({}, { repeated: "all" }), /repeated/);
});
