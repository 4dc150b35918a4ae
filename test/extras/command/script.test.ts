// What a written client's script holds, and what stops the command.
import assert from "node:assert/strict";
import { test } from "node:test";
import { z } from "zod";
import { clientDeclarations } from "../../../src/extras/command/client/declarations.ts";
import { formats } from "../../../src/extras/format/index.ts";
import { compile, createBinder } from "../../../src/index.ts";
import ts from "../../compat/node_modules/typescript/lib/typescript.js";
import { asData, bothClients, scriptFor, sentBy } from "./written.ts";

const at = { method: "POST", path: "/" };
const count = (text, piece) => text.split(piece).length - 1;

test("it imports nothing, evaluates no text, and holds no rule, schema or doc", () => {
  const descriptor = {
    a: "query[a] enum[unseen] default[unseen] doc[unseen]",
    b: ["json[b]", { c: "pattern[unseen] example[unseen]", d: z.literal("unseen") }],
    e: ["json[e] anyOf", { kind: "enum[seen]", at: "date" }, { kind: "enum[other]", at: "string" }],
    f: ["json[f] anyOf", "int", "enum[unseen]"],
    now: () => "unseen",
  };
  const script = scriptFor({
    call: compile(descriptor, { ...at, openapi: { summary: "unseen" } }),
  });
  assert.doesNotMatch(script, /unseen|\bimport\b|\brequire\(|\beval\b|\bFunction\b/);
  assert.match(script, /"seen"/);
});

test("it leaves out the parts that an API does not use", () => {
  const parts = /boundary|ndjson|BigInt|"cookie"|page-size|filename/;
  assert.doesNotMatch(
    scriptFor({ call: compile({ a: "json[a]" }, { ...at, returns: { 200: "int" } }) }),
    parts,
  );
  assert.match(
    scriptFor({ call: compile({ a: "file[a]" }, { ...at, returns: { 200: "int" } }) }),
    parts,
  );
});

test("names and keys stay text", async () => {
  const names = [
    '"+(globalThis.ran=1)+"',
    `'\`$&\${globalThis.ran=1}\``,
    "*/\n\u2028</script>\\",
    "constructor",
    "$0",
    "\ud800",
  ];
  for (const name of names) {
    const branches = { [name.replace(/\s/g, "")]: {} };
    const shape = { [name]: "int", by: ["by[kind]", branches] };
    const call = compile(
      { [name]: ["json", shape] },
      { method: "POST", path: "/a'b\"`$", returns: { 200: shape } },
    );
    const plans = { call, [name]: call, ["__proto__"]: call };
    const { full, light } = await bothClients(plans);
    const value = { [name]: 1, by: { kind: Object.keys(branches)[0] } };
    const [expected, sent] = [
      await sentBy(full, { [name]: value }),
      await sentBy(light, { [name]: value }),
    ];
    assert.deepEqual(await asData(sent.request), await asData(expected.request));
    const api = light({ baseUrl: "http://localhost", fetch: () => Response.json(value) });
    assert.deepEqual(Object.keys(api), Object.keys(plans));
    assert.deepEqual((await api[name]()).body, value);
    assert.doesNotMatch(scriptFor(plans), /<\/script|\u2028/);

    const types = ts.createSourceFile("api.d.ts", clientDeclarations([name], name), 99);
    assert.deepEqual([types.parseDiagnostics, types.statements.length], [[], 4]);
    assert.equal(types.statements[2].type.types[0].literal.text, name);
  }
  assert.equal(globalThis.ran, undefined);
});

test("of 1,000 operations over linked shapes, each shape is written once", async () => {
  const shapes = Array.from({ length: 200 }, (_, index) => ({
    [`only${index}x`]: "date",
    get next() {
      return ["optional", shapes[(index + 1) % shapes.length]];
    },
  }));
  const plans = Array.from({ length: 1000 }, (_, index) => {
    const shape = shapes[index % shapes.length];
    const descriptor = {
      id: "param[id] int",
      value: [index % 3 ? "json" : "query[v] optional", shape],
    };
    return [
      `call${index}`,
      compile(descriptor, {
        method: "PUT",
        path: `/a${index}/:id`,
        returns: { 200: [shape], 201: ["nullable", shape] },
      }),
    ];
  });
  const script = scriptFor(Object.fromEntries(plans));
  assert.deepEqual(new Set(shapes.map((_, index) => count(script, `only${index}x`))), new Set([1]));
});

test("a field that needs the binder stops it, by name", () => {
  const binder = createBinder(formats, {
    converters: { money: (text) => text },
    sources: { session: () => "a" },
  });
  const stops = [
    [{ a: "query[a] date format[dd.MM.yyyy]" }, /call: a has a format/],
    [{ a: { b: ["json", { c: "number locale[de]" }] } }, /call: a.b.c has a format/],
    [{ a: "query[a] date tz[Asia/Tokyo]" }, /call: a has a format/],
    [{ a: "query[a] money[]" }, /call: a has the type money/],
    [{ a: "session[a]" }, /call: a has the source session/],
    [
      { a: ["query[a] anyOf", "int", "string"] },
      /call: a is a union whose options overlap in text/,
    ],
    [{ a: ["header[a] anyOf", "int", "int[]"] }, /overlap in text/],
    [{ a: ["json[a] anyOf", "date min[2000-01-01]", "unix"] }, /told apart only by rules/],
    [{ a: ["json[a] anyOf", z.string(), "date"] }, /told apart only by rules or schemas/],
  ];
  for (const [descriptor, message] of stops) {
    const write = () => scriptFor({ call: binder.compile(descriptor, at) });
    assert.throws(write, message);
    assert.throws(write, /tagbind\/client/);
  }
  assert.throws(
    () => scriptFor({ call: binder.compile({}, { ...at, returns: { 200: { a: "money" } } }) }),
    /call: returns.200.a has/,
  );

  const passes = [
    { a: "query[a] date", b: "key[b] money" },
    { a: ["query[a] anyOf", "int min[1]", "enum[all]"] },
    { a: ["query[a] anyOf", "uuid", "string"] },
    { a: ["query[a] anyOf", "string", "string[]"] },
    { a: ["json[a] anyOf", { email: "email" }, { phone: "min[5]" }] },
    { a: ["json[a] anyOf", "int min[1]", "number", "email"] },
    { a: ["json[a] anyOf", z.string(), z.number()] },
  ];
  for (const descriptor of passes)
    assert.match(scriptFor({ call: binder.compile(descriptor, at) }), /createClient/);
});
