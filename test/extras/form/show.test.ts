import assert from "node:assert/strict";
import { test } from "node:test";
import { z } from "zod";
import { attributes, createForm } from "../../../src/extras/form/index.ts";
import { formats } from "../../../src/extras/format/index.ts";
import { createBinder, DescriptorError, derive, html } from "../../../src/index.ts";
import { binder } from "./generated.ts";
import { inputsOf, submitted } from "./support.ts";

const nodeOf = (field, value) => createForm({ x: field }, { binder }).show({ x: value }).fields.x;

const ATTRIBUTES = [
  ["string", { type: "text", required: true }],
  ["optional range[2,5]", { type: "text", minLength: 2, maxLength: 5 }],
  [
    "optional gt[2] lt[5] alpha",
    { type: "text", minLength: 3, maxLength: 4, pattern: "^[A-Za-z]+$" },
  ],
  ["optional trim range[2,5] alpha", { type: "text" }],
  ["optional lat", { type: "text" }],
  ["optional email max[9]", { type: "email", maxLength: 9 }],
  ["optional secret email", { type: "password" }],
  ["optional secret int min[3]", { type: "password" }],
  ["optional int", { type: "number" }],
  ["optional uint", { type: "number", min: "0" }],
  ["optional int8 multipleOf[10]", { type: "number", min: "-120", max: "120", step: "10" }],
  ["optional int64 range[0,9223372036854775806]", { type: "number", min: "0" }],
  ["optional number gt[0] max[2.5]", { type: "number", max: "2.5", step: "any" }],
  ["optional decimal scale[2] min[0.50]", { type: "number", min: "0.50", step: "0.01" }],
  ["optional number locale[de] min[0]", { type: "text" }],
  ["optional isoDate lt[2026-03-01]", { type: "date", max: "2026-02-28" }],
  ["optional isoDate format[yyyy-MM-dd]", { type: "text" }],
  ["optional isoTime min[09:00]", { type: "time", min: "09:00:00", step: "any" }],
  [
    "optional date tz[Asia/Tokyo] max[2026-03-01T00:00Z]",
    { type: "datetime-local", max: "2026-03-01T09:00", step: "any" },
  ],
  ["optional url max[30]", { type: "text" }],
  ["bool", { type: "checkbox" }],
  ["bool default[true] equal[true]", { type: "checkbox", required: true }],
  ["bool required", { type: "checkbox", required: true }],
  ["File accept[image/*,.PDF] max[1MB]", { type: "file", accept: "image/*,.pdf", required: true }],
  ["File[]", { type: "file", multiple: true }],
  ["string[] enum[a,b] minItems[1]", { type: "text", multiple: true, required: true }],
  ["string[] enum[a,b] minItems[1] optional", { type: "text", multiple: true }],
  ["nullable", { type: "text" }],
  [z.number(), { type: "number", step: "any", required: true }],
  [z.string().optional(), { type: "text" }],
  [z.string().catch("x"), { type: "text" }],
  [z.literal(true), { type: "checkbox", required: true }],
  [z.array(z.file()), { type: "file", multiple: true }],
];

test("a tag gives the attributes that it implies exactly, and no others", () => {
  for (const [field, expected] of ATTRIBUTES)
    assert.deepEqual(nodeOf(field).attributes, { name: "x", ...expected }, String(field));
});

test("required stands only where no valid form has the input blank", () => {
  const part = { a: "string" };
  const state = createForm({
    needed: part,
    optional: ["optional", part],
    nullable: ["nullable", part],
    patch: ["partial", part],
    rows: ["minItems[1]", [part]],
    pay: ["by[kind]", { card: part }],
    other: "requiredWith[needed]",
  }).show({ rows: [{}] });
  const required = inputsOf(state).filter(({ attributes }) => attributes.required);
  assert.deepEqual(
    required.map(({ name }) => name),
    ["needed.a", "pay.kind"],
  );
});

test("a by has its key as a choice, and the fields of all its branches", () => {
  const form = createForm([
    "by[kind]",
    {
      card: { n: "int default[1] max[5]", size: "enum[s]", last4: "len[4]" },
      bank: ["by[country]", { de: { n: "int default[2] max[5] min[0]", size: "enum[m]" }, fr: {} }],
    },
  ]);
  const { fields } = form.show({ kind: "bank", country: "de" });
  assert.deepEqual(Object.keys(fields), ["kind", "n", "size", "last4", "country"]);
  assert.deepEqual(fields.kind.options, [
    { value: "", selected: false },
    { value: "card", selected: false },
    { value: "bank", selected: true },
  ]);
  assert.deepEqual(
    [fields.n.value, fields.n.attributes],
    ["2", { name: "n", type: "number", max: "5" }],
  );
  assert.deepEqual(
    fields.size.options.map(({ value }) => value),
    ["", "s", "m"],
  );
});

test("a field that no fixed inputs stand for is refused by its name", () => {
  const tree = {
    get children() {
      return [tree];
    },
  };
  const list = z.lazy(() => z.array(list));
  const branches = (a, b) => ({ x: ["by[kind]", { a: { k: a }, b: { k: b } }] });
  for (const [shape, message] of [
    [{ x: "record[int]" }, /^x: .* a record/],
    [{ x: [{ y: ["map", "int", "int"] }] }, /^x: y: .* a map/],
    [{ x: tree }, /^x: .* holds itself/],
    [{ x: ["anyOf", "int", { a: "int" }] }, /^x: .* anyOf/],
    [{ x: z.object({}) }, /^x: .* schema of objects/],
    [{ x: z.array(z.union([z.string(), z.object({})])) }, /^x: .* schema of objects/],
    [{ x: list }, /^x: .* schema/],
    [branches("int", "string"), /^x: k: .* same type/],
    [branches("int", "int[]"), /^x: k: .* same type/],
    [branches("string", "from[other]"), /^x: k: .* same name/],
    [branches("string", "secret"), /^x: k: .* same secret/],
    [{ pin: "secret", copy: "from[pin]" }, /^pin is secret/],
    ["int", /a form is a shape/],
    [["form", {}], /no source/],
  ])
    assert.throws(
      () => createForm(shape),
      (error) => error instanceof DescriptorError && message.test(error.message),
    );
  assert.throws(() => createForm({}, { needs: { user: derive({}, () => 1) } }), DescriptorError);
  assert.throws(() => createForm({ inner: createForm({}) }), DescriptorError);
  assert.throws(() => createForm({}, { limits: { bytes: 1 } }), DescriptorError);
});

test("a value that cannot be printed is a TypeError that names its input", () => {
  const form = createForm({ rows: [{ at: "date" }] });
  assert.throws(
    () => form.show({ rows: [{ at: new Date(Number.NaN) }] }),
    /TypeError: rows\[0\]\.at/,
  );
  assert.throws(() => form.show({ rows: 7 }), /TypeError: rows must be a list/);
});

test("the locale of a request prints and reads", async () => {
  const form = createForm({ price: "number locale[auto]" }, { binder: createBinder(formats) });
  const headers = { "accept-language": "de" };
  const state = form.show({ price: 1234.5 }, new Request("http://localhost/", { headers }));
  assert.equal(state.fields.price.value, "1.234,5");
  const body = submitted(state);
  const sent = new Request("http://localhost/", { method: "POST", headers, body });
  for (const result of [await form.read(sent), await form.read(body, { locale: "de" })])
    assert.deepEqual(result.value, { price: 1234.5 });
});

test("attributes writes value or checked, and nothing that is not text", async () => {
  const written = (node) => html`<input ${attributes(node)}>`.text();
  assert.equal(
    await written(nodeOf("max[9]", `"><'&`)),
    '<input name="x" type="text" maxlength="9" required value="&quot;&gt;&lt;&#39;&amp;">',
  );
  assert.equal(await written(nodeOf("bool", true)), '<input name="x" type="checkbox" checked>');
  assert.equal(await written(nodeOf("File optional")), '<input name="x" type="file">');
  const forged = { value: "", attributes: { "><b": 1, onfocus: "x", placeholder: "a" } };
  assert.equal(await written(forged), '<input placeholder="a" value="">');
});

test("the name of otherwise is no option where the key cannot read it", () => {
  const { fields } = createForm(["by[v] int otherwise[newer]", { 1: {}, newer: {} }]).show();
  assert.deepEqual(
    fields.v.options.map(({ value }) => value),
    ["", "1"],
  );
});

test("a spare item at its default branch is blank, though another branch reads the key", async () => {
  const branches = { card: { last4: "len[4]" }, other: { sent: "from[kind]" } };
  const form = createForm({ rows: [["by[kind] otherwise[other] default[card]", branches]] });
  const sent = "rows[0].kind=cash&rows[0].last4=&rows[1].kind=card&rows[1].last4=";
  const { value } = await form.read(new URLSearchParams(sent));
  assert.deepEqual(value, { rows: [{ kind: "other", sent: "cash" }] });
});

test("a secret enum shows none of its members", async () => {
  const form = createForm({ code: "secret enum[sesame,swordfish]" });
  const { ok, state } = await form.read(new URLSearchParams("code=sesame"));
  assert.equal(ok, true);
  assert.doesNotMatch(JSON.stringify([state, form.show()]), /sesame|swordfish/);
});

test("a by with otherwise offers its branches, and keeps a key that none of them has", async () => {
  const form = createForm(["by[kind] otherwise[other] default[card]", { card: {}, other: {} }]);
  const texts = ({ fields }) =>
    fields.kind.options.map(({ value, selected }) => value + (selected ? "*" : ""));
  assert.deepEqual(texts(form.show()), ["card*", "other"]);
  const { value, state } = await form.read(new URLSearchParams("kind=cash"));
  assert.deepEqual([value, texts(state)], [{ kind: "other" }, ["card", "other", "cash*"]]);
});
