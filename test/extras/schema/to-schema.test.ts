import assert from "node:assert/strict";
import { test } from "node:test";
import { sValidator } from "@hono/standard-validator";
import { Ajv } from "ajv";
import { Hono } from "hono";
import { toSchema } from "../../../src/extras/schema/index.ts";
import { createBinder, json } from "../../../src/index.ts";
import { cases, spoilt } from "../../fuzz/grammar.ts";
import { holdsWith, SKIPPED } from "../../fuzz/properties.ts";
import {
  assertBinds,
  assertRefuses,
  bindOne,
  jsonBody,
  request,
  valueOfField,
} from "../../support.ts";
import { assertValid, documentFor, info, validatorOf } from "../openapi/support.ts";

const check = (field, value, binder?) => toSchema(field, binder)["~standard"].validate(value);
const draft7 = new Ajv({ strict: false, logger: false, code: { optimize: false } });

holdsWith(
  { checked: 0.2 },
  "a schema gives what the binder gives for JSON, and its JSON Schemas hold",
  cases,
  async (drawn) => {
    const { field, value, json: sent, choose } = drawn;
    const { validate, jsonSchema } = toSchema(field)["~standard"];
    assert.deepEqual(validate(sent), { value });
    const wrong = spoilt(sent, choose);
    const bound = await bindOne(["json[x]", field], jsonBody({ x: wrong }));
    // Only a body has the digits of a large number.
    if (!JSON.stringify(wrong).includes("e+")) assert.equal(!validate(wrong).issues, bound.ok);
    // Compiling a JSON Schema is slow, so only some cases go on.
    if (!choose.chance(4)) return SKIPPED;
    assert.ok(
      validatorOf(jsonSchema.output({ target: "draft-2020-12" }))(await json(value).json()),
    );
    assert.ok(draft7.validate(jsonSchema.input({ target: "draft-07" }), sent));
  },
);

test("a value that is already of its type is taken, and text only under coerce", () => {
  const value = {
    at: new Date(5000),
    since: new Date(5000),
    id: 7n,
    tags: new Set(["a"]),
    ranks: new Map([[1, "a"]]),
    home: new URL("https://example.com"),
    photo: new File(["x"], "a.png"),
    key: new Uint8Array([1]),
  };
  const shape = {
    at: "date",
    since: "unix",
    id: "int64",
    tags: "set[string]",
    ranks: "map[int,string]",
    home: "url",
    photo: "File",
    key: "hex",
  };
  assert.deepEqual(check(shape, value), { value });
  assert.equal(check({ n: "int" }, { n: "1" }).issues[0].code, "type");
  assert.equal(check({ n: "int optional" }, new Date()).issues[0].message, "must be an object");
  assert.deepEqual(check(["coerce", { n: "int", ids: "int[]" }], { n: "1", ids: "2" }), {
    value: { n: 1, ids: [2] },
  });
});

test("issues lead into the input", () => {
  const pay = [
    "by[kind]",
    { card: { code: "from[cvc] int" }, bank: { code: "from[bank.bic] int" } },
  ];
  const { issues } = check(
    { rows: ["from[the_rows]", [pay]] },
    { the_rows: [{ kind: "card" }, { kind: "bank" }, {}] },
  );
  assert.deepEqual(
    issues.map(({ path }) => path),
    [
      ["the_rows", 0, "cvc"],
      ["the_rows", 1, "bank", "bic"],
      ["the_rows", 2, "kind"],
    ],
  );
});

test("a binder lends its words, and an async rule gives a promise", async () => {
  const binder = createBinder({
    rules: { free: { test: async (name) => name !== "root", message: "is taken" } },
  });
  const taken = check({ name: "free" }, { name: "root" }, binder);
  assert.ok(taken instanceof Promise);
  assert.deepEqual(await taken, {
    issues: [{ code: "free", message: "is taken", path: ["name"] }],
  });
  assert.deepEqual(await check({ name: "free" }, { name: "ada" }, binder), {
    value: { name: "ada" },
  });
  assert.throws(() => toSchema("query[a]"), { name: "DescriptorError", message: /has no source/ });
});

test("each target has its own dialect, and any other is refused", async () => {
  const field = {
    id: "int64 nullable",
    n: "number gt[0] example[1]",
    pair: "from[a.0] int",
    any: ["optional anyOf", "int", ["int"]],
  };
  const { jsonSchema } = toSchema(field)["~standard"];
  assert.ok(Array.isArray(jsonSchema.input({ target: "draft-07" }).properties.a.items));
  const schemas = {
    In: jsonSchema.input({ target: "openapi-3.0" }),
    Out: jsonSchema.output({ target: "openapi-3.0" }),
  };
  await assertValid({ openapi: "3.0.3", info, paths: {}, components: { schemas } });
  assert.deepEqual(schemas.In.properties.n, {
    type: "number",
    minimum: 0,
    exclusiveMinimum: true,
    example: 1,
  });
  assert.deepEqual(Object.keys(schemas.Out.properties), Object.keys(field));
  assert.throws(() => jsonSchema.input({ target: "draft-04" }), /draft-04 is not one of/);
});

test("Hono's standard validator takes it", async () => {
  const app = new Hono().post(
    "/",
    sValidator("query", toSchema(["coerce", { page: "int default[1]", ids: "int[]" }])),
    sValidator("json", toSchema({ built: "date" })),
    (c) => c.json({ ...c.req.valid("query"), year: c.req.valid("json").built.getUTCFullYear() }),
  );
  const send = (built) => app.request(request({ url: "?ids=1&ids=2", ...jsonBody({ built }) }));
  assert.deepEqual(await (await send("1965-02-18")).json(), { page: 1, ids: [1, 2], year: 1965 });
  const refused = await send("soon");
  assert.deepEqual([refused.status, (await refused.json()).error[0].path], [400, ["built"]]);
});

test("it is a field of a descriptor like any other schema, in OpenAPI too", async () => {
  const node = {
    n: "int max[5]",
    get kids() {
      return ["optional", [node]];
    },
  };
  const schema = toSchema(node);
  const value = { n: 1, kids: [{ n: 2, kids: undefined }] };
  await assertBinds(["json", schema], jsonBody(value), value);
  await assertBinds(["query", schema], "?n=1&kids[0][n]=2", { ...value });
  await assertRefuses(["json", schema], jsonBody({ n: 1, kids: [{ n: 6 }] }), "schema kids[0].n");
  const typed = toSchema({ id: "int64", price: "decimal", at: "unix", on: "bool", code: "string" });
  await assertBinds(["query", typed], "?id=9223372036854775807&price=1.50&at=5&code=007", {
    id: 2n ** 63n - 1n,
    price: "1.50",
    at: new Date(5000),
    on: false,
    code: "007",
  });
  const body = new FormData();
  body.set("photo", new File(["x"], "a.png"));
  assert.equal(
    (await valueOfField(["form", toSchema({ photo: "File" })], { body })).photo.name,
    "a.png",
  );

  const described = documentFor({ tree: ["json", schema] });
  await assertValid(described);
  const passes = validatorOf(
    described.paths["/0"].post.requestBody.content["application/json"].schema,
    described.components,
  );
  assert.deepEqual(
    [passes(value), passes({ n: 1, kids: [{ n: 1, kids: [{ n: 6 }] }] })],
    [true, false],
  );
});

test("under coerce, blank text reads as it does in a form", async () => {
  const tags = ["string", "email", "int", "date", "bool", "enum[s,m]", "int[]", "string[]", "trim"];
  const fields = tags.flatMap((tag) =>
    ["", "optional", "nullable", "clearable", "required"].map((word) => `${tag} ${word}`),
  );
  const section = { street: "string", floor: "int" };
  fields.push("enum[s,m] default[m]", "default[x]", ["optional", section], ["nullable", section]);
  for (const a of fields) {
    for (const blank of ["", " "]) {
      const inForm = await bindOne(["query", { a }], `?a=${encodeURIComponent(blank)}`);
      const { value, issues } = check(["coerce", { a }], { a: blank });
      assert.deepEqual(
        value ?? issues.map(({ code }) => code),
        inForm.ok ? inForm.value.x : inForm.error.issues.map(({ code }) => code),
        `${JSON.stringify(a)} on "${blank}"`,
      );
    }
  }
  const form = ["coerce", { home: ["optional", section], counts: "record[int]", ids: "int[]" }];
  assert.deepEqual(
    check(form, { home: { street: "", floor: "" }, counts: { a: "1", b: "" }, ids: [""] }),
    {
      value: { home: undefined, counts: { a: 1 }, ids: [] },
    },
  );
  await assertBinds("json[a] coerce", jsonBody({ a: "" }), "");
});
