import assert from "node:assert/strict";
import { test } from "node:test";
import { BUILT_IN_TABLES } from "../../src/binder/config.ts";
import { knownWords } from "../../src/descriptor/tag.ts";
import { EDITORS } from "./editors.ts";

const PRELUDE = `import { Hono } from "hono";
import { bindValue, compile, createBinder, derive, handler, text } from "tagbind";
import { createClient } from "tagbind/client";
import { formats } from "tagbind/format";
import { binding, handler as honoHandler, mount } from "tagbind/hono";
const binder = createBinder(formats, {
  converters: { money: () => 1 },
  rules: { mod97: { test: () => true, message: "" }, by: { test: () => true, message: "" } },
  sources: { session: () => "" },
});
const app = new Hono();
const user = derive({ token: "bearer" }, async ({ token }) => ({ name: token }));
`;

/** Code with the cursor at `^`, and all that is offered there. */
const COMPLETIONS = [
  ['compile({ a: "qu^" })', ["query", "query["]],
  ['compile({ a: "query[a] opt^" })', ["query[a] optional"]],
  ['compile({ a: "query[a] int min^" })', ["query[a] int min[", "query[a] int minItems["]],
  ['compile({ a: "json[a] int64 asN^" })', ["json[a] int64 asNumber"]],
  ['compile({ a: "query[a] uu^ optional" })', ["query[a] uuid optional"]],
  ['compile({ a: "query[a] set[uu^]" })', ["query[a] set[uuid]"]],
  ['compile({ a: "req[Re^]" })', ["req[Referer]", "req[RemoteAddr]", "req[RequestURI]"]],
  ['compile({ group: { a: "hea^" }, b: () => 1 })', ["header", "header["]],
  ['compile({ a: "pageK^" })', ["pageKeys["]],
  ['compile({ a: ["json by[k] oth^", { b: {} }] })', ["json by[k] otherwise["]],
  ['compile({ a: ["json ope^", { b: "int" }] })', ["json open", "json open["]],
  ['compile({ a: ["json open[uu^]", { b: "int" }] })', ["json open[uuid]"]],
  ['compile({ a: ["json parti^", { b: "int" }] })', ["json partial"]],
  ['compile({ a: ["json", { b: [{ c: "iso^" }] }] })', ["isoDate", "isoTime"]],
  ['compile({ a: ["json", { b: "fo^" }] })', ['unknown word "fo"']],
  ['compile({ a: ["json by[k]", { x: { b: ["anyOf", "int", ["ema^"]] } }] })', ["email"]],
  ['bindValue({}, { a: "trim low^" })', ["trim lower", "trim lowercase"]],
  ['app.get("/", binding({ a: "query[a] boo^" }), (c) => c.text(""))', ["query[a] bool"]],
  ['handler({ a: "coo^" }, (input) => input)', ["cookie", "cookie["]],
  ['derive({ a: "header[a] cre^" }, (input) => input)', ["header[a] credential"]],
  ['binder.derive({ user, a: "query[a] mone^" }, (input) => input)', ["query[a] money"]],
  ['derive({}, () => 1, { returns: { 403: "pro^" } })', ["problem"]],
  ['handler({ user, a: "query[a] boo^" }, (input) => input)', ["query[a] bool"]],
  ['honoHandler({ a: "query[a] boo^" }, (input) => input, { needs: { user } })', ["query[a] bool"]],
  ['binder.compile({ a: "query[a] mo^" })', ["query[a] mod97", "query[a] money"]],
  ['binder.compile({ a: "ses^" })', ["session", "session["]],
  ['binder.compile({ a: ["json", { b: "date loc^" }] })', ["date locale["]],
  ['compile({}, { returns: { 200: { a: "uu^" } } })', ["uuid"]],
  ['handler({}, () => text(""), { returns: { 404: "pro^" } })', ["problem"]],
  ['binding({}, { returns: { 200: ["stream", { a: "int opt^" }] } })', ["int optional"]],
  ['binder.compile({}, { returns: { 200: ["mon^"] } })', ["money"]],
  ['mount(app, { a: "coo^" }, (input) => input)', ["cookie", "cookie["]],
  [
    'handler({}, () => ({ kind: "^" }), { returns: { 200: { kind: "enum[van,bus]" } } })',
    ["van", "bus"],
  ],
];

/** Code with the cursor at `^`, and the type that is shown there. */
const ORDER = `{ id: "param[id] int", tags: "query[t] enum[a] optional",
  body: ["json", { pay: ["by[k]", { x: {} }], n: ["int"], to: ["partial", { zip: "trim" }], m: ["open", {}] }] }`;
const SHOWN = `{ id: number; tags: "a" | undefined;
  body: { pay: { k: "x"; }; n: number[]; to: { zip?: string | undefined; }; m: { [x: string]: unknown; }; }; }`;
const HOVERS = [
  [`app.post("/", binding(${ORDER}), (c) => c.json(c.var.in^put))`, SHOWN],
  [
    `app.post("/", binding(compile(${ORDER})), (c) => { const in^put = c.get("input"); return c.text(""); })`,
    SHOWN,
  ],
  [`app.post("/", honoHandler(${ORDER}, (in^put) => {}))`, SHOWN],
  [`handler(${ORDER}, (in^put) => {})`, SHOWN],
  [
    'handler({ n: "query[n] int" }, (in^put) => {}, { needs: { user } })',
    "{ n: number; user: { name: string; }; }",
  ],
  [`handler(${ORDER}, (in^put) => 1, { returns: { 200: "int" } })`, SHOWN],
  [
    `createClient({ a: compile({}, { returns: { 200: { at: "date", n: ["int64"] } } }) }, { baseUrl: "" })
      .a().then((result) => { if (result.ok) { const in^put = result.body; } })`,
    "{ at: Date; n: bigint[]; }",
  ],
  [
    `binder.handler({ a: "query[a] money nullable", b: ["json anyOf", "int", ["record", "enum[x]", "date"]] }, (in^put) => {})`,
    "{ a: number | null; b: number | { x?: Date | undefined; }; }",
  ],
];

const EMPTY = [
  'compile({ a: "^" })',
  'compile({ a: "query[a] ^" })',
  'compile({ a: ["json", { b: "^" }] })',
];
const RETURNED = 'handler({}, () => ({ ^ }), { returns: { 200: { id: "int" } } })';
const CASES = [
  RETURNED,
  ...COMPLETIONS.map(([code]) => code),
  ...HOVERS.map(([code]) => code),
  ...EMPTY,
];
const TEXT = PRELUDE + CASES.map((code) => `${code.replace("^", "")};\n`).join("");
const cursorOf = (code) => TEXT.indexOf(`\n${code.replace("^", "")};`) + 1 + code.indexOf("^");

/**
 * The compilers differ in spaces, in the name of an index, and in whether an optional key shows its
 * `undefined`.
 */
const plain = (text) =>
  text
    .replace(/\s+/g, " ")
    .replace(/(\?: \w+) \| undefined/g, "$1")
    .replace("[key:", "[x:");

for (const [name, open] of Object.entries(EDITORS)) {
  test(`an editor with ${name}`, async (t) => {
    const editor = await open(t, TEXT);
    t.after(editor.close);

    await t.test("completes the word at the cursor", async () => {
      for (const [code, offers] of COMPLETIONS) {
        const offered = (await editor.complete(cursorOf(code))).map((offer) =>
          offer.replaceAll("\\", ""),
        );
        assert.deepEqual(offered.sort(), offers.toSorted(), code);
      }
    });

    await t.test("offers every word where a new one begins, and no source in a shape", async () => {
      const wordsAt = async (code) =>
        (await editor.complete(cursorOf(code))).map((tag) => tag.split(" ").at(-1).split("[")[0]);
      const [first, later, inShape] = await Promise.all(EMPTY.map(wordsAt));
      const known = knownWords(BUILT_IN_TABLES).filter(
        (word) => !/^(format|locale|tz)$/.test(word),
      );
      for (const offered of [first, later]) {
        assert.deepEqual(new Set(offered.filter(Boolean)), new Set(known));
      }
      assert.ok(inShape.includes("int") && inShape.includes("from") && !inShape.includes("query"));
    });

    await t.test("offers the key that a returned object lacks", async () => {
      assert.ok((await editor.complete(cursorOf(RETURNED))).includes("id"));
    });

    await t.test("shows an input as a plain object", async () => {
      for (const [code, shown] of HOVERS) {
        const hover = plain(await editor.hover(cursorOf(code)));
        assert.equal(/input: (.*\})/.exec(hover)?.[1], plain(shown), hover);
      }
    });
  });
}
