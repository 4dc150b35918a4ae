import assert from "node:assert/strict";
import { test } from "node:test";
import { createBinder } from "../../../src/index.ts";
import { filePart, multipart, part } from "../../body/support.ts";
import { assertValid, contentOf, documentFor } from "../../extras/openapi/support.ts";
import {
  assertBinds,
  assertRefuses,
  errorOfField,
  jsonBody,
  valueOfField,
  withHeaders,
} from "../../support.ts";
import {
  assertMistakes,
  assertSends,
  bindsInText,
  checkJson,
  refusesInText,
  responseJson,
  xmlBody,
} from "./support.ts";

const counts = ["open[int]", { on: "bool" }];

test("open[type] reads each other key as that type", async () => {
  await checkJson(counts, {
    takes: [
      [
        { on: true, a: 1, "b.c": 2 },
        { on: true, a: 1, "b.c": 2 },
      ],
    ],
    refuses: [[{ on: true, a: "1", b: null }, "type a", "type b"]],
  });
  await checkJson(["open[record[int[]]]", {}], {
    takes: [[{ a: { b: [1] } }, { a: { b: [1] } }]],
    refuses: [[{ a: { b: [1, "x"] } }, "type a.b[1]"]],
  });
  await assertBinds(["json open[int64]", {}], jsonBody('{"a":9007199254740993}'), {
    a: 9007199254740993n,
  });
  await assertBinds(["json open[int] coerce", {}], jsonBody({ a: "1" }), { a: 1 });
  await assertRefuses(
    ["json open[int]", { a: "from[b] int" }],
    jsonBody({ a: 1, b: 2 }),
    "unknown a",
  );
  const { issues } = await errorOfField(
    ["json[v] message[no]", counts],
    jsonBody({ v: { on: true, a: "" } }),
  );
  assert.deepEqual(
    issues.map(({ path, message }) => [path, message]),
    [[["x", "a"], "no"]],
  );
});

test("in text, other keys are read as those of a record", async () => {
  await bindsInText(counts, "v.on=1&v.a=1&v.blank=&v.b.c=2", { on: true, a: 1, "b.c": 2 });
  await bindsInText(["open[int[]]", {}], "v.a=1&v.a=2&v.b[]=3", { a: [1, 2], b: [3] });
  await bindsInText(["open[string]", { to: { zip: "int" } }], "v.to.zip=1&v.utm.id=&v.to.x=2", {
    to: { zip: 1 },
    "utm.id": "",
  });
  await bindsInText(["open[int]", { "p.9": "int" }], "v.p.9=1&v.p=2", { "p.9": 1, p: 2 });
  await refusesInText(counts, "v.a=x", "type v.a");
  await assertBinds(["body", counts], xmlBody('<on>1</on><a unit="m">2</a>'), { on: true, a: 2 });
  await assertBinds(["cookie", counts], withHeaders({ cookie: "on=1; on.x=2" }), {
    on: true,
    "on.x": 2,
  });
  await assertBinds(
    ["header open[int]", { a: "from[X-A]" }],
    withHeaders({ "x-a": "a", "x-b": "2" }),
    { a: "a", "x-b": 2 },
  );
});

test("a document has a parameter for the other keys of a query", async () => {
  const described = documentFor({ x: ["query open[bool]", { page: "int" }] });
  await assertValid(described);
  const [, { schema, style, explode }] = described.paths["/0"].post.parameters;
  assert.deepEqual(
    [schema.additionalProperties, style, explode],
    [{ type: "boolean" }, "form", true],
  );
});

test("open[File] takes uploads under any other name", async () => {
  const field = ["form open[File]", { title: "string" }];
  const { title, "a.txt": file } = await valueOfField(
    field,
    multipart(part("title", "t"), filePart("a.txt", "a.txt", "hi")),
  );
  assert.deepEqual([title, await file.text()], ["t", "hi"]);
  const { schema } = contentOf({ x: field }, "multipart/form-data");
  assert.equal(schema.additionalProperties.format, "binary");
});

test("the type reaches items and branches, and one shape may have several", async () => {
  const shape = {};
  await checkJson(
    { a: ["open[int]", [shape]], b: ["open[bool]", shape], c: ["open", shape] },
    {
      takes: [
        [
          { a: [{ k: 1 }], b: { k: true }, c: { k: "" } },
          { a: [{ k: 1 }], b: { k: true }, c: { k: "" } },
        ],
      ],
      refuses: [[{ a: [{ k: true }], b: { k: 1 }, c: {} }, "type a[0].k", "type b.k"]],
    },
  );
  await checkJson(["by[k] open[int]", { a: {}, b: ["open[bool]", {}] }], {
    takes: [
      [
        { k: "b", z: true },
        { k: "b", z: true },
      ],
    ],
    refuses: [[{ k: "a", z: true }, "type z"]],
  });
});

test("other keys are written as their type", async () => {
  const times = ["open[unix]", { id: "int" }];
  const value = { id: 1, at: new Date(5000) };
  assert.deepEqual(await responseJson(times, { ...value, gone: undefined }), { id: 1, at: 5 });
  await assert.rejects(responseJson(times, { id: 1, secret: "x" }), /secret/);
  await assertSends(times, value);
  await assertSends(["open[string[]]", {}], { a: ["x"], "b.c": ["y", "z"] });
});

test("open takes a user's type, runs it once, and gives way to a user's word", async () => {
  let calls = 0;
  const counted = createBinder({ converters: { cents: (raw) => ++calls && Number(raw) * 100 } });
  const sent = { ...jsonBody({ a: 2, b: 3 }), binder: counted };
  await assertRefuses(["json open[cents] maxItems[1]", {}], sent, "maxItems");
  assert.equal(calls, 2);
  const binder = createBinder({ rules: { open: { test: () => true, message: "" } } });
  await assertBinds(["json open[int]", {}], { ...jsonBody({ a: 1 }), binder }, {});
  assertMistakes([
    [["json open[itn]", {}], /open\[itn\]: unknown word "itn"/],
    [["json open[]", {}], /open needs a type/],
    ["query[a] open[int]", /open needs a shape/],
  ]);
});

test("minItems and maxItems count the keys that were sent and kept", async () => {
  const contact = { mail: "optional", phone: "optional nullable", lang: "default[en]" };
  const none = { mail: undefined, phone: undefined, lang: "en" };
  for (const words of ["", "closed"]) {
    await checkJson([`minItems[1] maxItems[2] ${words}`, contact], {
      takes: [
        [{ lang: "en" }, none],
        [{ phone: null }, { ...none, phone: null }],
        [
          { mail: null, phone: "1", lang: "de" },
          { ...none, phone: "1", lang: "de" },
        ],
      ],
      refuses: [
        [{}, "minItems"],
        [{ mail: null, lang: null }, "minItems"],
        [{ mail: "a", phone: "1", lang: "de" }, "maxItems"],
      ],
    });
  }
  await checkJson(["minItems[1] maxItems[1]", contact], {
    takes: [
      [
        { mail: "a", dropped: 1 },
        { ...none, mail: "a" },
      ],
    ],
    refuses: [[{ dropped: 1 }, "minItems"]],
  });
  await checkJson(["open minItems[1]", contact], {
    takes: [[{ z: 1 }, { ...none, z: 1 }]],
    refuses: [[{}, "minItems"]],
  });
  await checkJson(["by[k] default[a] minItems[1]", { a: { n: "int optional" } }], {
    takes: [[{ n: 1 }, { k: "a", n: 1 }]],
    refuses: [[{ k: "a" }, "minItems"]],
  });
  const boxes = ["minItems[1]", { on: "bool", tags: "int[]", n: "int default[1]", all: "flag" }];
  await refusesInText(["minItems[1]", { a: "min[1] optional" }], "v.a=", "minItems v");
  await refusesInText(boxes, "v.n=&v.tags=", "minItems v");
  await bindsInText(boxes, "v.all=", { on: false, tags: [], n: 1, all: true });
});

test("in the first tag of an anyOf, counts go only to collections", async () => {
  await assertBinds(["json anyOf minItems[1]", ["int"], { a: "optional" }], jsonBody({}), {
    a: undefined,
  });
  assertMistakes([
    [["json anyOf minItems[1]", "int", { a: "int" }], /minItems needs a list/],
    [["json unique", { a: "int" }], /unique needs a list/],
  ]);
});
