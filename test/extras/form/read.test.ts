import assert from "node:assert/strict";
import { test } from "node:test";
import { z } from "zod";
import { createForm } from "../../../src/extras/form/index.ts";
import { bindValue, createBinder } from "../../../src/index.ts";
import { formBody, jsonBody, request } from "../../support.ts";
import { errorsOf, nodesOf, typed } from "./support.ts";

const read = (shape, text, options) => createForm(shape, options).read(typed(text));
const valueOfForm = async (shape, text) => {
  const { value, issues } = await read(shape, text);
  return issues ?? value;
};

function formData(entries) {
  const data = new FormData();
  for (const [name, value] of entries) data.append(name, value);
  return data;
}

test("an item that is blank, unticked or at its default is left out", async () => {
  const shape = {
    rows: [
      "maxItems[1]",
      [{ sku: "trim", qty: "int default[1]", on: "bool default[true]", tags: "string[]" }],
    ],
  };
  const blank = "rows[0].sku=+&rows[0].qty=01&rows[0].on=on&rows[0].tags[0]=&rows[1].qty=";
  const { value, state } = await read(shape, `${blank}&rows[2].sku=A`);
  assert.deepEqual(value, { rows: [{ sku: "A", qty: 1, on: false, tags: [] }] });
  assert.deepEqual(
    state.fields.rows.items.map(({ name }) => name),
    ["rows[0]"],
  );
  for (const touched of ["qty=2", "on=maybe", "tags[0]=a", "qty[gte]=1"])
    assert.equal((await read(shape, `rows[0].${touched}`)).ok, false, touched);
});

test("a tuple keeps each item in its place", async () => {
  const { state } = await read({ at: "int[2]" }, "at[0]=&at[1]=5");
  assert.deepEqual(
    state.fields.at.items.map(({ value }) => value),
    ["", "5"],
  );
  assert.deepEqual(Object.keys(errorsOf(state)), ["at[0]"]);
  assert.deepEqual(await valueOfForm({ at: "int[2] optional" }, "at[0]=&at[1]="), {
    at: undefined,
  });
});

test("boxes and lists can be emptied, under a default and under partial", async () => {
  const shape = { on: "bool default[true]", tags: "string[] default[a]", more: { on: "bool" } };
  const emptied = { on: false, tags: [], more: { on: false } };
  assert.deepEqual(await valueOfForm(shape, ""), emptied);
  assert.deepEqual(
    await valueOfForm(["partial", { ...shape, files: "File[]", n: "int" }], "n="),
    emptied,
  );
  assert.deepEqual(await valueOfForm({ xs: "int[] optional minItems[1]" }, "xs[0]="), {
    xs: undefined,
  });
  const { state } = await read({ on: "bool required", xs: "int[] required" }, "xs[0]=");
  assert.deepEqual(errorsOf(state), { on: ["is required"], xs: ["is required"] });
});

test("each issue stands on the nearest node, and keeps the name that was sent", async () => {
  const shape = [
    "closed",
    {
      rows: ["unique", [{ qty: "from[n] int" }]],
      days: "string[] enum[a]",
      ns: z.array(z.number()),
      at: { x: "int" },
    },
  ];
  const { state, issues } = await read(
    shape,
    "rows[3].n=&rows[7].n=x&days=a&days=b&ns[0]=&ns[1]=x&at.x=1&at.y=1&other=1",
  );
  assert.deepEqual(Object.keys(errorsOf(state)), ["", "rows[0].n", "days", "ns[0]", "at"]);
  assert.deepEqual([issues[0].name, issues[0].path], ["rows[7].n", ["rows", 0, "qty"]]);
});

test("check runs on a valid form, and its issues stand on their inputs", async () => {
  const check = async ({ rows }) =>
    rows[0].qty > 1 && [{ path: ["rows", 0, "qty"], message: "is sold out" }, "Try later"];
  const { state, issues } = await read({ rows: [{ qty: "from[n] int" }] }, "rows[0].n=2", {
    check,
  });
  assert.deepEqual(errorsOf(state), { "": ["Try later"], "rows[0].n": ["is sold out"] });
  assert.deepEqual([issues[0].name, issues[0].source], ["rows[0].n", "query"]);
});

test("a user's functions run once for a value, and never for a blank form", async () => {
  const calls = [];
  const counted = (name, result) => (value) => calls.push(name) && result(value);
  const binder = createBinder({
    converters: { code: counted("convert", String) },
    transforms: { tidy: (text) => (text ? counted("transform", String)(text) : text) },
    rules: { free: { test: counted("rule", async () => false) } },
    messages: { required: "Fill this in" },
  });
  const form = createForm(
    { rows: [{ a: "code", b: "tidy enum[x]", c: "string" }], on: "bool free" },
    { binder },
  );
  form.show();
  assert.deepEqual(calls, []);
  const { state } = await form.read(typed("rows[0].a=1&rows[0].b=x"));
  assert.deepEqual(calls.sort(), ["convert", "rule", "transform"]);
  assert.deepEqual(errorsOf(state)["rows[0].c"], ["Fill this in"]);
});

test("a secret is in no state and no message", async () => {
  const shape = {
    pin: "secret len[4] default[s3cr]",
    codes: "string[] secret",
    card: ["secret", { number: "string" }],
    json: ["asJson", { key: "secret" }],
    word: [
      "secret lower",
      z.string().refine(() => false, { error: ({ input }) => `${input} is weak` }),
    ],
  };
  const form = createForm(shape);
  const sent = {
    pin: "s3cr3t",
    "codes[0]": "s3cr",
    "card.number": "s3cr",
    json: '{"key":"s3cr"}',
    word: "S3C",
  };
  const result = await form.read(typed(sent));
  assert.deepEqual(errorsOf(result.state).pin, ["must have exactly 4 characters"]);
  const shown = form.show({ codes: ["s3cr"], card: { number: "s3cr" }, json: { key: "s3cr" } });
  const checked = await read({ a: "secret" }, "a=s3cr", { check: ({ a }) => `${a} is taken` });
  assert.doesNotMatch(JSON.stringify([result, shown, checked]), /s3c/i);
  const weak = await read({ a: "secret" }, "a=a", { check: () => "That password is weak" });
  assert.deepEqual(weak.state.errors, ["That password is weak"]);
});

test("secret gives way to a user's word", () => {
  const binder = createBinder({ transforms: { secret: (text) => text.toUpperCase() } });
  assert.equal(createForm({ a: "secret" }, { binder }).show({ a: "x" }).fields.a.value, "x");
  assert.equal(binder.bindValue("x", "secret"), "X");
  assert.equal(bindValue("x", "secret"), "x");
});

test("names such as __proto__ are harmless", async () => {
  const form = createForm([
    "open",
    { proto: "from[__proto__] optional", toString: "int", rows: [{ a: "string" }] },
  ]);
  const { state } = await form.read(
    typed("__proto__=a&__proto__[x]=1&constructor[prototype][x]=1&rows[__proto__][a]=1"),
  );
  assert.deepEqual(
    [state.fields.proto.value, state.fields.toString.errors],
    ["a", ["is required"]],
  );
  const errors = JSON.parse('{"__proto__":"one","constructor":"two","rows.length":"three"}');
  const marked = form.withErrors(form.show(), errors);
  assert.deepEqual(errorsOf(marked), JSON.parse('{"":["two","three"],"__proto__":["one"]}'));
  for (const name of ["__proto__", "rows.__proto__", "rows[length]", "rows[-1]", "constructor"])
    assert.deepEqual(form.edit(state, { add: name, remove: name }), state);
  assert.equal({}.x, undefined);
});

test("a state's size is in step with what was sent, within limits", async () => {
  const shape = { rows: [{ ids: "int[]" }] };
  const [near, far] = await Promise.all(
    ["1", "9".repeat(30)].map((index) => read(shape, `rows[${index}].ids[${index}]=x`)),
  );
  assert.deepEqual(far.state, near.state);

  const limits = { keys: 5, body: 100, files: 1, upload: 3 };
  const form = createForm({ ...shape, files: "File[]" }, { limits });
  const file = (text) => ["files", new File([text], "a")];
  for (const [source, limit, status] of [
    [typed("rows[0].ids=1,2,3,4,5,6"), "keys", 400],
    [typed("a&b&c&d&e&f"), "keys", 400],
    [typed(`a=${"x".repeat(100)}`), "body", 413],
    [formData([file("a"), file("b")]), "files", 400],
    [formData([file("abcd")]), "upload", 413],
    [request(formBody(`a=${"x".repeat(100)}`)), "body", 413],
    [request("?a&b&c&d&e&f"), "keys", 400],
  ]) {
    const result = await form.read(source);
    assert.equal(result.status, status);
    assert.match(result.state.errors[0], new RegExp(`limits.${limit}`));
    assert.equal(nodesOf(result.state).length, nodesOf(form.show()).length);
  }
});

test("a body that cannot be read is an error of the form", async () => {
  const form = createForm({ a: "string" });
  const { status, state } = await form.read(request(jsonBody({ a: "x" })));
  assert.deepEqual([status, Object.keys(errorsOf(state))], [415, [""]]);
  assert.deepEqual(errorsOf((await form.read(request(formBody("a=%ff")))).state), {
    a: ["must be valid UTF-8"],
  });
  await assert.rejects(form.read({ a: "x" }), TypeError);
});

test("files are read from a request and from FormData, and are in no state", async () => {
  const form = createForm([
    "closed",
    { title: "string", rows: [{ scan: "File max[3]", note: "optional" }] },
  ]);
  const empty = new File([], "", { type: "application/octet-stream" });
  const sent = (content) =>
    formData([
      ["$ACTION_ID_1", ""],
      ["$ACTION_1:0", "{}"],
      ["title", "a"],
      ["rows[0].scan", empty],
      ["rows[0].note", ""],
      ["rows[1].scan", new File([content], "scan.png")],
    ]);
  for (const wrap of [(body) => body, (body) => request({ body })]) {
    const { value, state } = await form.read(wrap(sent("abc")));
    assert.deepEqual([value.rows.length, await value.rows[0].scan.text()], [1, "abc"]);
    assert.doesNotMatch(JSON.stringify(state), /scan\.png|abc/);
    assert.deepEqual(Object.keys(errorsOf((await form.read(wrap(sent("abcd")))).state)), [
      "rows[0].scan",
    ]);
    const misplaced = await form.read(wrap(formData([["title", new File(["abc"], "a")]])));
    assert.deepEqual([misplaced.state.fields.title.value, misplaced.ok], ["", false]);
  }
});
