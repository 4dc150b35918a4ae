import assert from "node:assert/strict";
import { test } from "node:test";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { document, operation } from "../../../src/extras/openapi/index.ts";
import { compile, createBinder } from "../../../src/index.ts";
import { assertValid, contentOf, documentFor, info, ref, validatorOf } from "./support.ts";

const bodyOf = ({ paths }, index, mediaType = "application/json") =>
  paths[`/${index}`].post.requestBody.content[mediaType].schema;
const schemaOf = (field) => contentOf({ x: ["json", field] }).schema;
const verdicts = (schema, ...values) => values.map((value) => validatorOf(schema)(value));

const car = ["named[Car]", { name: "string", sold: "bool", owner: "from[owner_name] optional" }];
const comment = {
  text: "string",
  get replies() {
    return [comment];
  },
};

test("a named shape is a component for requests, for PATCH and for responses", async () => {
  const described = documentFor(
    compile({ car: ["json", car] }, { returns: { 200: [car] } }),
    { car: ["json partial minItems[1]", car] },
    { spare: ["json[spare] optional doc[Another]", car] },
  );
  await assertValid(described);
  const { schemas } = described.components;
  assert.deepEqual(Object.keys(schemas).sort(), ["Car", "CarInput", "CarPatch", "Problem"]);
  assert.deepEqual(
    [bodyOf(described, 0), bodyOf(described, 1)],
    [ref("CarInput"), ref("CarPatch")],
  );
  assert.deepEqual(bodyOf(described, 2).properties.spare, {
    anyOf: [ref("CarInput"), { type: "null" }],
    description: "Another",
  });
  assert.deepEqual(
    verdicts(schemas.CarPatch, { sold: true }, {}, { other: 1 }, { owner_name: null }),
    [true, false, false, false],
  );
});

test("where one shape is read in two ways, JSON keeps the name and the other is written in place", () => {
  const described = documentFor({ car: ["body", car] }, { car: ["json closed", car] });
  assert.deepEqual(bodyOf(described, 0), ref("CarInput"));
  assert.deepEqual(bodyOf(described, 0, "application/x-www-form-urlencoded").required, ["name"]);
  assert.equal(bodyOf(described, 1).additionalProperties, false);
  assert.deepEqual(
    bodyOf(documentFor({ car: ["form", car] }), 0, "multipart/form-data"),
    ref("CarInput"),
  );
});

test("a name belongs to one shape", () => {
  const other = ["named[Car]", { name: "int" }];
  const refuses = (message, ...descriptors) =>
    assert.throws(() => documentFor(...descriptors), { name: "DescriptorError", message });
  refuses(
    /^POST \/1: b: named\[Car\]: two different shapes/,
    { a: ["json", car] },
    { b: ["json", other] },
  );
  refuses(/two different shapes/, compile({ a: ["json", car] }, { returns: { 200: other } }));
  refuses(
    /called CarInput/,
    compile({ a: ["json", car] }, { returns: { 200: ["named[CarInput]", { a: "int" }] } }),
  );
  refuses(/already has a schema Problem/, { a: ["json named[Problem]", { a: "int" }] });
  const again = documentFor({ a: ["json", car] }, { a: ["json", structuredClone(car)] });
  assert.deepEqual(bodyOf(again, 1), ref("CarInput"));
});

test("by is oneOf, with a discriminator where its key is text", async () => {
  const card = ["named[Card]", { last4: "len[4]" }];
  const described = documentFor(
    { pay: ["json by[kind] named[Payment]", { card, "bank-transfer": { iban: "string" } }] },
    { pay: ["json by[kind]", { card, cash: {} }] },
    { pay: ["form by[type] int", { 1: { rows: [{ n: "int" }] }, 2: {} }] },
  );
  await assertValid(described);
  assert.deepEqual(described.components.schemas.PaymentInput, {
    oneOf: [ref("CardInput"), ref("PaymentBankTransferInput")],
    discriminator: {
      propertyName: "kind",
      mapping: {
        card: ref("CardInput").$ref,
        "bank-transfer": ref("PaymentBankTransferInput").$ref,
      },
    },
  });
  assert.deepEqual(bodyOf(described, 1).discriminator.mapping, { card: ref("CardInput").$ref });
  const { schema, encoding } =
    described.paths["/2"].post.requestBody.content["application/x-www-form-urlencoded"];
  assert.deepEqual(
    [schema.oneOf.length, schema.discriminator, encoding.rows.style],
    [2, undefined, "deepObject"],
  );
  assert.deepEqual(schemaOf(["by[kind]", { card, cash: {} }]).discriminator, {
    propertyName: "kind",
  });
});

test("what holds itself is a component, also in a Standard Schema", async () => {
  const inZod = z.object({ text: z.string(), replies: z.array(z.lazy(() => inZod)) });
  const inValibot = v.object({ text: v.string(), replies: v.array(v.lazy(() => inValibot)) });
  const inArkType = type({ text: "string", replies: "this[]" });
  const thread = (text) => ({
    text: "a",
    replies: [{ text: "b", replies: [{ text, replies: [] }] }],
  });
  for (const field of [comment, inZod, inValibot, inArkType]) {
    const described = documentFor(
      { a: ["json", field] },
      { a: ["json named[Comment]", field] },
      { a: ["query", field] },
    );
    await assertValid(described);
    assert.deepEqual(bodyOf(described, 1), ref("CommentInput"));
    const passes = validatorOf(bodyOf(described, 0), described.components);
    assert.deepEqual([passes(thread("c")), passes(thread(1))], [true, false]);

    assert.deepEqual(verdicts(schemaOf(field), thread("c")), [true]);
    assert.deepEqual(verdicts(schemaOf(field), thread(1)), [false]);
    const post = operation({ a: ["body", field], b: ["query[b]", field] });
    await assertValid({ openapi: "3.1.0", info, paths: { "/": { post } } });
  }
});

test("a named shape that holds itself is one component", () => {
  const node = [
    "named[Node]",
    {
      get next() {
        return ["optional", node];
      },
    },
  ];
  assert.deepEqual(documentFor({ a: ["json", node] }).components.schemas.NodeInput, {
    type: "object",
    properties: { next: { anyOf: [ref("NodeInput"), { type: "null" }] } },
  });
});

test("the new words are stated", () => {
  const table = [
    ["isoDate", ["2024-02-29"], ["2023-02-29"]],
    ["isoTime", ["09:30", "09:30:15.5"], ["24:00"]],
    ["decimal scale[2] min[0]", ["1.500", 1.5, "1e2"], ["1.505", "x", -1]],
    ["hex len[2]", ["00aB"], ["00", "00a", "00zz"]],
    ["prefix[sha256=] hex", ["sha256=00"], ["00", "sha256=0"]],
    ["prefix[a.] enum[x,y]", ["a.x"], ["x", "a.z"]],
    ["prefix[a.] max[1] pattern[^x|y]", ["a.y"], ["a.yy", "aby"]],
    ["enum[InProgress,a.b] anyCase", ["inprogress", "A.B"], ["axb"]],
    ["int clearable", [1, null], [""]],
    ["gt[1.5] lt[3.5]", ["ab", "abc"], ["a", "abcd"]],
    [["record", "enum[a,b]", "int nullable"], [{ a: null }], [{ c: 1 }]],
    [["map", "int enum[1,2]", "int"], [{ 1: 1 }], [{ 3: 1 }]],
    [["open", { a: "from[b] int" }], [{ b: 1, c: 1 }], [{ b: 1, a: 1 }]],
  ];
  for (const [field, good, bad] of table) {
    assert.deepEqual(
      verdicts(schemaOf(field), ...good, ...bad),
      [...good.map(() => true), ...bad.map(() => false)],
      String(field),
    );
  }
});

test("examples and deprecation reach the document, and an example must be readable", () => {
  const [age, pretty] = operation({
    a: "query[a] int example[7] deprecated",
    b: "query[b] flag",
  }).parameters;
  assert.deepEqual(
    [age.example, age.schema.examples, age.deprecated, pretty.allowEmptyValue],
    [7, [7], true, true],
  );
  assert.deepEqual(schemaOf("int[] example[1,2]").examples, [[1, 2]]);
  assert.deepEqual(schemaOf(['example[{"n":1}]', { n: "int" }]).examples, [{ n: 1 }]);
  assert.deepEqual(schemaOf(["example[3]", z.number()]).examples, [3]);
  for (const age of [
    "int example[x]",
    "int max[5] example[6]",
    ["example[6]", z.number().max(5)],
  ]) {
    assert.throws(() => schemaOf({ age }), {
      name: "DescriptorError",
      message: /^x: age: example\[.\] /,
    });
  }
});

test("asJson is a parameter's content, and a form's encoding", async () => {
  const filter = { on: "bool" };
  const descriptor = {
    a: ["query[a] asJson", filter],
    b: ["query", { c: ["asJson", filter] }],
    d: ["form[d] asJson", filter],
  };
  const described = documentFor(descriptor);
  await assertValid(described);
  const { parameters, requestBody } = described.paths["/0"].post;
  const schema = { type: "object", properties: { on: { type: "boolean" } }, required: ["on"] };
  assert.deepEqual(
    parameters,
    ["a", "c"].map((name) => ({
      name,
      in: "query",
      required: true,
      content: { "application/json": { schema } },
    })),
  );
  for (const form of Object.values(requestBody.content)) {
    assert.deepEqual(
      [form.schema.properties.d, form.encoding],
      [schema, { d: { contentType: "application/json" } }],
    );
  }
});

test("a user's word of a new word's name has none of its schema", () => {
  const binder = createBinder({
    converters: { hex: String, decimal: Number, isoDate: String, flag: String },
    transforms: { prefix: (text) => text, anyCase: (text) => text },
    rules: { scale: { test: () => true, message: "" }, example: { test: () => true, message: "" } },
  });
  const tags = [
    "hex",
    "decimal",
    "isoDate",
    "flag",
    "prefix[a] scale[1] example[b]",
    "enum[a] anyCase",
  ];
  assert.deepEqual(
    tags.map((tag) => operation(binder.compile({ a: `query[a] ${tag}` })).parameters[0].schema),
    [{}, {}, {}, {}, { type: "string" }, { type: "string", enum: ["a"] }],
  );
});

test("a document's own components keep their names", () => {
  const routes = [{ method: "POST", path: "/", descriptor: { a: ["json", comment] } }];
  const { components } = document({
    info,
    routes,
    components: { schemas: { RecursiveInput: { type: "string" } } },
  });
  assert.deepEqual(Object.keys(components.schemas), [
    "Problem",
    "RecursiveInput",
    "RecursiveInput_2",
  ]);
  const beside = (schemas) =>
    document({
      info,
      routes: [{ ...routes[0], descriptor: { a: ["json", car] } }],
      components: { schemas },
    });
  assert.ok(beside({ Car: {} }).components.schemas.CarInput);
  assert.throws(() => beside({ CarInput: {} }), /already has a schema CarInput/);
});

test("a query parameter allows an empty value where that is its null", () => {
  const { parameters } = operation({
    a: "query[a] date nullable",
    b: "query[b] date nullable optional",
    c: "query[c] date",
  });
  assert.deepEqual(
    parameters.map(({ allowEmptyValue }) => allowEmptyValue),
    [true, undefined, undefined],
  );
});
