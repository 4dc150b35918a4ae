import assert from "node:assert/strict";
import { test } from "node:test";
import { bindValue, createBinder, validate } from "../../../src/index.ts";
import { assertBinds, assertRefuses, errorOfField, formBody, jsonBody } from "../../support.ts";
import { assertMistakes, bindsInText, refusesInText, xmlBody } from "./support.ts";

test("a list holds any field, and its tag's words go to the list or to its items", async () => {
  await bindsInText(["int"], "v=1,2", [1, 2]);
  await bindsInText(["trim max[1] maxItems[2]", ["upper"]], "v=+a&v=b", ["A", "B"]);
  await refusesInText(["max[1] minItems[3]", ["string"]], "v=a&v=bc", "max v[1]", "minItems v");
  await bindsInText(["int optional"], "v[0]=&v[1]=1", [undefined, 1]);
  await assertBinds(["json", ["int default[0]"]], jsonBody([null, 1]), [0, 1]);
  await assertRefuses(
    ["json", [["maxItems[1]", ["int"]]]],
    jsonBody([[1], [1, 2], null]),
    "maxItems [1]",
    "type [2]",
  );
  await assertRefuses(
    ["json closed", [["nullable", { a: "int" }]]],
    jsonBody([null, { a: 1, b: 1 }]),
    "unknown [1].b",
  );
  const { issues } = await errorOfField(
    ["json message[outer]", [["anyOf", "int message[inner]", {}]]],
    jsonBody(["x", []]),
  );
  assert.deepEqual(
    issues.map(({ message }) => message),
    ["inner", "outer"],
  );
});

test("tags stack", async () => {
  const car = ["named[Car] closed", { id: "int" }];
  await assertBinds(["json[v]", ["optional", car]], jsonBody({}), undefined);
  await assertRefuses(["json", car], jsonBody({ id: 1, more: 1 }), "unknown more");
  await assertBinds(["query[v]", ["int", "min[1]"]], "?v=2", 2);
});

test("a record or a map holds any field, and its keys have a tag", async () => {
  const prices = ["record", "lower len[3]", { cents: "int" }];
  await bindsInText(prices, "v[EUR][cents]=5", { eur: { cents: 5 } });
  await assertBinds(["body[v]", prices], xmlBody("<v><EUR><cents>5</cents></EUR></v>"), {
    eur: { cents: 5 },
  });
  await refusesInText(prices, "v[euro][cents]=x", "len v.euro", "type v.euro.cents");
  await refusesInText(prices, "v[EUR][cents]=5&v[eur][cents]=6", "type v.eur");
  await bindsInText(["map", "int", ["bool"]], "v[7]=on&v[7]=off", new Map([[7, [true, false]]]));
  await bindsInText(["record", "int clearable"], "v[a]=&v[b]=1", { a: null, b: 1 });
  await assertRefuses(["json record", "int"], jsonBody({ a: null }), "type a");
  assert.deepEqual(bindValue(new Map([[1, { n: "2" }]]), ["record", "int", { n: "int" }]), {
    1: { n: 2 },
  });
  const { x } = await createBinder().bind(new Request("http://localhost/?__proto__[a]=1"), {
    x: ["query record", { a: "int" }],
  });
  assert.deepEqual([Object.keys(x), Object.getPrototypeOf(x)], [["__proto__"], Object.prototype]);
});

const folder = {
  name: "string",
  get files() {
    return [file];
  },
};
const file = {
  get folder() {
    return ["optional", folder];
  },
};

test("shapes may hold each other, in every kind of input", async () => {
  const value = { name: "a", files: [{ folder: { name: "b", files: [] } }] };
  await assertBinds(["json", folder], jsonBody(value), value);
  await bindsInText(folder, "v.name=a&v.files[0].folder.name=b", value);
  await assertBinds(
    ["body", folder],
    xmlBody("<name>a</name><files><folder name='b'/></files>"),
    value,
  );
  assert.deepEqual(bindValue(value, folder), value);
});

test("limits.depth bounds recursion alike in JSON, forms and a program's values", async () => {
  const chain = {
    n: "int optional",
    get next() {
      return ["optional", chain];
    },
  };
  const binder = createBinder({ limits: { depth: 4 } });
  const json = (depth) => (depth > 1 ? { next: json(depth - 1) } : { n: 1 });
  for (const [depth, codes] of [
    [4, undefined],
    [5, ["limit"]],
  ]) {
    for (const sent of [jsonBody(json(depth)), formBody(`${"next.".repeat(depth - 1)}n=1`)]) {
      const { error } = await binder.safeBind(
        new Request("http://localhost/", { method: "POST", ...sent }),
        {
          v: ["body", chain],
        },
      );
      assert.deepEqual(
        error?.issues.map(({ code }) => code),
        codes,
      );
    }
  }
  const circle = {};
  circle.next = circle;
  assert.equal(validate(circle, chain)[0].code, "limit");
});

test("a shape that must hold itself is missing where it is absent, and a list does not wrap a value for ever", async () => {
  const node = {
    get next() {
      return ["nullable", node];
    },
  };
  await refusesInText(node, "v.a=1", "required v.next");
  const value = ["anyOf", "int"];
  value.push([value], ["maxItems[9]", [value]]);
  await bindsInText(value, "v[0]=1&v[1][0]=2", [1, [2]]);
  await refusesInText(value, "v=x", "type v");
});

test("nesting that cannot work is a mistake", () => {
  const fresh = () => ({
    get next() {
      return [fresh()];
    },
  });
  const endless = {
    get next() {
      return ["default[]", endless];
    },
  };
  assertMistakes([
    [["json", fresh()], /nests without end/],
    [["json", endless], /default\[\] must have at most 64 levels/],
    [["json", ["from[a]"]], /from belongs on a field of a shape/],
    [["json", ["query[a]"]], /no source/],
    [["json map", "int"], /needs the tag of its keys/],
    [["json record", "date", "int"], /use map/],
    [["json record", ["int"], "int"], /key of a record cannot be/],
    [["json", "int", "int"], /only anyOf, record and map/],
    [["json", []], /must be a tag/],
    [["json named[a b]", {}], /named takes letters/],
    [["param[v] record", "int"], /has no keys/],
  ]);
});

test("a promise inside a program's data is no object of absent keys", () => {
  const data = { owner: Promise.resolve({ id: 1 }) };
  assert.throws(
    () => bindValue(data, { owner: { id: "int optional" } }),
    /owner must be an object/,
  );
});
