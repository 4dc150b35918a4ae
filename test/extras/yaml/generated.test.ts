import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parse } from "yaml";
import { yaml } from "../../../src/extras/yaml/index.ts";
import { holds, made } from "../../fuzz/properties.ts";

const LAYOUT = [
  "\n",
  "\n",
  " ",
  " ",
  "word",
  "x".repeat(45),
  ": ",
  "#",
  "---",
  "...",
  "'",
  '"',
  "\\",
];
const SPECIAL = [
  ..."\u2028\u2029\x85\ufeff\uffff\t\r\0\x7f\x9f\xa0😀=?-,[]{}&*!|>%@`~",
  "\ud800",
  "<<",
  "no",
];
/** What every version of YAML takes as a character of the line that it stands in. */
const HARMLESS =
  /^[\n -~\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]*$/u;

holds(
  "any text stays inside its YAML key or value",
  fc.oneof(made(LAYOUT), made([...LAYOUT, ...SPECIAL])),
  async (text) => {
    for (const value of [text, { [text]: text, list: [text, { [text]: [text] }] }]) {
      const written = await yaml(value).text();
      assert.match(written, HARMLESS);
      for (const version of ["1.1", "1.2"]) assert.deepEqual(parse(written, { version }), value);
    }
  },
);

test("what only YAML 1.1 would misread is written so that it cannot", async () => {
  assert.equal(
    await yaml(["=", "a\tb", 1e21, -2e-7]).text(),
    '- "="\n- "a\\tb"\n- 1.0e+21\n- -2.0e-7\n',
  );
  assert.equal(await yaml({ "a\u2029b": "c\x85d" }).text(), '"a\\u2029b": "c\\u0085d"\n');
});

test("ordinary lines stay a block", async () => {
  assert.equal(await yaml({ note: "one\n  two\n" }).text(), "note: |\n  one\n    two\n");
});
