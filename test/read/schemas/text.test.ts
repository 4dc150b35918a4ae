import assert from "node:assert/strict";
import { test } from "node:test";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import * as mini from "zod/mini";
import { createBinder } from "../../../src/index.ts";
import { inputJsonSchema, referredTo } from "../../../src/read/schemas/input-json-schema.ts";
import { assertBinds, assertRefuses, formBody, withBody } from "../../support.ts";
import { VENDORS } from "./vendors.ts";

const jsonPart = (json) =>
  withBody(
    "multipart/form-data; boundary=b",
    `--b\r\nContent-Disposition: form-data; name="a"\r\nContent-Type: application/json\r\n\r\n${json}\r\n--b--`,
  );

for (const [vendor, lib] of Object.entries(VENDORS)) {
  const { object, array, number, string, boolean, optional, literals, union } = lib;

  test(`${vendor}: text stands in for a missing value only where the schema does not say`, async () => {
    const section = object({ on: boolean(), ids: array(number()) });
    await assertBinds(["query", object({ a: section })], "", { a: { on: false, ids: [] } });
    await assertBinds(["query", object({ a: optional(section) })], "?a.on=", {});
    const defaults = object({
      on: lib.withDefault(boolean(), true),
      s: lib.withDefault(string(), "x"),
    });
    await assertBinds(["query", defaults], "?on=&s=", { on: true, s: "x" });
    await assertBinds(["query", object({ s: optional(string()) })], "?s=", { s: "" });
    await assertRefuses(["query[a] required", boolean()], "?a=", "required a");
    await assertRefuses(["query[a]", array(boolean())], "?a=1&a=", "schema a[1]");
    await assertBinds(["query[a]", array(string())], "?a=x&a=", ["x", ""]);
  });

  test(`${vendor}: a checkbox is a union's key`, async () => {
    const shipping = union([
      object({ ship: literals([true]), zip: string() }),
      object({ ship: literals([false]) }),
    ]);
    for (const box of ["ship=0&ship=1", "ship=on&ship=0", "ship=on"]) {
      await assertBinds(["form", shipping], formBody(`${box}&zip=007`), { ship: true, zip: "007" });
    }
    for (const box of ["ship=0", ""])
      await assertBinds(["form", shipping], formBody(box), { ship: false });
  });

  test(`${vendor}: rows are never merged`, async () => {
    const row = object({ a: number(), b: optional(number()) });
    for (const rows of [array(row), [row]]) {
      const field = ["query[r]", rows];
      await assertBinds(field, "?r[][a]=1&r[][b]=2&r[][a]=3&r[][b]=4", [
        { a: 1, b: 2 },
        { a: 3, b: 4 },
      ]);
      await assertBinds(field, "?r[a]=1&r[b]=2", [{ a: 1, b: 2 }]);
      for (const sent of [
        "r[a]=1&r[a]=3&r[b]=2",
        "r[x][a]=1&r[y][a]=3",
        "r[][a]=1&r[][a]=3&r[][b]=4",
      ]) {
        await assertRefuses(field, `?${sent}`, "type r");
      }
    }
  });

  test(`${vendor}: keys under a scalar do not vanish, unless another field reads them`, async () => {
    await assertRefuses(["query", object({ n: optional(number()) })], "?n[gte]=5", "type n");
    await assertRefuses(["query[n] optional", number()], "?n[gte]=5", "type n");
    await assertRefuses(
      ["query[n] optional", union([number(), string()])],
      "?n[gte]=5",
      "schema n",
    );
    await assertRefuses(["query[n]", array(string())], "?n[gte]=5", "schema n[0]");
    await assertRefuses(["query[n]", object({ a: optional(number()) })], "?n=1&n=2", "type n");
    const both = object({ n: optional(number()), "n.gte": number() });
    await assertBinds(["query", both], "?n.gte=5", { "n.gte": 5 });
    await assertBinds(
      ["query", { n: ["optional", number()], gte: "from[n.gte] int" }],
      "?n.gte=5",
      {
        n: undefined,
        gte: 5,
      },
    );
  });

  test(`${vendor}: a part of a JSON type`, async () => {
    await assertBinds(["form[a]", lib.date()], jsonPart('"2026-03-01"'), new Date("2026-03-01"));
    await assertBinds(
      ["form[a]", union([number(), lib.date()])],
      jsonPart('"2026-03-01"'),
      new Date("2026-03-01"),
    );
    await assertBinds(["form[a]", lib.nullable(number())], jsonPart("null"), null);
    await assertBinds(["form[a]", string()], jsonPart('"x"'), '"x"');
    await assertRefuses(["form[a]", object({ n: number() })], jsonPart('{"n":"1"}'), "schema a.n");
    await assertBinds(["form[a] coerce", object({ n: number() })], jsonPart('{"n":"1"}'), { n: 1 });
  });

  test(`${vendor}: the tag's transforms run once for each value`, async () => {
    const seen = [];
    const binder = createBinder({ transforms: { note: (text) => seen.push(text) && text } });
    const option = (kind) =>
      object({ kind: literals([kind]), of: union([boolean(), array(number())]) });
    const sent = { url: "?kind=b&of=7&of=8", binder };
    await assertBinds(["query note", union([option("a"), option("b")])], sent, {
      kind: "b",
      of: [7, 8],
    });
    assert.deepEqual(seen, ["b", "7", "8"]);
    const field = ["query[n] note default[4]", number()];
    await assertBinds(field, { binder }, 4);
    seen.length = 0;
    await assertBinds(field, { binder }, 4);
    assert.deepEqual(seen, ["4"]);
  });
}

test("rows are not merged through a union of scalars", async () => {
  for (const rows of [
    [{ a: ["anyOf", "int", "date"] }],
    z.array(z.object({ a: z.literal([1, 2, "all"]) })),
  ]) {
    await assertRefuses(["query[r]", rows], "?r[a]=1&r[a]=2", "type r");
  }
});

test("a schema's own default, optional or catch wins", async () => {
  const cases = [
    [z.boolean().catch(true), true],
    [z.array(z.string()).prefault(["a"]), ["a"]],
    [mini._default(mini.boolean(), true), true],
    [z.object({ on: z.boolean() }).optional(), undefined],
    [z.union([z.boolean(), z.undefined()]), undefined],
    [v.fallback(v.boolean(), true), true],
    [v.nullish(v.array(v.number()), [1]), [1]],
    [type("boolean | undefined"), undefined],
  ];
  for (const [schema, expected] of cases) await assertBinds(["query[a]", schema], "", expected);
});

test("a preprocess or a pipe gets the text", async () => {
  const schemas = [
    z.preprocess((text) => text.length, z.number()),
    z
      .string()
      .transform((text) => text.length)
      .pipe(z.number()),
    mini.pipe(
      mini.transform((text) => text.length),
      mini.number(),
    ),
    v.pipe(
      v.unknown(),
      v.transform((text) => text.length),
      v.number(),
    ),
    type("string").pipe((text) => text.length, type("number")),
  ];
  for (const schema of schemas) await assertBinds(["query[a] trim", schema], "?a=+007", 3);
});

test("no function of the user's sees a value that was not sent", async () => {
  const seen = [];
  const note = (value) => seen.push(value) && value;
  const schemas = [
    v.optional(v.pipe(v.string(), v.check(note))),
    v.pipe(v.string(), v.transform(note)),
    v.lazy((input) => note(input) && v.string()),
    z
      .string()
      .refine(note)
      .catch(() => note("caught")),
    type("string").narrow((text) => Boolean(note(text))),
  ];
  for (const schema of schemas) await assertBinds(["query[a]", schema], "?a=x", "x");
  assert.deepEqual(
    seen,
    schemas.map(() => "x"),
  );
});

test("a wrong value in the right option of a variant is the only issue", async () => {
  const option = (kind, ref) => z.object({ kind: z.literal(kind), ref, unit: z.literal("kg") });
  const schema = z.discriminatedUnion("kind", [option("a", z.string()), option("b", z.number())]);
  await assertRefuses(["query", schema], "?kind=b&ref=1&unit=g", "schema unit");
});

test("a $ref may have any name", async () => {
  for (const [name, $ref] of [
    ["a/b~", "a~1b~0"],
    ["a b", "a%20b"],
    ["50%", "50%"],
    ["a%20b", "a%20b"],
  ]) {
    const root = { $ref: `#/$defs/${$ref}`, $defs: { [name]: { type: "number" } } };
    const standard = {
      version: 1,
      vendor: "other",
      validate: (value) => ({ value }),
      jsonSchema: { input: () => root },
    };
    await assertBinds(["query[a]", { "~standard": standard }], "?a=2", 2);
  }
  for (const $ref of ["#/constructor", "other.json#/a", "#/%"])
    assert.equal(referredTo($ref, { a: {} }), undefined);
});

test("zod/mini has the JSON Schema that zod would give", () => {
  const make = (lib) =>
    lib.object({
      n: lib.number().check(lib.gte(1), lib.lt(9)),
      s: lib.optional(lib.string().check(lib.maxLength(3), lib.regex(/^a/))),
      at: lib.array(lib.date()).check(lib.minLength(1)),
      on: lib._default(lib.boolean(), true),
    });
  const { $schema, ...expected } = inputJsonSchema(make(z));
  assert.deepEqual(inputJsonSchema(make(mini)), JSON.parse(JSON.stringify(expected)));
});
