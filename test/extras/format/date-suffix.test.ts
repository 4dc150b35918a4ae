import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { formats } from "../../../src/extras/format/index.ts";
import { BindError, createBinder } from "../../../src/index.ts";
import { holds } from "../../fuzz/properties.ts";
import { assertBinds } from "../../support.ts";

const [plain, zoned] = [createBinder(), createBinder(formats, { timeZone: "Asia/Tokyo" })];

/** Ways to write 10:00 UTC on a summer day. */
const TAKEN = [
  "12:00+02:00[Europe/Rome]",
  "12:00+02:00[!europe/rome]",
  "07:00:00.000-03:00[America/Argentina/Buenos_Aires]",
  "05:00-05:00[Etc/GMT+5]",
  "10:00Z[!Europe/Rome]",
  "10:00-00:00[!Europe/Rome]",
  "10:00+00:00[UTC]",
  "15:45+05:45[!+05:45]",
  "10:00Z[-08:00]",
  "12:00+02:00[Europe/Rome][u-ca=islamic-civil][seat=A1]",
  "10:00Z[u-ca=roc][u-ca=coptic]",
  "10:00Z[!u-ca=iso8601][u-ca=iso8601]",
];
const REFUSED = [
  "11:00+01:00[Europe/Rome]",
  "11:00+01:00[!Europe/Rome]",
  "10:00+00:00[Europe/Rome]",
  "12:00+02:00[-02:00]",
  "10:00Z[+24:00]",
  "10:00Z[Mars/Base]",
  "12:00[Europe/Rome]",
  "12:00[u-ca=iso8601]",
  "10:00Z[!seat=A1]",
  "10:00Z[_seat=A1]",
  "10:00Z[!u-ca=roc]",
  "10:00Z[u-ca=roc][!u-ca=gregory]",
  "10:00Z[u-ca=roc][UTC]",
  "10:00Z[UTC][UTC]",
  "10:00Z[U-CA=roc]",
  "10:00Z[u-ca=]",
  "10:00Z[]",
  "10:00Z[UTC",
  "10:00Z[UTC]x",
  `10:00Z${"[a=b]".repeat(41)}`,
];

for (const [name, { scan }] of Object.entries({
  "without formats": plain,
  "with formats": zoned,
})) {
  test(`an RFC 9557 suffix is taken where it agrees with its timestamp, ${name}`, () => {
    for (const time of TAKEN)
      assert.deepEqual(scan(`2026-07-09T${time}`, "date"), new Date("2026-07-09T10:00Z"), time);
    for (const time of REFUSED)
      assert.throws(() => scan(`2026-07-09T${time}`, "date"), BindError, time);
    assert.throws(() => scan("2026-07-09[Europe/Rome]", "date"), BindError);
  });
}

test("the offset picks one of a repeated time, and a skipped time is refused", () => {
  assert.deepEqual(
    plain.scan("2026-10-25T02:30+02:00[Europe/Rome]", "date"),
    new Date("2026-10-25T00:30Z"),
  );
  assert.deepEqual(
    plain.scan("2026-10-25T02:30+01:00[Europe/Rome]", "date"),
    new Date("2026-10-25T01:30Z"),
  );
  assert.throws(() => plain.scan("2026-03-29T02:30+01:00[Europe/Rome]", "date"), BindError);
});

test("a suffix may follow an offset whose plus was not escaped", () =>
  assertBinds(
    "query[d] date",
    { url: "?d=2026-07-09T12:00+02:00[Europe/Rome]" },
    new Date("2026-07-09T10:00Z"),
  ));

holds(
  "a time in any zone is taken with that zone's name",
  fc.constantFrom(...Intl.supportedValuesOf("timeZone")),
  fc.date({ min: new Date("1850-01-01"), max: new Date("2100-01-01"), noInvalidDate: true }),
  async (zone, date) => {
    const text = zoned.print(date, `date format[yyyy-MM-dd'T'HH:mm:ss.SSSXXX] tz[${zone}]`);
    assert.deepEqual(plain.scan(`${text}[!${zone}]`, "date"), date);
  },
);
