import { test } from "node:test";
import { assertBinds, assertRefuses, jsonBody } from "../support.ts";

const query = (text) => `?v=${encodeURIComponent(text)}`;
const at = (iso) => new Date(iso);
const UUID = "0a1b2c3d-4e5f-0a1b-fc3d-4e5f6a7b8c9d";

/** For each type: text with its value, and text that it refuses. */
const TEXTS = {
  string: [{ " 007 ": " 007 ", true: "true" }, []],
  int: [
    { " 42 ": 42, "+7": 7, "-0": 0, "007": 7, "-9007199254740991": -9007199254740991 },
    ["1.0", "1e3", "0x1f", "1_000", "1 2", "٣", "-", "9007199254740992", "NaN"],
  ],
  int8: [{ "-128": -128, 127: 127 }, ["-129", "128"]],
  int16: [{ "-32768": -32768 }, ["32768"]],
  int32: [{ 2147483647: 2147483647 }, ["2147483648"]],
  uint: [{ 0: 0 }, ["-1"]],
  byte: [{ 255: 255 }, ["256"]],
  uint16: [{ 65535: 65535 }, ["65536"]],
  uint32: [{ 4294967295: 4294967295 }, ["4294967296"]],
  int64: [
    { "-9223372036854775808": -(2n ** 63n), " +0001 ": 1n },
    ["9223372036854775808", "1.0", "9".repeat(500)],
  ],
  uint64: [{ "18446744073709551615": 2n ** 64n - 1n }, ["18446744073709551616", "-1"]],
  number: [
    { ".5": 0.5, "5.": 5, "-1E-2": -0.01 },
    ["1,5", "0x10", "Infinity", "NaN", "1e400", ".", "1e", "1.2.3"],
  ],
  float32: [{ 0.1: 0.1 }, ["1e39"]],
  bool: [
    { TRUE: true, " on ": true, Y: true, "-3": true, f: false, OFF: false, "00": false },
    ["ja", "0.5", "null"],
  ],
  truthy: [{ yes: true, ja: false, no: false }, []],
  date: [
    {
      "2024-02-29": at("2024-02-29T00:00Z"),
      "0004-02-29": at("0004-02-29T00:00Z"),
      "2026-03-01T09:30": at("2026-03-01T09:30Z"),
      "2026-03-01 09:30:15.25": at("2026-03-01T09:30:15.250Z"),
      "2026-03-01t09:30:15.123456z": at("2026-03-01T09:30:15.123Z"),
      "2026-03-01T09:30:00 05:30": at("2026-03-01T04:00Z"),
      "2026-03-01 09:30:00 -0800": at("2026-03-01T17:30Z"),
      "2026-03-01 09:30:00+02": at("2026-03-01T07:30Z"),
      "Tue, 03 Mar 2026 08:05:00 GMT": at("2026-03-03T08:05Z"),
      "Tuesday, 03-Mar-26 08:05:00 GMT": at("2026-03-03T08:05Z"),
      "Tue Mar  3 08:05:00 2026": at("2026-03-03T08:05Z"),
    },
    [
      ...[
        "2026-02-29",
        "1900-02-29",
        "2026-04-31",
        "2026-13-01",
        "2026-00-10",
        "2026-03-01T24:00",
        "2026-03-01T09:60",
      ],
      ...[
        "2026-03-01T09:30+24:00",
        "03/04/2026",
        "2026-3-1",
        "2026",
        "1772357400",
        "March 1, 2026",
      ],
      ...[
        "Mon, 03 Mar 2026 08:05:00 GMT",
        "Mon, 30 Feb 2026 08:05:00 GMT",
        "Tue, 03 Arm 2026 08:05:00 GMT",
      ],
    ],
  ],
  unix: [
    { 86400: at("1970-01-02"), "-1": at(-1000), 1.5: at(1500) },
    ["1772357400000", "2026-03-01"],
  ],
  unixMs: [{ 1772357400123: at(1772357400123) }, ["1e20"]],
  duration: [
    {
      "1h30m": 5.4e6,
      "1.1s": 1100,
      "250ms": 250,
      "2d 1s": 172801000,
      "-5m": -3e5,
      90: 90,
      PT1H30M: 5.4e6,
      P1DT0S: 864e5,
    },
    ["P1M", "P1Y", "P", "PT", "1h30", "1.5", "h", "1H", "5 minutes", "PT1..5S"],
  ],
  uuid: [{ [UUID.toUpperCase()]: UUID }, [UUID.slice(1), UUID.replaceAll("-", ""), `{${UUID}}`]],
  url: [
    { "https://example.com/a?b": new URL("https://example.com/a?b") },
    ["/a", "example.com", "http://"],
  ],
  bytes: [
    {
      "+/8=": Uint8Array.of(251, 255),
      " /8=": Uint8Array.of(251, 255),
      "-_8": Uint8Array.of(251, 255),
    },
    ["A", "AA=A", "é"],
  ],
  bytes16: [{ ["A".repeat(22)]: new Uint8Array(16) }, ["A".repeat(24)]],
};

for (const [type, [good, bad]] of Object.entries(TEXTS)) {
  test(`${type} as text`, async () => {
    for (const [text, value] of Object.entries(good))
      await assertBinds(`query[v] ${type}`, query(text), value);
    for (const text of bad) await assertRefuses(`query[v] ${type}`, query(text), "type v");
  });
}

test("a JSON value must already be of its kind", async () => {
  const wrong = {
    int: ['"5"', "1.5", "true", "[5]", '""'],
    string: ["5", "true", "{}"],
    bool: ['"true"', "1"],
    number: ["1e999"],
    date: ["0", '""'],
    "int[]": ["5", '"1,2"', "{}"],
    "record[int]": ["[]", "1"],
  };
  for (const [type, texts] of Object.entries(wrong)) {
    for (const text of texts)
      await assertRefuses(`json[v] ${type}`, jsonBody(`{"v":${text}}`), "type v");
  }
  await assertRefuses("json[v] int[]", jsonBody({ v: [1, null, "2"] }), "type v[1]", "type v[2]");
  await assertRefuses(["json", { a: "optional" }], jsonBody([]), "type");
  await assertRefuses("json[a] optional", jsonBody('"text"'), "type a");
});

test("types that JSON cannot carry are read from strings", async () => {
  const shape = {
    d: "date",
    n: "int64",
    b: "bytes",
    t: "unix",
    w: "duration",
    m: "map[int,bool]",
    s: "set[date]",
  };
  const sent = {
    d: "2026-03-01",
    n: "5",
    b: "AQ==",
    t: 1,
    w: "1s",
    m: { 1: true },
    s: ["2026-03-01", "2026-03-01T00:00Z"],
  };
  const day = at("2026-03-01");
  await assertBinds(["json", shape], jsonBody(sent), {
    d: day,
    n: 5n,
    b: Uint8Array.of(1),
    t: at(1000),
    w: 1000,
    m: new Map([[1, true]]),
    s: new Set([day]),
  });
});

test("coerce converts JSON as it would text, all through a shape", async () => {
  const shape = {
    n: "int",
    s: "string",
    b: "bool",
    list: "int[]",
    empty: "string",
    none: "int optional",
  };
  const sent = jsonBody({ n: "5", s: 5, b: "on", list: "1,2", empty: "", none: "" });
  await assertBinds(["json coerce", shape], sent, {
    n: 5,
    s: "5",
    b: true,
    list: [1, 2],
    empty: "",
    none: undefined,
  });
  await assertRefuses(
    ["json", { a: "int coerce", b: "int" }],
    jsonBody({ a: "1", b: "1" }),
    "type b",
  );
  await assertBinds(
    "json[id] string coerce",
    jsonBody('{"id":9007199254740993}'),
    "9007199254740993",
  );
});

test("JSON integers past 2^53 are exact, even those that round to the same double", async () => {
  const sent = jsonBody(
    '{"s":"\\\\\\" 1","rows":[{"i.d":9007199254740993},{"i.d":9007199254740992}],"m":{"k":[18446744073709551615]}}',
  );
  const shape = { rows: [{ id: "from[i.d] int64" }], m: "record[uint64[]]" };
  await assertBinds(["json", shape], sent, {
    rows: [{ id: 9007199254740993n }, { id: 9007199254740992n }],
    m: { k: [2n ** 64n - 1n] },
  });
  await assertBinds("json[rows[0][i.d]] int64", sent, 9007199254740993n);
  await assertRefuses("json int64", jsonBody("1e18"), "type");
  await assertRefuses("json int", jsonBody("9007199254740993"), "type");
});

test("tuples, sets, maps and streams", async () => {
  await assertBinds("query[p] number[2] split[,]", "?p=1.5,2", [1.5, 2]);
  await assertRefuses("query[p] int[2]", "?p=1", "type p");
  await assertRefuses("query[p] int[2]", "", "required p");
  await assertBinds("query[s] set[int]", "?s=1&s=01&s=2", new Set([1, 2]));
  await assertRefuses("query[m] map[int,int]", "?m[a]=1&m[2]=b", "type m.a", "type m.2");
  await assertRefuses("query[m] map[int,int]", "?m[1]=1&m[01]=2", "type m.01");
});
