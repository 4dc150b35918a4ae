import assert from "node:assert/strict";
import { test } from "node:test";
import { bindValue } from "../../../src/index.ts";
import { assertBinds, assertRefuses, jsonBody } from "../../support.ts";
import { assertMistakes, bindsInText, refusesInText, xmlBody } from "./support.ts";

const profile = {
  name: "trim min[1]",
  note: "string",
  age: "int nullable",
  role: "default[guest]",
  news: "bool",
  tags: "string[]",
  home: ["nullable", { city: "string", zip: "int" }],
  phones: [{ number: "string" }],
};
const patch = ["partial", profile];

test("under partial, what was not sent is no key of the result", async () => {
  await assertBinds(["json", patch], jsonBody({}), {});
  await bindsInText(patch, "w=1&v.other=1", {});
  await bindsInText(patch, "v.home.zip=1&v.news=0&v.tags=", {
    home: { zip: 1 },
    news: false,
    tags: [],
  });
  await assertBinds(["body", patch], xmlBody("<home><city>Bonn</city></home>"), {
    home: { city: "Bonn" },
  });
  assert.deepEqual(bindValue({ age: null, role: undefined }, patch), { age: null });
});

test("under partial, null and blank text clear only what is nullable", async () => {
  await assertBinds(["json", patch], jsonBody({ age: null, home: null }), {
    age: null,
    home: null,
  });
  await assertRefuses(
    ["json", patch],
    jsonBody({ role: null, tags: null }),
    "type role",
    "type tags",
  );
  await bindsInText(patch, "v.name=+&v.note=&v.age=&v.news=&v.home=", {
    note: "",
    age: null,
    home: null,
  });
});

test("partial reaches shapes, records and branches, but not items, options or the key of a by", async () => {
  const inner = { a: "int" };
  const field = [
    "json partial",
    {
      list: [inner],
      map: ["record", inner],
      any: ["anyOf", "int", inner],
      by: ["by[k]", { x: inner }],
    },
  ];
  await assertBinds(field, jsonBody({ map: { m: {} }, by: { k: "x" } }), {
    map: { m: {} },
    by: { k: "x" },
  });
  await assertRefuses(
    field,
    jsonBody({ list: [{}], any: {}, by: {} }),
    "required list[0].a",
    "required any.a",
    "required by.k",
  );
  await assertBinds(["json partial", [inner]], jsonBody([{}]), [{}]);
  await refusesInText(["partial minItems[1]", profile], "v.name=", "minItems v");
  await assertRefuses(
    ["json partial minItems[1] by[k]", { x: inner }],
    jsonBody({ k: "x" }),
    "minItems",
  );
});

test("open keeps undeclared keys, unless one would take the place of a declared one", async () => {
  const meta = ["open", { id: "from[ID] int", inner: {} }];
  await bindsInText(meta, "v.ID=1&v.more[a]=2&v.inner.x=3", { id: 1, inner: {}, more: { a: "2" } });
  await refusesInText(meta, "v.ID=1&v.id=2", "unknown v.id");
  await assertBinds(
    ["json closed", { meta }],
    jsonBody({ meta: { ID: 1, inner: { x: 1 }, n: null } }),
    {
      meta: { id: 1, inner: {}, n: null },
    },
  );
  const kept = bindValue(JSON.parse('{"__proto__":{"admin":true}}'), ["open", {}]);
  assert.deepEqual([kept.admin, Object.keys(kept)], [undefined, ["__proto__"]]);
});

test("clearable tells what was cleared from what was not sent", async () => {
  for (const field of [
    "string",
    "trim",
    "date",
    "bool",
    "int[]",
    { a: "int" },
    ["record", "int"],
    ["anyOf", "int", "string"],
  ]) {
    await bindsInText(["clearable", field], "v=", null);
    await bindsInText(["clearable", field], "w=1", undefined);
    await assertBinds(["json[v] clearable", field], jsonBody({ v: null }), null);
  }
  await bindsInText(["clearable", { a: "int" }], "v.a=", undefined);
  await bindsInText("trim clearable", "v=+", null);
  await assertBinds("json[v] clearable", jsonBody({ v: "" }), "");
});

test("a word for shapes on another field is a mistake", () => {
  assertMistakes([
    ["json int partial", /partial needs a shape/],
    ["json int[] open", /open needs a shape/],
    [["json partial anyOf", {}], /partial needs a shape/],
    ["json[v] clearable required", /cannot be required/],
  ]);
});

test("under coerce, blank text clears a field whose type does not take it", async () => {
  const fields = { n: "int clearable default[3]", s: "clearable" };
  await assertBinds(["json coerce", fields], jsonBody({ n: "", s: "" }), { n: null, s: "" });
  await assertBinds(["json coerce partial", profile], jsonBody({ age: "" }), { age: null });
});
