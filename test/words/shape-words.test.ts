import assert from "node:assert/strict";
import { test } from "node:test";
import { BUILT_IN_TABLES } from "../../src/binder/config.ts";
import { isReserved } from "../../src/binder/extend/reserved.ts";
import { knownWords } from "../../src/descriptor/tag.ts";
import { toRequest } from "../../src/extras/client/index.ts";
import { formats } from "../../src/extras/format/index.ts";
import { bindValue, createBinder, validate } from "../../src/index.ts";
import { assertMistakes, bindsInText, refusesInText, xmlBody } from "../read/shapes/support.ts";
import {
  assertBinds,
  assertRefuses,
  jsonBody,
  request,
  withBody,
  withHeaders,
} from "../support.ts";

const { print, scan } = createBinder();
const codes = (value, tag) => validate(value, tag).map(({ code }) => code);

test("decimal is exact, from text and from a JSON number's own digits", async () => {
  const spellings = {
    "+007.50": "7.50",
    ".5": "0.5",
    "5.": "5",
    "-0.00": "0.00",
    "1.5e3": "1500",
    "15e-4": "0.0015",
    "0e9": "0",
    "1.50e1": "15.0",
    "-12.5E-1": "-1.25",
  };
  for (const [text, value] of Object.entries(spellings))
    assert.equal(scan(text, "decimal"), value, text);
  for (const text of [".", "1,5", "1e", "NaN", "0x1", "1e1000", "1e-1000", "9".repeat(1001)]) {
    assert.deepEqual(codes(text, "decimal"), ["type"], text);
  }
  assert.equal(scan("1e999", "decimal").length, 1000);
  await assertBinds("json decimal[]", jsonBody('[1.10,"2.0",1e2,12345678901234567890.5]'), [
    "1.10",
    "2.0",
    "100",
    "12345678901234567890.5",
  ]);
  assert.deepEqual(bindValue([1.5, 2n], "decimal[]"), ["1.5", "2"]);
});

test("the rules on a decimal compare its value", () => {
  assert.deepEqual(
    codes("10", "decimal range[9.5,10.00] equal[10.0] enum[10.000] multipleOf[0.05] scale[0]"),
    [],
  );
  assert.deepEqual(
    codes("-0.30000000000000000001", "decimal min[-0.3] multipleOf[0.1] scale[19]"),
    ["min", "multipleOf", "scale"],
  );
  assert.deepEqual(codes(["1.5", "1.50"], "decimal[] unique"), ["unique"]);
  assert.deepEqual(codes({ a: "9", b: "10" }, { a: "decimal", b: "decimal gtField[a]" }), []);
  assert.equal(validate("2", "decimal max[1.5]")[0].message, "must be at most 1.5");
});

test("isoDate and isoTime are real, have no zone, and are ordered", async () => {
  await bindsInText("isoDate[] range[2024-02-29,2024-03-01]", "v=2024-02-29,2024-03-01", [
    "2024-02-29",
    "2024-03-01",
  ]);
  for (const text of ["2023-02-29", "2024-2-1", "2024-01-01T00:00", "20240101"])
    assert.deepEqual(codes(text, "isoDate"), ["type"]);
  assert.deepEqual(codes("2024-03-02", "isoDate lt[2024-03-02]"), ["lt"]);
  assert.deepEqual(
    ["09:30", "09:30:15.50"].map((text) => scan(text, "isoTime")),
    ["09:30:00", "09:30:15.50"],
  );
  for (const text of ["24:00", "9:30", "09:60", "09:30Z", "09:30:60"])
    assert.deepEqual(codes(text, "isoTime"), ["type"]);
  assert.deepEqual(codes("10:00:00.0", "isoTime max[10:00] min[09:59:59.99]"), []);
});

test("with formats, an isoDate is read as people write it, whatever the binder's zone", () => {
  const binder = createBinder(formats, { timeZone: "Pacific/Auckland" });
  assert.equal(
    binder.scan("1. März 2026", "isoDate format[d. MMMM yyyy] locale[de] min[2026-03-01]"),
    "2026-03-01",
  );
  assert.equal(binder.scan("01/03/2026", "isoDate locale[en-GB]"), "2026-03-01");
  assert.equal(binder.print("2026-03-01", "isoDate format[dd.MM.yyyy]"), "01.03.2026");
  assert.throws(() => binder.scan("2026-03-01T10:00Z", "isoDate locale[de]"), /real date/);
  assert.throws(() => binder.scan("", "isoDate format[yyyy-MM-dd HH]"), /cannot have a time/);
});

test("hex, flag, prefix and anyCase", async () => {
  await assertBinds(
    "header[v] prefix[sha256=] hex len[2]",
    withHeaders({ v: "sha256=0aFf" }),
    new Uint8Array([10, 255]),
  );
  assert.equal(print(new Uint8Array([10, 255]), "prefix[0x] hex"), "0x0aff");
  for (const text of ["abc", "0g", "0x00"]) assert.deepEqual(codes(text, "hex"), ["type"]);
  await bindsInText({ a: "flag", b: "flag", c: "flag", d: "flag optional" }, "v.a&v.b=no", {
    a: true,
    b: false,
    c: false,
    d: undefined,
  });
  await refusesInText("prefix[id_] int", "v=7", "prefix v");
  await bindsInText("prefix[id_] int default[1]", "v=", 1);
  await assertBinds("json[v] prefix[id_] int", jsonBody({ v: "id_7" }), 7);
  await assertRefuses("json[v] prefix[id_] int", jsonBody({ v: 7 }), "type v");
  await bindsInText("anyCase trim string[] enum[Open,DONE]", "v=+open&v=done", ["Open", "DONE"]);
  await refusesInText("enum[Open] anyCase", "v=shut", "enum v");
});

test("asJson reads one value's text by JSON's rules", async () => {
  const filter = ["asJson", { id: "int64", tags: "string[] optional" }];
  const [text, value] = ['{"id":9007199254740993}', { id: 9007199254740993n, tags: undefined }];
  await bindsInText(filter, `v=${text}`, value);
  await assertBinds(["header[v]", filter], withHeaders({ v: text }), value);
  await assertBinds(
    ["cookie[v]", filter],
    withHeaders({ cookie: `v=${encodeURIComponent(text)}` }),
    value,
  );
  await assertBinds(["body[v]", filter], xmlBody(`<v>${text}</v>`), value);
  await assertBinds(["json[v]", filter], jsonBody({ v: text }), value);
  await assertBinds(["json[v]", filter], jsonBody(`{"v":${text}}`), value);
  await refusesInText(filter, 'v={"id":1,"tags":"a"}', "type v.tags");
  await refusesInText(filter, "v={id:1}", "malformed v");
  await refusesInText(filter, "v[id]=1", "type v");
  await refusesInText(filter, "v=", "required v");
  await refusesInText("unknown asJson", `v=${"[".repeat(65)}${"]".repeat(65)}`, "limit v");
  await bindsInText("int asJson nullable", "v=null", null);
  await bindsInText("int[] asJson", "w=1", []);
  await bindsInText(['asJson default[{"n":2}]', { n: "int" }], "w=1", { n: 2 });
});

test("a word that does not fit its tag is a mistake", () => {
  assertMistakes([
    ["query[v] number scale[2]", /needs the type decimal/],
    ["query[v] anyCase", /needs an enum/],
    ["query[v] enum[a,A] anyCase", /differ only in case/],
    ["query[v] prefix", /needs an argument/],
    ["query[v] isoDate min[3]", /cannot measure/],
    ["query[v] decimal email", /does not apply/],
    [["query asJson", {}], /asJson needs one value/],
    [["form[v] asJson", { f: "File" }], /cannot hold a file/],
  ]);
});

test("a user's word takes the whole place of every word that is not reserved", async () => {
  const later = knownWords(BUILT_IN_TABLES).filter((word) => !isReserved(word));
  assert.ok(later.includes("anyOf") && later.includes("hex"));
  const bind = async (options, field) =>
    (await createBinder(formats, options).safeBind(request("?v=10"), { v: field })).value?.v;
  for (const word of later) {
    assert.equal(
      await bind({ converters: { [word]: () => undefined } }, `query[v] ${word}`),
      undefined,
      word,
    );
    assert.deepEqual(
      await bind({ converters: { [word]: () => "mine" } }, [`query[v]`, [word]]),
      ["mine"],
      word,
    );
    assert.equal(
      await bind(
        { formatters: { [word]: { parse: (_, { argument }) => argument } } },
        `query[v] ${word}[x]`,
      ),
      "x",
      word,
    );
    assert.deepEqual(
      await bind({ transforms: { [word]: () => "mine" } }, [`query[v] ${word}`, ["string"]]),
      ["mine"],
      word,
    );
    assert.equal(
      await bind({ sources: { [word]: (name) => name } }, `${word}[mine]`),
      "mine",
      word,
    );
    const rules = { [word]: { test: ({ v }) => v === 10, message: "" } };
    assert.deepEqual(
      await bind({ rules }, [`query ${word}`, { v: "int", w: "bool" }]),
      { v: 10, w: false },
      word,
    );
  }
});

test("a raw body of hex is read from its digits, and written in them", async () => {
  await assertBinds("rawBody hex", withBody("text/plain", "ff00\n"), Uint8Array.of(255, 0));
  const target = { method: "POST", url: "http://localhost/" };
  const sent = toRequest({ v: "rawBody hex" }, { v: Uint8Array.of(255, 0) }, target);
  assert.equal(await sent.text(), "ff00");
});

test("a raw body has no keys for a union or a record to read", () => {
  assertMistakes([
    [["rawBody by[k]", { a: {} }], /rawBody has no keys/],
    [["rawBody anyOf", "int", { a: "int" }], /rawBody has no keys/],
    [["rawBody record", "int"], /rawBody has no keys/],
  ]);
});

test("a bare flag is a value, so no later source is asked", async () => {
  await assertBinds("query[v] header[v] flag", { url: "?v", headers: { v: "0" } }, true);
});
