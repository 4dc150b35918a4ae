import assert from "node:assert/strict";
import { test } from "node:test";
import { formats } from "../../src/extras/format/index.ts";
import { createBinder, validate } from "../../src/index.ts";
import { multipart, part } from "../body/support.ts";
import { assertBinds, assertRefuses, jsonBody, withHeaders } from "../support.ts";

test("a JSON number becomes a string by its own digits, wherever it stands", async () => {
  const sent = jsonBody(
    ' { "x": "[{\\"", "a.b": 0.10000000000000000001, "rows": [ [1.50], [2, 1e400] ], "one": 1.0, "n": 1, "n": 12345678901234567890 }',
  );
  await assertBinds(
    [
      "json coerce",
      {
        literal: "from[a.b]",
        rows: "string[][]",
        last: "from[rows.1.1]",
        one: "string[]",
        n: "string",
      },
    ],
    sent,
    {
      literal: "0.10000000000000000001",
      rows: [["1.50"], ["2", "1e400"]],
      last: "1e400",
      one: ["1.0"],
      n: "12345678901234567890",
    },
  );
  await assertBinds(
    "json record[int64]",
    jsonBody('{"\\u0061":9007199254740993,"7":-9007199254740993}'),
    {
      a: 9007199254740993n,
      7: -9007199254740993n,
    },
  );
  await assertBinds(
    ["json[v] anyOf", "int64", "number"],
    jsonBody('{"v":9007199254740993}'),
    9007199254740993n,
  );
});

test("coerce takes an empty list for an empty object, and no other list", async () => {
  await assertBinds(
    ["json coerce", { m: "record[int]", s: { a: "optional" } }],
    jsonBody({ m: [], s: [] }),
    {
      m: {},
      s: { a: undefined },
    },
  );
  await assertRefuses("json record[int] coerce", jsonBody([1]), "type");
  await assertRefuses("json record[int]", jsonBody([]), "type");
});

test("every type but string reads inside the quotes of a JSON part", async () => {
  const sent = (json) => multipart(part("v", json, "\r\nContent-Type: application/json"));
  await assertBinds("form[v] date", sent('"2026-03-01"'), new Date("2026-03-01"));
  await assertBinds("form[v] int[]", sent('"7"'), [7]);
  await assertBinds("form[v] int", sent("7"), 7);
  await assertBinds("form[v]", sent('"a"'), '"a"');
  await assertRefuses("form[v] int", multipart(part("v", '"7"')), "type v");
});

test("the empty items of a header's list are left out", async () => {
  await assertBinds("header[v] string[]", withHeaders({ v: ', a,, "",b ,' }), ["a", '""', "b"]);
  await assertBinds("header[v] int[2] split[;]", withHeaders({ v: "1;;2;" }), [1, 2]);
  await assertBinds("header[v] int[]", withHeaders({ v: ", ," }), []);
});

test("a day in a rule is a day in the field's zone", async () => {
  const binder = createBinder(formats, { timeZone: "America/New_York" });
  const at = (url) => ({ url, binder });
  await assertBinds(
    "query[d] date max[2026-01-01]",
    at("?d=2026-01-01"),
    new Date("2026-01-01T05:00Z"),
  );
  await assertRefuses("query[d] date tz[Asia/Tokyo] gt[2026-01-01]", at("?d=2026-01-01"), "gt d");
  await assertBinds(
    "query[d] date enum[2026-01-01]",
    at("?d=2026-01-01"),
    new Date("2026-01-01T05:00Z"),
  );
  await assertRefuses("query[d] date max[2026-01-01T00:00Z]", at("?d=2026-01-01"), "max d");
});

test("values are the same only if their kinds and contents are, in any order of keys", async () => {
  const distinct = [
    1,
    "1",
    [1],
    "[1]",
    true,
    "true",
    null,
    {},
    [],
    "\0{}",
    { valueOf: 1 },
    { toJSON: 1 },
    { a: [1, 2] },
    { a: [2, 1] },
  ];
  await assertBinds("json unknown[] unique", jsonBody(distinct), distinct);
  await assertBinds("json set[unknown]", jsonBody(distinct), new Set(distinct));
  await assertRefuses(
    "json unknown[] unique",
    jsonBody('[{"a":{"x":1,"y":2}},{"a":{"y":2,"x":1}}]'),
    "unique",
  );
  await assertRefuses(
    "json map[string,int][] unique",
    jsonBody('[{"a":1,"b":2},{"b":2,"a":1}]'),
    "unique",
  );
  assert.deepEqual(validate([new Date(0), 0, 0n], "unknown[] unique"), []);
});

test("no rule trusts a client's size, valueOf or toString", async () => {
  const sly = [
    { size: 1 },
    { valueOf: 1 },
    { toString: 1, valueOf: 1 },
    { name: "a.png", type: 1 },
    ["https://a.example/"],
  ];
  for (const rule of [
    "max[5]",
    "multipleOf[1]",
    "lat",
    "enum[1]",
    "accept[.png,image/*]",
    "scheme[https]",
  ]) {
    for (const value of sly)
      await assertRefuses(`json unknown ${rule}`, jsonBody(value), rule.split("[")[0]);
  }
  await assertRefuses(
    ["json", { a: "unknown", b: "unknown gtField[a]" }],
    jsonBody({ a: sly[2], b: sly[2] }),
    "gtField b",
  );
});
