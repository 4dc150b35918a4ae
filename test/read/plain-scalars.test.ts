// The fast path checks the bounds of plain scalars itself. The expected answers here are worked out
// from the rules' definitions, and not by the readers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { formBody, request, withBody } from "../support.ts";
import { everyWay } from "./ways.ts";

const binders = everyWay();

const BOUNDS = {
  "": () => true,
  "min[2]": (size) => size >= 2,
  "min[1.5]": (size) => size >= 1.5,
  "min[-1] max[0]": (size) => size >= -1 && size <= 0,
  "max[2]": (size) => size <= 2,
  "max[2] max[3] min[1]": (size) => size >= 1 && size <= 2,
  "gt[1] lt[3]": (size) => size > 1 && size < 3,
  "len[2]": (size) => size === 2,
  "range[2,3]": (size) => size >= 2 && size <= 3,
  "min[3] max[1]": () => false,
};

/** Checks a value as a field, as a member and as an item. `json` and `text` are how it is sent. */
async function assertJudged(tag, json, text, expected) {
  const sentAs = (body) => withBody("application/json", body);
  const places = [
    [`json[a] ${tag}`, sentAs(`{"a":${json}}`), expected],
    [["json", { a: tag }], sentAs(`{"a":${json}}`), { a: expected }],
    [["json", [tag]], sentAs(`[${json}]`), [expected]],
    ...(text ? [[["form", { a: tag }], formBody(`a=${text}`), { a: expected }]] : []),
  ];
  for (const [x, sent, value] of places) {
    for (const binder of binders) {
      const result = await binder.safeBind(request(sent), { x });
      const wanted = expected === undefined ? undefined : { x: value };
      assert.deepEqual(result.value, wanted, `${JSON.stringify(x)} on ${sent.body}`);
    }
  }
}

test("a string is measured in code points at each of its bounds", async () => {
  const texts = ["", "a", "ab", "abc", "abcd", "😀", "😀a", "😀😀", "😀😀a", "😀😀😀😀"];
  for (const [bounds, passes] of Object.entries(BOUNDS)) {
    for (const text of texts) {
      const expected = passes([...text].length) ? text : undefined;
      await assertJudged(`string ${bounds}`, `"${text}"`, encodeURIComponent(text), expected);
    }
  }
});

test("a number is held to its type's range and to each of its bounds", async () => {
  const types = {
    int: Number.isSafeInteger,
    uint8: (value) => Number.isInteger(value) && value >= 0 && value <= 255,
    number: Number.isFinite,
    float32: (value) => Number.isFinite(Math.fround(value)),
  };
  const numbers = [
    "-2",
    "-1",
    "0",
    "1",
    "1.5",
    "2",
    "3",
    "256",
    "9007199254740992",
    "1e39",
    "1e999",
  ];
  for (const [type, isOfType] of Object.entries(types)) {
    for (const [bounds, passes] of Object.entries(BOUNDS)) {
      for (const digits of numbers) {
        const value = Number(digits);
        const expected = isOfType(value) && passes(value) ? value : undefined;
        await assertJudged(`${type} ${bounds}`, digits, digits, expected);
      }
    }
  }
});

test("in JSON, no plain scalar takes a value of another kind", async () => {
  const kinds = { string: '"1"', int: "1", number: "1", bool: "true" };
  for (const [type, own] of Object.entries(kinds)) {
    for (const json of ['"1"', "1", "true", "null", "[1]", '{"length":1}'])
      await assertJudged(type, json, "", json === own ? JSON.parse(json) : undefined);
  }
});
