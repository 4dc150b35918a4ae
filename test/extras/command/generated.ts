// Plans and values on which the two clients are compared.
import { inspect } from "node:util";
import fc from "fast-check";
import { z } from "zod";
import { anyField, chooser } from "../../fuzz/grammar.ts";

const at = new Date("2026-03-01T09:30:00Z");
const file = new File(["a\r\nb"], 'x "1".txt', { type: "text/plain" });

/** Values of every kind, and those that some place cannot carry. */
const ODD = [
  ...[undefined, null, true, false, 0, -0, 7, 1.5, 300, 1e21, Number.NaN, 7n, 2n ** 64n],
  ...["", " ", " a", "7", "true", "all", "a,b", "a;b", '"a', "a\nb", "Ã©", "..", "\ud800", "id_7"],
  ...[at.toJSON(), at, new Date(Number.NaN), new URL("http://a/"), new Uint8Array(), file],
  ...[
    [],
    [""],
    ["a", ""],
    ["a,b", "c"],
    [null],
    [7, null],
    [7, 7],
    [[]],
    [{}],
    new Set([7]),
    new Map(),
  ],
  ...[
    {},
    { "": 1 },
    { 0: "a" },
    { "a.b": "c" },
    { "a]": 1 },
    { A: "b" },
    { a: null },
    { a: "x" },
    { a: "x", A: "all" },
    { a: "x", A: "new" },
    { a: "y", A: "b" },
    { a: "" },
    { a: [] },
  ],
];

/** What the grammar lacks, above all the words that decide what blank text is. */
const LEAVES = [
  ...[
    "string",
    "trim",
    "min[2]",
    "int",
    "int8",
    "int64",
    "number",
    "decimal",
    "bool",
    "date",
    "unixMs",
  ],
  ...[
    "duration",
    "bytes",
    "unknown",
    "enum[all]",
    "prefix[id_] int",
    "string[]",
    "int[]",
    "string[] split[;]",
  ],
  ...["set[int]", "int[2]", "record[string]", "record[int[]]", "record[unknown]", "map[int,bool]"],
  ...["int64 asNumber", "decimal asNumber"],
  ["record", "prefix[k] int", "string"],
  { a: "optional" },
  { a: "from[x.y] optional", "b.c": "int optional" },
  ["open", { a: "nullable" }],
  ["by[a]", { x: {}, y: { A: "string" } }],
  ["by[a] default[x]", { x: {}, y: { A: "string" } }],
  ["by[a] otherwise[x]", { x: { A: "from[a] optional" }, all: {} }],
  ["by[a] int otherwise[x] default[x]", { x: {}, 7: {} }],
  ["open[int]", { A: "optional" }],
  z.string(),
  z.object({ a: z.string().optional() }),
];
const WORDS = [
  "",
  "",
  "",
  "optional",
  "nullable",
  "clearable",
  "optional nullable",
  "asJson",
  "coerce",
  "required",
];

function oddField(choose, depth = 2) {
  const inner = () => oddField(choose, depth - 1);
  const makers = [
    () => [inner()],
    () => ({ a: inner() }),
    () => ["partial", { a: inner(), A: inner() }],
    () => ["record", inner()],
    () => ["anyOf", inner(), inner()],
    () => ["anyOf", choose.pick(LEAVES), choose.pick(LEAVES)],
  ];
  const field = depth && choose.chance(2) ? choose.pick(makers)() : choose.pick(LEAVES);
  const word = field === "string" && choose.chance(3) ? "default[a]" : choose.pick(WORDS);
  return word ? [word, field] : field;
}

function oddValue(choose) {
  const value = choose.pick(ODD);
  return choose.pick([value, value, value, [value], [value, choose.pick(ODD)], { a: value }]);
}

/** A value with one part of it replaced. */
function spoil(value, choose) {
  const isPlain = Array.isArray(value) || value?.constructor === Object;
  const keys = isPlain ? Object.keys(value) : [];
  if (!keys.length || choose.chance(4)) return choose.pick(ODD);
  const key = choose.pick(keys);
  return Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: spoil(value[key], choose) });
}

const SOURCES = [
  ...[
    "query[w]",
    "query[w]",
    "query[w.x]",
    "query",
    "header[w]",
    "header",
    "cookie[w]",
    "param[w]",
  ],
  ...["json[w]", "json[w.x]", "json", "form[w]", "form", "body[w]"],
];

/** A field and its source, sound values and their JSON, and values that may not be sound. */
export function caseOf(seed) {
  const choose = chooser(seed);
  const source = choose.pick(SOURCES);
  const { field, draw } = choose.chance(2) ? anyField(choose) : { field: oddField(choose) };
  const drawn = draw ? choose.some(3, 3, () => draw(choose)) : [];
  const odd = draw
    ? choose.some(12, 12, () => spoil(choose.pick(drawn)[0], choose))
    : [...ODD, ...choose.some(20, 20, () => oddValue(choose))];
  const described = () => inspect({ seed, source, field }, { depth: 20 });
  return { source, field, drawn, odd, choose, [fc.toStringMethod]: described };
}

export const cases = fc.noBias(fc.noShrink(fc.nat())).map(caseOf);
