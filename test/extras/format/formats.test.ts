import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { formats } from "../../../src/extras/format/index.ts";
import { BindError, createBinder, DescriptorError } from "../../../src/index.ts";
import { assertBinds, assertRefuses, errorOfField, jsonBody } from "../../support.ts";

const binder = createBinder(formats);
const { print, scan } = binder;
const at = (iso) => new Date(iso);

/** A tag, text with its value, and text that it refuses. */
const CASES = [
  [
    "number locale[en-US]",
    { "1,234.5": 1234.5, 1234.5: 1234.5, "−.5": -0.5, "1 234": 1234 },
    [
      "1,5",
      "12,34",
      "0,123",
      ",123",
      "1,234,56",
      "1.2.3",
      "1.234,5",
      "1,234 567",
      "1e3",
      "$1",
      "--1",
    ],
  ],
  ["number locale[de-DE]", { "1.234,5": 1234.5, "1,5": 1.5 }, ["1.5", "1,234.5", "0.123"]],
  ["number locale[fr-FR]", { "1 234,5": 1234.5, "1\u202f234,5": 1234.5 }, ["12 34"]],
  ["number locale[de-CH]", { "1'234.5": 1234.5, "1’234.5": 1234.5, "1‘234": 1234 }, ["1,5"]],
  ["number locale[en-IN]", { "12,34,567": 1234567 }, ["1,234,567"]],
  ["number locale[ar-EG]", { "١٬٢٣٤٫٥": 1234.5, 12.5: 12.5 }, []],
  ["number locale[ja-JP]", { "１，２３４．５": 1234.5 }, []],
  ["number locale[zh-u-nu-hanidec]", { "一,二〇四.五": 1204.5 }, ["十二"]],
  ["int8 format[decimal]", { "12.00": 12 }, ["1.5", "1,000", "1.000"]],
  ["int format[currency:KWD]", { "KWD 12.000": 12 }, ["KWD 12.500"]],
  ["number format[currency:DKK] locale[da]", { "5 kr.": 5, "5 kr": 5 }, ["5 k"]],
  ["int64 locale[de-DE]", { "9.007.199.254.740.993": 9007199254740993n }, []],
  ["number format[percent]", { "0.7%": 0.007, "-12.5 %": -0.125, 50: 0.5 }, ["5%%", "5‰"]],
  [
    "number format[currency:EUR] locale[de-DE]",
    { "1.234,50 €": 1234.5, "eur 5": 5, "-€5": -5, 5: 5 },
    ["5 $", "5 USD", "€5€", "1€2"],
  ],
  [
    "number format[currency:USD] locale[en-US]",
    { "$.50": 0.5, "-$.50": -0.5, ".5 USD": 0.5 },
    ["U5SD", "USD.50"],
  ],
  ["number format[currency:INR] locale[en-IN]", { "₹0.50": 0.5 }, ["₹.500"]],
  [
    "number format[currency:DKK] locale[da]",
    { "kr.500": 500, "kr. -5": -5, ",5 kr.": 0.5 },
    ["kr 5.-", "kr .50"],
  ],
  ["number format[currency:EUR] locale[en-BE]", { 1234: 1234 }, ["€1.234", "1,234"]],
  ["number locale[ar-LB]", { 12.5: 12.5, "١٫٢٣٤": 1.234 }, ["1.234"]],
  ["date locale[ky]", { "2026-05-06": new Date("2026-05-06") }, ["2026-25-06", "2026-5-6"]],
  ["date format[yyyy-dd-MM] locale[ky]", { "2026-05-06": new Date("2026-06-05") }, []],
  ["date locale[mt]", { "25/06/2026": new Date("2026-06-25") }, ["5/6/2026"]],
  ["number format[currency:USD] locale[en-CA]", { US$5: 5 }, ["$5"]],
  [
    "date format[dd.MM.yyyy]",
    { "01.03.2026": at("2026-03-01"), "1. 3. 2026": at("2026-03-01") },
    ["30.02.2026", "01.03.26", "2026-03-01"],
  ],
  ["date format[yyyyMMdd]", { 20260301: at("2026-03-01") }, ["2026111"]],
  [
    "date format[d MMM yyyy] locale[en-GB]",
    { "1 Sep 2026": at("2026-09-01"), "1 Sept. 2026": at("2026-09-01") },
    [],
  ],
  ["date format[d MMM yyyy] locale[fr]", { "1 juil 2026": at("2026-07-01") }, ["1 jui 2026"]],
  [
    "date format[yyyy-MM-ddXXX]",
    { "2026-03-01 01:00": at("2026-02-28T23:00Z") },
    ["2026-03-01 10"],
  ],
  ["date locale[ko]", { "2026. 3. 1.": at("2026-03-01"), "2026.3.1": at("2026-03-01") }, []],
  ["date locale[th]", { "2026-03-01": at("2026-03-01") }, ["01/03/2569"]],
  ["date locale[fa]", { "2026-03-01": at("2026-03-01") }, ["۱۴۰۵/۰۱/۰۲"]],
  ["date tz[Pacific/Apia]", { "2011-12-30 12:00": at("2011-12-30T22:00Z") }, []],
  ["date tz[Africa/Monrovia]", { "1971-06-01 12:00": at("1971-06-01T12:44:30Z") }, []],
  [
    "date tz[America/New_York]",
    {
      "2026-03-08 02:30": at("2026-03-08T07:30Z"),
      "2026-03-08 03:00": at("2026-03-08T07:00Z"),
      "2026-11-01 01:30": at("2026-11-01T05:30Z"),
      "2026-11-01 02:00": at("2026-11-01T07:00Z"),
    },
    [],
  ],
  ["date format[MM/yy]", { "03/68": at("2068-03-01"), "03/69": at("1969-03-01") }, ["13/26"]],
  [
    "date format[d MMMM yyyy] locale[ru-RU]",
    { "1 марта 2026": at("2026-03-01"), "1 МАРТ 2026": at("2026-03-01") },
    ["1 March 2026"],
  ],
  [
    "date format[d MMM yyyy] locale[fr-FR]",
    { "2 févr. 2026": at("2026-02-02"), "2 févr 2026": at("2026-02-02") },
    [],
  ],
  [
    "date format[EEE, MMM d yyyy 'at' h:mm a]",
    { "Sun, Mar 1 2026 at 12:05 am": at("2026-03-01T00:05Z") },
    ["Mon, Mar 1 2026 at 1:05 AM", "Sun, Mar 1 2026 at 13:05 PM"],
  ],
  [
    "date format[yyyy-MM-dd HH:mmXXX] tz[Asia/Tokyo]",
    { "2026-03-01 09:00-01:30": at("2026-03-01T10:30Z") },
    [],
  ],
  [
    "date locale[en-GB]",
    { "03/04/2026": at("2026-04-03"), "2026-03-04": at("2026-03-04") },
    ["04/13/2026"],
  ],
  [
    "date tz[Europe/Berlin]",
    {
      "2026-01-01": at("2025-12-31T23:00Z"),
      "2026-01-01T00:00Z": at("2026-01-01"),
      "2026-03-29 02:30": at("2026-03-29T01:30Z"),
      "2026-10-25 02:30": at("2026-10-25T00:30Z"),
    },
    [],
  ],
];

for (const [tag, good, bad] of CASES) {
  test(tag, () => {
    for (const [text, value] of Object.entries(good))
      assert.deepEqual(scan(text, tag), value, text);
    for (const text of bad) assert.throws(() => scan(text, tag), BindError, text);
  });
}

test("a date that two of the binder's formats read differently is refused", () => {
  const both = createBinder(formats, { dateFormats: ["dd/MM/yyyy", "MM/dd/yyyy"] });
  for (const text of ["13/04/2026", "04/13/2026", "2026-04-13"])
    assert.deepEqual(both.scan(text, "date"), at("2026-04-13"));
  assert.deepEqual(both.scan("04/04/2026", "date"), at("2026-04-04"));
  assert.throws(() => both.scan("03/04/2026", "date"), /only one way/);
});

test("the locale is the tag's, the context's or the binder's, and auto is the request's", async () => {
  const german = createBinder(formats, { locale: "de-DE" });
  const sent = (language, context) => ({
    url: "?n=1.234",
    binder: german,
    headers: { "accept-language": language },
    context,
  });
  await assertBinds("query[n] number", sent("en"), 1.234);
  await assertBinds("query[n] number format[decimal]", sent("en"), 1234);
  await assertBinds("query[n] number format[decimal]", sent("de", { locale: "en" }), 1.234);
  await assertBinds("query[n] number locale[auto]", sent("zz, de;q=0.1, en;q=0.9"), 1.234);
  for (const header of ["*", "zz", "en;q=0", "!"])
    await assertBinds("query[n] number locale[auto]", sent(header), 1234);
});

test("formatted fields keep presence, rules, lists and JSON numbers", async () => {
  await assertBinds("query[n] number locale[de-DE] default[1,5]", { url: "?n=+", binder }, 1.5);
  await assertBinds("query[n] int[] format[decimal]", { url: "?n=1,000&n=2", binder }, [1000, 2]);
  await assertRefuses("query[n] number locale[de-DE] max[1.5]", { url: "?n=1,6", binder }, "max n");
  await assertBinds(
    "json number[] locale[de-DE]",
    { ...jsonBody([1.5, "1,5"]), binder },
    [1.5, 1.5],
  );
  await assertBinds("query[d] date format[dd.MM.yyyy] default[]", { binder }, new Date(0));
});

test("an issue shows the way to write the value", async () => {
  assert.throws(() => scan("x", "int8 locale[de]"), /written like 127$/);
  const body = jsonBody({ d: 5 });
  const { issues } = await errorOfField("json[d] date format[dd.MM.yyyy]", { ...body, binder });
  assert.match(issues[0].message, /written as dd\.MM\.yyyy$/);
});

test("text too long for a date or a number is refused", () => {
  const marks = `1${"\u0301".repeat(200_000)}${"\u0316".repeat(200_000)}`;
  for (const tag of ["number locale[de]", "date format[d MMMM yyyy]"])
    assert.throws(() => scan(marks, tag), BindError);
  assert.equal(scan("1".padStart(1024, "0"), "number locale[de]"), 1);
  assert.throws(() => scan("1".padStart(1025, "0"), "number locale[de]"), BindError);
});

test("a notation that cannot work is a mistake", () => {
  const tags = [
    "date format[YYYY-MM-DD]",
    "date format[dd.mm.yyyy]",
    "date format[yyyy-mm]",
    "date format[EEE MMM yyyy]",
    "number format[currency:EUE]",
    "date format[yyyy hh]",
    "date format[yyyy 'x]",
    "date tz[Mars/Base]",
    "number format[money]",
    "number locale[zz]",
    "int format[percent]",
    "string format[decimal]",
    "number tz[UTC]",
  ];
  for (const tag of tags)
    assert.throws(() => binder.compile({ a: `query[a] ${tag}` }), DescriptorError, tag);
  assert.throws(() => createBinder(formats, { timeZone: "Nowhere" }), DescriptorError);
});

const LOCALES = fc.constantFrom(
  ..."en-US en-IN de-DE de-AT de-CH fr-FR fr-CH es-ES pt-BR nl-NL sv-SE fi-FI cs-CZ pl-PL ru-RU el-GR tr-TR he-IL ar-EG ar-MA fa-IR hi-IN bn-BD my-MM th-TH vi-VN ja-JP ko-KR zh-CN".split(
    " ",
  ),
);

test("scan undoes print for numbers in any locale", () => {
  const format = fc.constantFrom(
    "decimal",
    "percent",
    "currency:EUR",
    "currency:USD",
    "currency:JPY",
    "currency:AED",
  );
  const value = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((cents) => cents / 100),
  );
  fc.assert(
    fc.property(LOCALES, format, value, (locale, style, number) => {
      const tag = `number format[${style}] locale[${locale}]`;
      assert.equal(scan(print(number, tag), tag), number);
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test("scan undoes print for dates in any locale and zone", () => {
  const pattern = fc.constantFrom(
    "EEEE d MMMM yyyy h:mm:ss.SSS a XXX",
    "EEE dd MMM yyyy HHmmssSSSZ",
    "yyyyMMdd'T'HH:mm:ss.SSSXX",
    "yyyyMdHmsSSSXX",
    "dMMMyyyy H:m:s.SSSXXX",
  );
  const zone = fc.constantFrom(
    "UTC",
    "Europe/Berlin",
    "America/St_Johns",
    "Asia/Kathmandu",
    "Pacific/Apia",
  );
  const date = fc.date({ min: at("1850-01-01"), max: at("2200-01-01"), noInvalidDate: true });
  fc.assert(
    fc.property(LOCALES, pattern, zone, date, (locale, format, tz, value) => {
      const tag = `date format[${format}] locale[${locale}] tz[${tz}]`;
      assert.deepEqual(scan(print(value, tag), tag), value);
    }),
    { seed: 1, numRuns: 600 },
  );
});
