// What Intl prints, and what people type, in locales drawn from all that the runtime has.
import assert from "node:assert/strict";
import fc from "fast-check";
import { formats } from "../../../src/extras/format/index.ts";
import { BindError, createBinder } from "../../../src/index.ts";
import { holds } from "../../fuzz/properties.ts";

const { print, scan } = createBinder(formats);

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
const longer = (codes) => codes.flatMap((code) => LETTERS.map((letter) => code + letter));
const PAIRS = longer(LETTERS);
const LANGUAGES = Intl.NumberFormat.supportedLocalesOf([...PAIRS, ...longer(PAIRS)]);
const ODD_ONES = "ar-LB de-CH en-BE en-CZ en-PK es-PE fr-CH kk-Arab ky mt ps pt-CV so th ug".split(
  " ",
);

const anyLocale = fc.oneof(
  fc.constantFrom(...ODD_ONES),
  fc.constantFrom(...LANGUAGES),
  fc
    .record({
      language: fc.constantFrom(...LANGUAGES),
      script: fc.constantFrom(undefined, "Latn", "Cyrl", "Arab", "Deva", "Hant", "Adlm"),
      region: fc.constantFrom(...PAIRS),
    })
    .map(({ language, ...rest }) => new Intl.Locale(language, rest).toString()),
);
const anyCurrency = fc.oneof(
  fc.constantFrom("EUR", "USD", "JPY", "INR", "PKR", "DKK", "CVE", "XCG"),
  fc.constantFrom(...Intl.supportedValuesOf("currency")),
);
const anyDay = fc.integer({ min: 0, max: 30_000 }).map((days) => new Date(days * 86_400_000));

function assertSameOrRefused(text, tag, value) {
  try {
    assert.deepEqual(scan(text, tag), value, `${text} as ${tag}`);
  } catch (error) {
    if (!(error instanceof BindError)) throw error;
  }
}

holds(
  "a date in digits is never misread, and ISO is always ISO",
  anyLocale,
  anyDay,
  async (locale, day) => {
    const tag = `date locale[${locale}]`;
    assert.deepEqual(scan(day.toISOString().slice(0, 10), tag), day);
    assert.deepEqual(scan(print(day, tag), tag), day);
    const padded = { year: "numeric", month: "2-digit", day: "2-digit" };
    for (const options of [{}, padded, { dateStyle: "short" }, { dateStyle: "medium" }]) {
      const text = day.toLocaleDateString(locale, { ...options, timeZone: "UTC" });
      if (!/^\d{4}-\d\d-\d\d$/.test(text)) assertSameOrRefused(text, tag, day);
    }
  },
);

holds(
  "names of months, weekdays and day periods read back",
  anyLocale,
  anyDay,
  fc.nat(23),
  async (locale, day, hour) => {
    const date = new Date(day.getTime() + hour * 3_600_000);
    const named = (options) =>
      new Intl.DateTimeFormat(locale, { ...options, calendar: "gregory", timeZone: "UTC" });
    const tag = `date format[EEE; d; MMM; yyyy; h; a] locale[${locale}]`;
    assert.deepEqual(scan(print(date, tag), tag), date);
    const clock = named({ hour: "numeric", hour12: true }).formatToParts(date);
    const period = clock.find(({ type }) => type === "dayPeriod")?.value;
    for (const width of ["short", "long"]) {
      const [weekday, month] = [
        named({ weekday: width }).format(date),
        named({ month: width }).format(date),
      ];
      const parts = [
        weekday,
        date.getUTCDate(),
        month,
        date.getUTCFullYear(),
        hour % 12 || 12,
        period,
      ];
      assertSameOrRefused(parts.join("; "), tag, date);
    }
  },
);

holds(
  "a number is never misread, in the locale's digits or in Latin ones",
  anyLocale,
  fc.oneof(fc.constantFrom("decimal", "percent"), anyCurrency),
  async (locale, name) => {
    const isCurrency = name.length === 3;
    const style = isCurrency ? { style: "currency", currency: name } : { style: name };
    const tag = `number format[${isCurrency ? "currency:" : ""}${name}] locale[${locale}]`;
    const variants = [
      {},
      { numberingSystem: "latn" },
      { currencyDisplay: "code" },
      { currencySign: "accounting" },
    ];
    const printers = variants.map(
      (more) => new Intl.NumberFormat(locale, { ...style, ...more, maximumFractionDigits: 9 }),
    );
    for (const value of [0, -5, 0.25, 1.234, 1234, -1_234_567.5]) {
      assert.equal(scan(print(value, tag), tag), value);
      for (const printer of printers) assertSameOrRefused(printer.format(value), tag, value);
    }
  },
);

holds(
  "a dot or dash that people add to an amount never changes it",
  anyLocale,
  anyCurrency,
  async (locale, currency) => {
    const parts = new Intl.NumberFormat(locale, { style: "currency", currency }).formatToParts(1);
    const symbol = parts.find(({ type }) => type === "currency").value.replace(/\.?\p{Cf}*$/u, "");
    const typed = [
      "¤. 500",
      "¤. 500.-",
      "¤ 500.-",
      "¤ 500,-",
      "500.- ¤",
      "500:- ¤",
      "¤ 500/-",
      `${currency}.500`,
    ];
    if (/[^$£€]$/.test(symbol)) typed.push("¤.500", "¤ .500");
    const tag = `number format[currency:${currency}] locale[${locale}]`;
    for (const text of typed) assertSameOrRefused(text.split("¤").join(symbol), tag, 500);
  },
);
