// Bodies that fill the limit with the smallest values of each type and structure, which take the
// most memory for their bytes. It runs the cases whose numbers it is given, and prints each first.
import { BUILT_IN_TABLES } from "../../src/binder/config.ts";
import { xmlBodies } from "../../src/extras/xml/index.ts";
import { everyWay } from "../read/ways.ts";

const SIZE = 4 * 1024 * 1024;
const options = {
  rules: { later: { test: async () => true, message: "" } },
  converters: { boxed: (raw) => ({ raw }) },
};
const binders = everyWay(xmlBodies, options);

const id = (index) => index.toString(36);

function filled(head, unit, tail, separator, most = Number.POSITIVE_INFINITY) {
  const body = Buffer.alloc(SIZE);
  let length = body.write(head);
  for (let index = 0; index < most; index++) {
    const text = (index ? separator : "") + (typeof unit === "string" ? unit : unit(index));
    if (length + text.length + tail.length > SIZE) break;
    length += body.write(text, length);
  }
  return body.subarray(0, length + body.write(tail, length));
}

const fits = (field, json) => binders[0].validate(JSON.parse(json), field).length === 0;
const SHORTEST = ["1", '""', '"AA"', '"a:"', "1e300", "true", '"2026-01-01"', '"09:30"'];
const words = Object.keys(BUILT_IN_TABLES.types).filter(
  (word) => !/^u?int\d*$|^float|^byte$/.test(word) || word === "int64",
);
const scalars = [...words, "boxed"].flatMap((word) =>
  SHORTEST.filter((json) => json === '""' || fits(word, json))
    .slice(0, 3)
    .map((json) => [word, json]),
);

const wide = (tag) =>
  Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`k${index}`, tag]));
// No two rows have the same keys, so each costs V8 new hidden classes.
const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCD"];
const everyLetter = Object.fromEntries(LETTERS.map((letter) => [letter, "int"]));
function someLetters(index) {
  const bits = Math.imul(index, 0x9e3779b1) & Math.imul(index, 0x85ebca6b);
  return `{${LETTERS.filter((_, bit) => (bits >> bit) & 1).map((letter) => `"${letter}":1`)}}`;
}
const tree = {
  get a() {
    return ["optional", ["anyOf", { a: ["optional", tree], b: "int" }, tree]];
  },
};
const chain = {
  get a() {
    return ["optional", chain];
  },
};
const nested = (depth, open, inner, close) => open.repeat(depth) + inner + close.repeat(depth);

/** Fields with the JSON of one item. */
const ITEMS = [
  ...scalars,
  ["int later", "1"],
  ["decimal", "1e999"],
  ...["int[]", "set[int]", "stream[int]", "unknown"].map((type) => [type, "[]"]),
  ...["record[int]", "map[string,int]", "unknown"].flatMap((type) => [
    [type, "{}"],
    [type, '{"999":1}'],
    [type, '{"30":1}'],
    [type, '{"1000":1,"2000":1}'],
    [type, (index) => `{"${id(index)}":1}`],
  ]),
  ["unknown", nested(60, "[", "", "]")],
  ["int64[]", "[9007199254740993]"],
  ...["optional", "string[] default[]", "date default[]", "url default[a:]"].map((tag) => [
    wide(tag),
    "{}",
  ]),
  [wide("optional"), (index) => `{"k0":"${id(index)}"}`],
  [["partial", wide("int")], '{"k19":1}'],
  [["open", {}], '{"999":1}'],
  [{ 999: "int optional" }, "{}"],
  ...["record[int]", ["open", {}], ["partial", everyLetter]].map((field) => [field, someLetters]),
  [["partial", { 200: "int", 500: "int" }], '{"500":1}'],
  [["open", wide("optional")], '{"more":1}'],
  [["anyOf", { id: "int" }, { sku: "string" }, { note: "optional" }], "{}"],
  [["open", {}], (index) => `{"${id(index)}":1}`],
  [["open[date]", {}], (index) => `{"${id(index)}":"2026-01-01"}`],
  [["open[int[]]", {}], '{"a":[],"b":[],"999":[]}'],
  [["by[k] default[a] otherwise[b]", { a: wide("optional"), b: {} }], "{}"],
  [["by[k] int", { 1: wide("optional") }], '{"k":1}'],
  [["anyOf", { a: "string" }, { a: "bool" }, { a: "int" }], '{"a":1}'],
  [["anyOf", "date", "url", "bool", "int"], "1"],
  [tree, nested(60, '{"a":', "{}", "}")],
  [chain, nested(60, '{"a":', "{}", "}")],
  [{ a: "int later", b: "int later" }, '{"a":1,"b":1}'],
];

const JSON_TYPE = "application/json";
const FORM = "application/x-www-form-urlencoded";
const unitOf = (json, index) => (typeof json === "string" ? json : json(index));
const deepKeys = (segment) => (index) => `k${id(index)}${segment.repeat(62)}=1`;

export const CASES = [
  ...ITEMS.flatMap(([field, json]) => [
    [["json", [field]], JSON_TYPE, () => filled("[", json, "]", ",")],
    [["json unique", [field]], JSON_TYPE, () => filled("[", json, "]", ",")],
    [
      ["json record", field],
      JSON_TYPE,
      () => filled("{", (index) => `"${id(index)}":${unitOf(json, index)}`, "}", ","),
    ],
  ]),
  ...["int", "string", "unix", "url", "decimal", "hex", "boxed"].flatMap((type) =>
    ["1", "ab", "a:", (index) => id(index)].flatMap((unit) =>
      [`${type}[]`, `set[${type}]`].map((list) => [
        `form[a] ${list} split[,]`,
        FORM,
        () => filled("a=", unit, "", ","),
      ]),
    ),
  ),
  ...["unknown", ["record", chain], ["record", tree], ["open", {}], { k0: "int optional" }].flatMap(
    (field) =>
      [".a", "[0]", "[]", ".999"].map((segment) => [
        ["form", field],
        FORM,
        () => filled("", deepKeys(segment), "", "&", 10_000),
      ]),
  ),
  [["form[a]", chain], FORM, () => filled("a", ".a", "=1", "")],
  [
    ["form", { a: "int optional", b: "int from[a.b] optional" }],
    FORM,
    () => filled("a", ".a", "=1", ""),
  ],
  [
    ["form[a]", [["asJson", [wide("optional")]]]],
    FORM,
    () => filled("", `a=[${"{},".repeat(130)}{}]`, "", "&", 10_000),
  ],
  ...["<a/>", '<a k0=""/>', "<a><k0/></a>", (index) => `<a><p:b${id(index)}/><c/><c/></a>`].flatMap(
    (unit) =>
      [wide("optional"), wide("string[]"), "unknown"].map((field) => [
        ["body[a]", [field]],
        "text/xml",
        () => filled("<r>", unit, "</r>", ""),
      ]),
  ),
];

if (import.meta.main) {
  for (const number of process.argv.slice(2).map(Number)) {
    const [field, type, makeBody] = CASES[number];
    const body = makeBody();
    console.log(
      number,
      type,
      String(body.subarray(0, 30)),
      JSON.stringify(field, (key, value) => (key === "a" ? "…" : value)).slice(0, 70),
    );
    const request = new Request("http://localhost/", {
      method: "POST",
      headers: { "content-type": type },
      body,
    });
    const start = performance.now();
    const { error } = await binders[number % binders.length].safeBind(request, { a: field });
    if (error && (await error.toResponse().text()).length > 100_000)
      throw new Error("a long response");
    console.log(" ", error?.issues[0].code ?? "ok", Math.round(performance.now() - start), "ms");
  }
}
