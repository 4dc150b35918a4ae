import assert from "node:assert/strict";
import { test } from "node:test";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { bindValue, DescriptorError } from "../../../src/index.ts";
import {
  assertBinds,
  assertRefuses,
  errorOfField,
  formBody,
  jsonBody,
  valueOfField,
} from "../../support.ts";

const SEARCH = {
  valibot: v.object({
    page: v.pipe(v.number(), v.minValue(1)),
    zip: v.string(),
    on: v.boolean(),
    since: v.optional(v.date()),
    id: v.optional(v.bigint()),
    size: v.optional(v.union([v.number(), v.literal("all")])),
    level: v.optional(v.picklist([1, 2])),
    mail: v.optional(v.pipe(v.string(), v.email())),
    rows: v.array(v.object({ qty: v.number() })),
  }),
  zod: z.object({
    page: z.number().min(1),
    zip: z.string(),
    on: z.boolean(),
    since: z.date().optional(),
    id: z.bigint().optional(),
    size: z.union([z.number(), z.literal("all")]).optional(),
    level: z.literal([1, 2]).optional(),
    mail: z.email().optional(),
    rows: z.array(z.object({ qty: z.number() })),
  }),
  ArkType: type({
    page: "number >= 1",
    zip: "string",
    on: "boolean",
    "since?": "Date",
    "id?": "bigint",
    "size?": "number | 'all'",
    "level?": "1 | 2",
    "mail?": "string.email",
    rows: type({ qty: "number" }).array(),
  }),
};

for (const [vendor, schema] of Object.entries(SEARCH)) {
  test(`${vendor} guides the conversion of text`, async () => {
    await assertBinds(
      ["query", schema],
      "?page=2&zip=007&on=0&on=1&since=2026-03-01&id=9007199254740993&size=5&level=2&rows[0].qty=3",
      {
        page: 2,
        zip: "007",
        on: true,
        since: new Date("2026-03-01"),
        id: 9007199254740993n,
        size: 5,
        level: 2,
        rows: [{ qty: 3 }],
      },
    );
    await assertBinds(["form", schema], formBody("page=1&zip=1&size=all&since=&mail="), {
      page: 1,
      zip: "1",
      on: false,
      size: "all",
      rows: [],
    });
  });

  test(`${vendor}'s issues get our paths and wire names, and carry no submitted value`, async () => {
    const sent = formBody(
      "f.page=-73&f.zip=1&f.since=2026-02-30&f.size=secret&f.level=73&f.mail=secret&f.rows[4].qty=secret",
    );
    const error = await errorOfField(["form[f]", schema], sent);
    assert.deepEqual(error.issues.map(({ name }) => name).sort(), [
      "f.level",
      "f.mail",
      "f.page",
      "f.rows[4].qty",
      "f.since",
      "f.size",
    ]);
    assert.deepEqual(error.issues.find(({ name }) => name.endsWith("qty")).path, [
      "x",
      "rows",
      0,
      "qty",
    ]);
    assert.ok(error.issues.every(({ code, source }) => code === "schema" && source === "form"));
    assert.doesNotMatch(await error.toResponse().text(), /secret|73|02-30/);
  });

  test(`${vendor} takes JSON as it is, unless the tag says coerce`, async () => {
    const sent = jsonBody({ page: "2", zip: "", on: true, rows: [] });
    await assertRefuses(["json", schema], sent, "schema page");
    await assertBinds(["json coerce", schema], sent, { page: 2, zip: "", on: true, rows: [] });
  });
}

test("messages that quote the input in other ways are replaced, and a user's own are kept", async () => {
  const leaky = [
    type("string.json.parse"),
    type("string.date.iso"),
    type("'a' | 'b'"),
    v.pipe(v.string(), v.includes("@")),
    z.string().refine(() => false, { error: ({ input }) => `${input} is bad` }),
  ];
  for (const schema of leaky)
    assert.doesNotMatch(
      (await errorOfField(["query[a]", schema], "?a=secret-text")).message,
      /secret/,
    );
  const { issues } = await errorOfField(
    ["query[a]", v.pipe(v.string(), v.minLength(9, "Too short"))],
    "?a=x",
  );
  assert.equal(issues[0].message, "Too short");
});

test("variants, tuples, records, sets, intersections and recursion", async () => {
  const pay = v.variant("kind", [
    v.object({ kind: v.literal("iban"), ref: v.string() }),
    v.object({ kind: v.literal("card"), ref: v.number() }),
  ]);
  await assertBinds(["query", pay], "?kind=card&ref=007", { kind: "card", ref: 7 });
  await assertBinds(["query", pay], "?kind=iban&ref=007", { kind: "iban", ref: "007" });
  await assertBinds(["query[a]", v.union([v.number(), v.string()])], "?a=007", "007");
  await assertBinds(["query[a]", v.union([v.number(), v.array(v.number())])], "?a=1&a=2", [1, 2]);
  await assertBinds(["query[a]", v.tuple([v.string(), v.boolean()])], "?a=1&a=1", ["1", true]);
  await assertBinds(["query[a]", v.record(v.string(), v.number())], "?a[x]=1", { x: 1 });
  await assertBinds(["query[a] split[,]", v.set(v.number())], "?a=1,2", new Set([1, 2]));
  await assertBinds(
    ["query", v.intersect([v.object({ a: v.number() }), v.object({ b: v.boolean() })])],
    "?a=1&b=on",
    {
      a: 1,
      b: true,
    },
  );
  await assertBinds(
    ["query", v.object({ a: v.nullable(v.number()), b: v.nullish(v.number()) })],
    "?a=",
    { a: null },
  );
  const tree = v.object({ n: v.number(), next: v.optional(v.lazy(() => tree)) });
  const zodTree = z.object({ n: z.number(), next: z.lazy(() => zodTree).optional() });
  for (const schema of [tree, zodTree])
    await assertBinds(["query", schema], "?n=1&next.n=2", { n: 1, next: { n: 2 } });
  await assertRefuses(["query", tree], `?${"next.".repeat(5000)}n=1`, "limit");
});

test("undeclared keys reach a strict schema, and invalid bytes only a declared field", async () => {
  await assertRefuses(["query", v.strictObject({})], "?extra=1", "schema extra");
  await assertBinds(["query", v.object({ a: v.string() })], "?a=1&b=%FF", { a: "1" });
  await assertRefuses(["query", v.object({ b: v.string() })], "?b=%FF", "malformed b");
});

test("files and JSON parts reach a schema", async () => {
  const form = new FormData();
  form.append("photos", new File(["one"], "a.txt"));
  form.append("meta", new Blob(['{"n":1}'], { type: "application/json" }));
  const encoded = new Response(form);
  const sent = { headers: encoded.headers, body: await encoded.arrayBuffer() };
  const schemas = [
    v.object({ photos: v.array(v.file()), meta: v.object({ n: v.number() }) }),
    z.object({ photos: z.array(z.file()), meta: z.object({ n: z.number() }) }),
  ];
  for (const schema of schemas) {
    const { photos, meta } = await valueOfField(["form", schema], sent);
    assert.deepEqual([await photos[0].text(), meta], ["one", { n: 1 }]);
  }
});

test("the tag comes first: its type, transforms, rules and presence", async () => {
  const double = v.pipe(
    v.number(),
    v.transform((n) => n * 2),
  );
  await assertBinds(["query[a] duration", double], "?a=1s", 2000);
  await assertBinds(["query[a] default[4]", double], "", 8);
  await assertBinds(["query[a] optional", double], "?a=", undefined);
  await assertBinds(["query[a] trim", v.picklist(["x"])], "?a=+x", "x");
  await assertBinds(["query[a]", v.optional(v.number(), 3)], "", 3);
  await assertBinds(["json[a]", v.nullable(v.number())], jsonBody({ a: null }), null);
  await assertRefuses(["query[a] int max[1]", double], "?a=2", "max a");
  await assertRefuses(["query[a]", double], "", "required a");
  await assertRefuses(["json[a]", double], jsonBody({ a: null }), "required a");
});

test("an async schema puts its output in place, before rules across fields", async () => {
  const upper = z
    .string()
    .refine(async (text) => text !== "bad")
    .transform(async (text) => text.toUpperCase());
  const rows = ["json", [{ a: ["", upper], b: "eqField[a]" }]];
  await assertBinds(rows, jsonBody([{ a: "x", b: "X" }]), [{ a: "X", b: "X" }]);
  await assertRefuses(
    rows,
    jsonBody([
      { a: "bad", b: "X" },
      { a: "x", b: "x" },
    ]),
    "schema [0].a",
    "eqField [1].b",
  );
  await assertBinds(
    [
      "query[n]",
      v.pipeAsync(
        v.number(),
        v.checkAsync(async () => true),
      ),
    ],
    "?n=1",
    1,
  );
  assert.throws(() => bindValue({ a: "x" }, { a: ["", upper] }), DescriptorError);
});
