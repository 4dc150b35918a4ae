import assert from "node:assert/strict";
import { test } from "node:test";
import { convert } from "../../src/index.ts";

test("a transform gives the same on long words and on many words as on short text", () => {
  const long = "я".repeat(2500);
  const capital = `Я${long.slice(1)}`;
  const quotes = "'".repeat(2500);
  for (const [word, text, expected] of [
    ["title", `${long} ${quotes}${long}${quotes}a`, `${capital} ${quotes}${capital}${quotes}a`],
    ["camel", ` ${long}-${long}`, long + capital],
    ["snake", `${long}${capital}`, `${long}_${long}`],
    ["slug", "Crème Brûlée ".repeat(2000), Array(2000).fill("creme-brulee").join("-")],
    ["letters", `a${quotes}b1`.repeat(3), "ababab"],
    ["digits", "1-".repeat(3000), "1".repeat(3000)],
  ]) {
    assert.equal(convert(text, word), expected, word);
  }
});
