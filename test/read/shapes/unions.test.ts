import assert from "node:assert/strict";
import { test } from "node:test";
import { z } from "zod";
import { bindValue, createBinder } from "../../../src/index.ts";
import {
  assertBinds,
  assertRefuses,
  errorOfField,
  formBody,
  jsonBody,
  withHeaders,
} from "../../support.ts";
import { assertMistakes, bindsInText, refusesInText, xmlBody } from "./support.ts";

const methods = {
  card: { number: "digits len[4]" },
  cash: {},
  bank: ["closed", { iban: "upper" }],
};
const payment = ["by[method]", methods];

test("by reads its key, and then only that branch", async () => {
  const card = { method: "card", number: "0042" };
  await assertBinds(["json", payment], jsonBody({ ...card, iban: 5 }), card);
  await bindsInText(payment, "v[iban]=&v[number]=00-42&v[method]=card", card);
  await assertBinds(
    ["body[v]", payment],
    xmlBody('<v method="card"><number>0042</number></v>'),
    card,
  );
  assert.deepEqual(bindValue({ method: "bank", iban: "de" }, payment), {
    method: "bank",
    iban: "DE",
  });
  await assertRefuses(
    ["json", payment],
    jsonBody({ method: "bank", iban: "x", bic: "y" }),
    "unknown bic",
  );
  await refusesInText(payment, "v[number]=1", "required v.method");
  await refusesInText(payment, "v[method]=constructor", "enum v.method");
  await assertRefuses(["json[v]", payment], jsonBody({ v: "card" }), "type v");
});

test("the key of a by has a type and transforms, and its branches may be unions", async () => {
  await bindsInText(["by[n] int", { 1: {}, 2: { a: "bool" } }], "v.n=02", { n: 2, a: false });
  await assertRefuses(["json by[n] int", { 1: {} }], jsonBody({ n: "1" }), "type n");
  await bindsInText(["by[method] anyCase", methods], "v.method=CASH", { method: "cash" });
  await bindsInText(
    ["by[on] bool", [{ true: { n: "int" }, false: {} }]],
    "v[0].on=0&v[0].on=1&v[0].n=1&v[1].n=",
    [{ on: true, n: 1 }, { on: false }],
  );
  const event = ["closed by[type]", { paid: payment, left: {} }];
  await bindsInText(event, "v.type=paid&v.method=cash", { type: "paid", method: "cash" });
  await bindsInText(["optional", payment], "v.method=&v.number=", undefined);
});

test("anyOf takes the first option that gives no issue", async () => {
  const limit = ["anyOf", "int max[9]", "enum[all]", "number"];
  for (const [text, value] of [
    ["7", 7],
    ["all", "all"],
    ["70.5", 70.5],
  ]) {
    await bindsInText(limit, `v=${text}`, value);
    await assertBinds(["header[v]", limit], withHeaders({ v: text }), value);
    await assertBinds(["body[v]", limit], xmlBody(`<v>${text}</v>`), value);
  }
  await assertBinds(["json", [["anyOf", "int", "bool", "string"]]], jsonBody(["1", 1, true]), [
    "1",
    1,
    true,
  ]);
  assert.deepEqual(bindValue([5, "5"], [["anyOf", "string", "int"]]), [5, "5"]);
  await bindsInText(["trim anyOf", "int", "string"], "v=+a", "a");
});

test("shapes are tried from the one that declares most of the keys sent", async () => {
  const place = ["anyOf", { id: "int" }, ["record", "string"], { id: "int", berth: "int" }];
  await bindsInText(place, "v.id=1&v.berth=2", { id: 1, berth: 2 });
  await bindsInText(place, "v.id=x", { id: "x" });
  await bindsInText(["anyOf", { a: "int optional" }, { a: { gte: "int" } }], "v[a][gte]=1", {
    a: { gte: 1 },
  });
});

test("in text, repeated values go to a list, and a value with keys beside it fits nothing", async () => {
  await bindsInText(["anyOf", "int", ["int"]], "v=1", 1);
  await bindsInText(["anyOf", "int", ["int"]], "v[]=1", [1]);
  await bindsInText(["anyOf", "string", { a: "optional" }, ["int"]], "v=1&v=2", [1, 2]);
  await bindsInText(["anyOf", "int", "bool"], "v=1&v=2", 1);
  await refusesInText(["anyOf", "string", ["int"]], "v=1&v=x", "type v[1]");
  await refusesInText(["anyOf", "int", { gte: "int" }], "v=1&v[gte]=2", "type v");
  await refusesInText(["maxItems[1] anyOf", "int", ["int"]], "v=1&v=2", "maxItems v");
});

test("an absent union follows its first tag, and null is kept if an option takes it", async () => {
  await refusesInText(["anyOf", "bool", "int[] default[1]"], "w=1", "required v");
  await bindsInText(["default[now] anyOf", "int", "enum[now]"], "v=", "now");
  await assertBinds(["json[v] anyOf", "int", "string nullable"], jsonBody({ v: null }), null);
  await assertRefuses(["json[v] anyOf", "int", "string"], jsonBody({ v: null }), "required v");
});

test("where none fits, the only option of the value's kind speaks, or one issue names them all", async () => {
  const field = ["json[v] anyOf", "int", "enum[now]", { gte: "int", lte: "int" }];
  await assertRefuses(field, jsonBody({ v: { gte: "x" } }), "type v.gte", "required v.lte");
  const { message } = await errorOfField(field, jsonBody({ v: "soon" }));
  assert.equal(
    message,
    "v must be an integer, or a string that must be now, or an object with gte, lte",
  );
});

test("an option with a rule that waits fits only once that has passed", async () => {
  const binder = createBinder({
    rules: { known: { test: async (id) => id === 7, message: "is unknown" } },
  });
  const field = ["query[v]", [["anyOf", "int known", "string"]]];
  await assertBinds(field, { url: "?v=7&v=8", binder }, [7, "8"]);
});

test("unions that nest or recur read each value a bounded number of times", async () => {
  let reads = 0;
  const binder = createBinder({ rules: { counted: { test: () => ++reads > 0, message: "" } } });
  const withInner = (inner) => [
    "anyOf",
    ...["x", "y", "z"].map((key) => ({
      n: "int counted",
      get next() {
        return ["optional", inner()];
      },
      [key]: "int",
    })),
  ];
  const recursive = withInner(() => recursive);
  const nested = Array.from({ length: 30 }).reduce((inner) => withInner(() => inner), "int");
  const DEPTH = 25;
  const json = Array.from({ length: DEPTH }).reduce(
    (next) => ({ n: 1, next, x: "bad", y: "bad", z: 1 }),
    undefined,
  );
  const keys = Array.from({ length: DEPTH }, (_, level) => `v${".next".repeat(level)}.n=1`).join(
    "&",
  );
  for (const field of [recursive, nested]) {
    for (const [sent, isValid] of [
      [jsonBody({ v: json }), true],
      [formBody(keys), false],
    ]) {
      reads = 0;
      const { ok } = await binder.safeBind(
        new Request("http://localhost/", { method: "POST", ...sent }),
        {
          v: ["body[v]", field],
        },
      );
      assert.equal(ok, isValid);
      assert.ok(reads >= DEPTH && reads <= 10 * DEPTH, `${reads} reads`);
    }
  }
});

test("a union that cannot work is a mistake", () => {
  const itself = ["anyOf", "int"];
  itself.push(itself);
  assertMistakes([
    [["json by[k]", {}], /at least one branch/],
    [["json by[k]", { a: "int" }], /a: a branch of by must be a shape/],
    [["json by[k] int", { a: {} }], /"a" is not an integer/],
    [["json by[k] int", { 1: {}, "01": {} }], /same key/],
    [["json by[k] date", { "2026-01-01": {} }], /key of by must be/],
    ["json by[k]", /by needs a shape/],
    ["json anyOf", /needs its options/],
    [["json int anyOf", "int"], /takes no type/],
    [["json anyOf", "int", "itn"], /option 2: unknown word/],
    [["json unique anyOf", "int", "string"], /unique needs a list/],
    [["json", itself], /one of its own options/],
    [["header[v]", payment], /has no keys; add asJson/],
    [["cookie[v] anyOf", "int", { a: "int" }], /has no keys/],
  ]);
});

test("a branch may declare the key of its by, but not as something else", async () => {
  await bindsInText(["by[k]", { a: { k: "enum[a]" } }], "v.k=a", { k: "a" });
  assertMistakes([
    [["json by[k]", { a: { k: "from[type]" } }], /a: k: .* write by\[type\]/],
    [["json by[k]", { 1: { k: "int" } }], /must have the type string/],
    [["json by[k] int", { 1: { k: {} } }], /must have the type int/],
    [["json by[k]", { a: ["by[k]", { b: {} }] }], /cannot choose again/],
  ]);
});

test("keys in a header or a cookie are a mistake however deep in a list they are declared", async () => {
  const items = [payment, ["record", "int"], ["anyOf", { a: "int" }, "int"], ["partial", {}]];
  assertMistakes(items.map((item) => [["header[v]", [item]], /has no keys/]));
  assertMistakes([[["cookie[v] clearable", { a: "int" }], /has no keys/]]);
  await assertBinds(
    ["header[v] anyOf", "int", [["asJson", { a: "int" }]]],
    withHeaders({ v: '{"a":1}' }),
    [{ a: 1 }],
  );
});

test("a shape in a union does not drop the text of an XML element", async () => {
  const sent = xmlBody('<v unit="kg">5</v>');
  await assertRefuses(["body[v] anyOf", "int", { gte: "int optional" }], sent, "type v");
  await assertBinds(
    ["body[v] anyOf", { unit: "string" }, { unit: "string", n: "from[#text] int" }],
    sent,
    { unit: "kg", n: 5 },
  );
});

test("null is kept by an option whose schema takes it", async () => {
  const sent = jsonBody({ v: null });
  for (const tag of ["json[v] anyOf", "json[v] coerce anyOf"]) {
    await assertBinds([tag, "int", z.object({}).nullable()], sent, null);
    await assertRefuses([tag, "int", z.string().optional()], sent, "required v");
  }
});

test("keys further in decide between lists of shapes, and between shapes that tie", async () => {
  const [short, long] = [{ id: "int" }, { id: "int", berth: "int" }];
  const boat = { id: 1, berth: 2 };
  for (const [field, value, keys] of [
    [["anyOf", [short], "int[]", [long]], [boat], "v[0].id=1&v[0].berth=2"],
    [["anyOf", { at: short }, { at: long }], { at: boat }, "v.at.id=1&v.at.berth=2"],
    [["anyOf", { at: [short] }, { at: [long] }], { at: [boat] }, "v.at[0].id=1&v.at[0].berth=2"],
  ]) {
    await bindsInText(field, keys, value);
    await assertBinds(["json", field], jsonBody(value), value);
    const route = createBinder().handler({}, () => value, { returns: { 200: field } });
    assert.deepEqual(await (await route(new Request("http://localhost/"))).json(), value);
  }
});

test("keys that another field reads leave a union of scalars absent", async () => {
  const size = ["anyOf optional", "int", "enum[all]"];
  const shape = { size, least: "from[size.gte] int optional" };
  await bindsInText(shape, "v.size.gte=1", { size: undefined, least: 1 });
  await refusesInText(shape, "v.size.lte=1", "type v.size");
});

test("where lists are options, the issue says what each holds", async () => {
  const { message } = await errorOfField(
    ["json[v] anyOf", "bool[]", "int[]"],
    jsonBody({ v: [""] }),
  );
  assert.match(message, /each item is true or false, or a list in which each item is an integer$/);
});

test("an issue of check has the wire name of the branch that was sent", async () => {
  const branches = { a: { x: "from[in_a] int" }, b: { x: "from[in_b] int" } };
  const plan = createBinder().compile(
    { v: ["query[v] by[k]", [branches]] },
    { check: () => ({ path: ["v", 0, "x"], message: "is taken" }) },
  );
  const { error } = await plan.safeBind(new Request("http://localhost/?v[0].k=b&v[0].in_b=1"));
  assert.equal(error.message, "v[0].in_b is taken");
});

test("under coerce, [] is an empty record where no option is a list", async () => {
  await assertBinds(["json coerce anyOf", "string", "record[int]"], jsonBody([]), {});
  await assertBinds(["json coerce anyOf", "record[int]", "int[]"], jsonBody([]), []);
});
