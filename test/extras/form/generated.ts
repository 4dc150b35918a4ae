// Shapes of forms, each with values that its binder gives.
import fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import { formats } from "../../../src/extras/format/index.ts";
import { createBinder } from "../../../src/index.ts";
import { made } from "../../fuzz/properties.ts";

export const binder = createBinder(formats, {
  formatters: {
    cents: {
      parse: (text) => Math.round(Number(text) * 100),
      print: (cents) => (cents / 100).toFixed(2),
    },
  },
});

const text = made([..."aZ09 \"'<>&=+%,[].é😀\n"], 6).filter((one) => one.trim());
const line = text.filter((one) => one === one.trim());
const int = (min, max) => fc.integer({ min, max });
const among = (...values) => fc.constantFrom(...values);
const between = (from, to) =>
  fc.date({ min: new Date(from), max: new Date(to), noInvalidDate: true });
const rounded = (dates, unit) => dates.map((date) => new Date(date - (date % unit)));
const anyDate = between("1971-01-01", "2100-01-01");
// The hours in which the clocks of Berlin and New York change.
const date = fc.oneof(
  anyDate,
  rounded(anyDate, 60_000),
  between("2026-10-24T23:30Z", "2026-10-25T02:30Z"),
  between("2026-03-29T00:00Z", "2026-03-29T02:00Z"),
  between("2026-11-01T05:00Z", "2026-11-01T07:00Z"),
  between("0000-01-01", "1900-01-01"),
);
const day = anyDate.map((one) => one.toISOString().slice(0, 10));
const bytes = fc.uint8Array({ minLength: 1, maxLength: 5 });
const subsetOf = (...values) => fc.subarray(values);

/** Fields that are never blank, with their values. */
const FILLED = [
  ["string", text],
  ["trim max[6]", line],
  ["range[1,12]", text],
  ["pattern[[a-z0-9-]+]", text.map((one) => `${one}a-`)],
  ["pattern[^[\\w(|)/.-]+$]", made([..."a_(|)/.-"], 4).filter(Boolean)],
  ["pattern[^a|b$]", among("ax", "xb")],
  ["alphadash", among("a-b", "_")],
  ["upper len[2]", among("DE", "SS")],
  ["prefix[#] int", int(-5, 5)],
  ["trim email", among("o'neil@example.com", "a+b@c.de", "ada@bücher.de", "a@例え.jp")],
  ["int", fc.maxSafeInteger()],
  ["int8", int(-128, 127)],
  ["int gt[0.5] lt[9]", int(1, 8)],
  ["int multipleOf[5] min[-7]", int(-1, 9).map((n) => n * 5)],
  ["int multipleOf[3]", int(-9, 9).map((n) => n * 3)],
  ["int64", fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
  ["uint64 min[9007199254740993]", fc.bigInt({ min: 2n ** 53n + 1n, max: 2n ** 64n - 1n })],
  ["number", fc.double({ noNaN: true, noDefaultInfinity: true })],
  ["number multipleOf[0.1] min[0.25]", int(3, 999).map((n) => n / 10)],
  ["number multipleOf[0.01]", int(-1e9, 1e9).map((n) => n / 100)],
  ["number lat", fc.double({ min: -90, max: 90, noNaN: true })],
  ["decimal scale[2] min[0]", among("0", "1.50", "12.500", "123456789012345678901234567890.01")],
  ["decimal", among("0.000000000000000000000000001", "-7", "9".repeat(400))],
  ["date", date],
  ["date tz[Europe/Berlin]", date],
  ["date tz[America/New_York] min[1970-01-01]", anyDate],
  ["date locale[de]", date],
  ["date format[dd.MM.yyyy HH:mm] tz[Asia/Kolkata]", rounded(anyDate, 60_000)],
  ["isoDate gt[1970-12-31]", day],
  ["isoDate format[d MMMM yyyy] locale[fr]", day],
  ["isoTime max[23:00]", among("09:30:00", "00:00:01", "09:30:15.50", "22:59:59.123456789")],
  ["number locale[de]", int(-1e9, 1e9).map((n) => n / 1000)],
  ["int locale[en-IN]", int(-1e9, 1e9)],
  ["number format[currency:EUR] locale[fr]", int(-1e8, 1e8).map((n) => n / 100)],
  ["number format[percent]", int(0, 100).map((n) => n / 100)],
  ["unix", rounded(anyDate, 1000)],
  ["duration", int(0, 1e9)],
  ["uuid", fc.uuid()],
  ["url", among("https://example.com/a?b=c&d", "mailto:a@b.co").map((href) => new URL(href))],
  ["bytes", bytes],
  ["hex", bytes],
  ["cents", int(0, 1e6)],
  [["anyOf", "int", "date", "string"], fc.oneof(int(0, 9), anyDate, among("x"))],
  [["asJson", ["record", "int"]], among({ a: 1 }, { "<b>": 2 })],
  [z.number().int(), int(-99, 99)],
  [z.string().min(1), text],
  [z.date(), anyDate],
  [v.pipe(v.string(), v.nonEmpty()), text],
];

const CHOICES = [
  ["enum[s,m,<l>]", among("s", "m", "<l>")],
  ["int enum[1,20] locale[de]", among(1, 20)],
  ["date enum[2026-03-01T09:00] tz[Europe/Berlin]", among(new Date("2026-03-01T08:00Z"))],
  [z.enum(["a", "b"]), among("a", "b")],
];

/** Fields that a valid form may leave blank, unticked or at their default. */
const MAY_BE_BLANK = [
  ["int optional", fc.option(int(0, 9), { nil: undefined })],
  ["date nullable", fc.option(date)],
  ["default[<x>]", text],
  ["int default[1]", int(0, 2)],
  ["number default[1,5] locale[de]", among(1.5, 1000)],
  ["date default[2026-03-01T09:00] tz[Asia/Tokyo]", anyDate],
  ["isoTime default[09:30]", among("09:30:00", "10:00:00")],
  ["enum[s,m] default[m]", among("s", "m")],
  ["enum[s,m] optional", among("s", undefined)],
  ["bool", fc.boolean()],
  ["bool default[true]", fc.boolean()],
  ["flag", fc.boolean()],
  ["string[] enum[a,b,c] default[b]", subsetOf("a", "b", "c")],
  ["set[int] enum[1,2]", subsetOf(1, 2).map((items) => new Set(items))],
  ["int[] default[1,2]", fc.array(int(0, 3), { maxLength: 2 })],
  ["string[] split[,]", fc.array(text, { maxLength: 2 })],
  [["by[kind] default[x]", { x: {}, y: { n: "int" } }], among({ kind: "x" }, { kind: "y", n: 1 })],
  [
    ["by[kind] otherwise[other]", { x: {}, other: { sent: "from[kind]" } }],
    among({ kind: "other", sent: "new" }),
  ],
  [{ n: "from[a\\.b.c] int default[1]" }, among({ n: 1 }, { n: 2 })],
  ["string[] enum[a\\,b,c]", subsetOf("a,b", "c")],
  ["bool[2]", fc.tuple(fc.boolean(), fc.boolean())],
  [z.boolean().default(true), fc.boolean()],
  [z.number().default(3), int(2, 4)],
  [z.array(z.number()), fc.array(int(0, 9), { maxLength: 2 })],
  [z.array(z.enum(["a", "b"])).default(["a"]), subsetOf("a", "b")],
];

const from = (rows) => among(...rows).map(([field, values]) => ({ field, values }));
const KEYS = ["a", "constructor", "b.c", "7", "é", "items"];

/** A shape whose first field is never blank, so that it counts as an item and as a section. */
function shapeOf(first, others) {
  const members = [first, ...others];
  const fieldOf = ({ field }, index) =>
    index === 1 && typeof field === "string" ? `from[sent.as] ${field}` : field;
  return {
    field: Object.fromEntries(
      members.map((member, index) => [KEYS[index], fieldOf(member, index)]),
    ),
    values: fc
      .tuple(...members.map(({ values }) => values))
      .map((all) => Object.fromEntries(all.map((value, index) => [KEYS[index], value]))),
  };
}

const listOf = ({ field, values }, minLength = 0) => ({
  field: [field],
  values: fc.array(values, { minLength, maxLength: 2 }),
});

function unionOf([first, second, tag]) {
  const [one, other] = tag.includes("bool")
    ? [true, false]
    : tag.includes("int")
      ? [1, 2]
      : ["x", "y"];
  return {
    field: [
      tag,
      {
        [one]: { p: first.field, both: "int min[5]" },
        [other]: { q: second.field, both: "int max[0]" },
      },
    ],
    values: fc.oneof(
      first.values.map((p) => ({ kind: one, p, both: 5 })),
      second.values.map((q) => ({ kind: other, q, both: 0 })),
    ),
  };
}

const { shape } = fc.letrec((tie) => ({
  shape: fc
    .tuple(from([...FILLED, ...CHOICES]), fc.array(tie("field"), { maxLength: 5 }))
    .map((parts) => shapeOf(...parts)),
  union: fc
    .tuple(
      tie("field"),
      tie("field"),
      among("by[kind]", "by[kind] int", "by[kind] bool", "by[kind] closed"),
    )
    .map(unionOf),
  field: fc.oneof(
    { maxDepth: 2, depthIdentifier: "field" },
    from([...FILLED, ...CHOICES, ...MAY_BE_BLANK, ...MAY_BE_BLANK]),
    tie("shape"),
    tie("union"),
    fc.oneof(from(FILLED), tie("shape"), tie("union")).map((item) => listOf(item)),
    fc.oneof(from(FILLED), tie("shape")).map((item) => listOf(listOf(item, 1))),
    fc
      .tuple(tie("shape"), among(["optional", undefined], ["nullable", null], ["clearable", null]))
      .map(([{ field, values }, [tag, nil]]) => ({
        field: [tag, field],
        values: fc.option(values, { nil, freq: 2 }),
      })),
  ),
}));

/** `[shape, values]`. */
export const formsWithValues = shape.chain(({ field, values }) =>
  fc.tuple(fc.constant(field), values),
);

/** Each field above alone in a shape, with some of its values. */
export const EVERY_FIELD = [...FILLED, ...CHOICES, ...MAY_BE_BLANK].map(([field, values]) => [
  field,
  fc.sample(values, { numRuns: 6, seed: 1 }),
]);
