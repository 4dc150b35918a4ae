import assert from "node:assert/strict";
import { parse } from "node:querystring";
import { test } from "node:test";
import fc from "fast-check";
import { toSchema } from "../../src/extras/schema/index.ts";
import { bindValue, createBinder, DescriptorError, safeBindValue } from "../../src/index.ts";
import { holds } from "../fuzz/properties.ts";

const AS_QUERY = { source: "query" };
const search = {
  q: "optional",
  on: "bool",
  ids: "int[]",
  price: ["optional", { gte: "int" }],
  rows: [{ a: "int" }],
};
const outcome = ({ value, error }) => value ?? error.issues;

holds(
  "a query that Node has parsed reads as the query itself",
  fc.array(
    fc.tuple(
      fc.constantFrom(
        "q",
        "on",
        "ids",
        "price[gte]",
        "price",
        "rows[0].a",
        "rows[3][a]",
        "__proto__",
      ),
      fc.constantFrom("", "1", "2,3", "x"),
    ),
  ),
  (pairs) => {
    const query = new URLSearchParams(pairs);
    assert.deepEqual(
      outcome(safeBindValue(parse(`${query}`), search, AS_QUERY)),
      outcome(safeBindValue(query, search)),
    );
  },
);

test("a parsed query may have absent keys, numbers and nested objects", () => {
  const data = {
    q: undefined,
    on: true,
    "ids[]": [1, "2"],
    price: { gte: "3" },
    rows: [{ a: "4" }],
  };
  const expected = { q: undefined, on: true, ids: [1, 2], price: { gte: 3 }, rows: [{ a: 4 }] };
  assert.deepEqual(createBinder().bindValue(data, search, AS_QUERY), expected);
  assert.deepEqual(bindValue(new Map(Object.entries(data)), search, AS_QUERY), expected);
  assert.throws(() => bindValue("q=1", search, AS_QUERY), TypeError);
  assert.throws(() => bindValue(Promise.resolve({}), search, AS_QUERY), TypeError);
  assert.throws(() => bindValue({}, search, { source: "json" }), DescriptorError);
});

test("toSchema reads FormData and URLSearchParams as a form", () => {
  const { validate } = toSchema({
    on: "bool",
    rows: [{ qty: "from[n] int" }],
    photo: "File optional",
  })["~standard"];
  const data = new FormData();
  data.append("rows[0].n", "2");
  data.append("photo", new File([], ""));
  assert.deepEqual(validate(data), { value: { on: false, rows: [{ qty: 2 }], photo: undefined } });
  assert.deepEqual(validate(new URLSearchParams("rows[0].n=x")).issues[0].path, ["rows", 0, "n"]);
});
