import assert from "node:assert/strict";
import { test } from "node:test";
import { compile, convert } from "../../src/index.ts";
import { assertBinds, assertRefuses, bindOne, formBody, jsonBody, request } from "../support.ts";

const TRANSFORMS = [
  ["trim", " a ", "a"],
  ["ltrim", " a ", "a "],
  ["rtrim", " a ", " a"],
  ["lower", "ÅB", "åb"],
  ["upper", "åb", "ÅB"],
  ["title", "élan o'neil-smith", "Élan O'neil-Smith"],
  ["ucfirst", "élan vital", "Élan vital"],
  ["camel", "HTTPServer error_code 2", "httpServerErrorCode2"],
  ["snake", "userID is-Ready", "user_id_is_ready"],
  ["slug", " Crème Brûlée: it's 2 good! ", "creme-brulee-its-2-good"],
  ["slug", "Мой дом", "мой-дом"],
  ["digits", "+1 (555) 010", "1555010"],
  ["letters", "Zoë 2!", "Zoë"],
  ["nfc", `e${"\u0308".repeat(200)}`, `ë${"\u0308".repeat(199)}`],
  ["nfc", "e\u0308", "ë"],
  ["upper lower ucfirst", "aB", "Ab"],
];

test("transforms apply as written", () => {
  for (const [tag, text, expected] of TRANSFORMS) assert.equal(convert(text, tag), expected, tag);
});

test("transforms come before conversion, and apply to each item", async () => {
  await assertBinds("int digits query[a] min[100]", "?a=1+000", 1000);
  await assertBinds("query[a] string[] split[,] trim upper enum[X,Y]", "?a=x,+y", ["X", "Y"]);
});

/** A tag whose last word is the rule, text that passes, and text that does not. */
const RULES = [
  ["alpha", ["aZ"], ["é", "a b"]],
  ["alphadash", ["a-_1"], ["a b"]],
  ["alphanum", ["a1"], ["a_"]],
  ["ascii", ["~ \t"], ["é"]],
  ["lowercase", ["é1"], ["É"]],
  ["uppercase", ["É1"], ["é"]],
  [
    "email",
    ["d'arcy+x@mail.example.org", "a@münchen.de"],
    [
      "a..b@example.com",
      "a@example",
      "a.b@example",
      "a@-b.com",
      "a@b.com.",
      "a@b..com",
      "a@b.com\n",
    ],
  ],
  ["ulid", ["01HZX3V9K8M2N4P6Q8R0S2T4V6"], ["81HZX3V9K8M2N4P6Q8R0S2T4V6"]],
  ["ipv4", ["192.0.2.1"], ["192.0.2.01", "192.0.2", "::1"]],
  ["ipv6", ["2001:db8::1", "::ffff:192.0.2.1"], ["2001::db8::1", "fe80::1%lo", "192.0.2.1"]],
  ["ip", ["192.0.2.1", "::"], ["localhost"]],
  ["pattern[^\\p{Lu}[0-9]{2}$]", ["É12"], ["é12"]],
  ["pattern[^a\\-b$]", ["a-b"], ["ab"]],
  ["url scheme[http,https]", ["HTTPS://example.com"], ["javascript:alert(1)"]],
  ["scheme[https]", ["https://example.com"], ["example.com"]],
  ["min[2]", ["ab"], ["😀", "9"]],
  ["len[2]", ["😀é"], ["abc"]],
  ["range[1,2]", ["ab"], ["abc"]],
  ["equal[yes]", ["yes"], ["abc"]],
  ["int gt[0.5]", ["1"], ["0"]],
  ["int64 max[9007199254740992]", ["9007199254740992"], ["9007199254740993"]],
  ["number range[-1.5,1.5]", ["-1.5"], ["1.51"]],
  ["date lt[2026-01-01]", ["2025-12-31T23:59"], ["2026-01-01"]],
  ["unix min[2020-01-01]", ["1700000000"], ["1"]],
  ["duration max[1h]", ["60m"], ["61m"]],
  ["bytes max[2]", ["AAA"], ["AAAA"]],
  ["number multipleOf[0.01]", ["0.07", "19.99"], ["0.075"]],
  ["int multipleOf[3]", ["-9"], ["9007199254740991"]],
  ["int64 multipleOf[2]", ["9007199254740994"], ["9007199254740993"]],
  ["int enum[1,2]", ["01"], ["3"]],
  ["lat", ["-90"], ["91", "north"]],
  ["number lon", ["180"], ["180.1"]],
  ["int[] minItems[2]", ["1,2"], ["1"]],
  ["int[] maxItems[2]", ["1,2"], ["1,2,3"]],
  ["date[] split[,] unique", ["2026-01-01,2026-01-02"], ["2026-01-01,2026-01-01T00:00Z"]],
];

for (const [tag, good, bad] of RULES) {
  test(tag, async () => {
    const code = tag.split(" ").at(-1).split("[")[0];
    const sent = (text) => `?v=${encodeURIComponent(text)}`;
    for (const text of good) assert.ok((await bindOne(`query[v] ${tag}`, sent(text))).ok, text);
    for (const text of bad) await assertRefuses(`query[v] ${tag}`, sent(text), `${code} v`);
  });
}

test("every broken rule is reported, on the item that breaks it", async () => {
  await assertRefuses("query[a] min[5] email", "?a=x", "min a", "email a");
  await assertRefuses(
    "query[a] int[] max[5] minItems[4] unique",
    "?a=9,x,y",
    "max a[0]",
    "type a[1]",
    "type a[2]",
    "minItems a",
  );
  await assertRefuses(["json unique", [{ n: "int64" }]], jsonBody([{ n: 1 }, { n: 1 }]), "unique");
});

test("rules across sibling fields", async () => {
  const stay = [
    "form",
    {
      from: "date from[in]",
      to: "date gtField[from] optional",
      min: "int default[0]",
      max: "int gteField[min] default[0]",
    },
  ];
  assert.ok((await bindOne(stay, formBody("in=2026-01-01"))).ok);
  await assertRefuses(
    stay,
    formBody("in=2026-01-02&to=2026-01-02&min=1"),
    "gtField to",
    "gteField max",
  );
  await assertRefuses(stay, formBody("in=x&to=2026-01-02"), "type in");

  const gift = ["form", { wrap: "bool", note: "requiredWith[wrap]" }];
  await assertBinds(gift, formBody("other=1"), { wrap: false, note: undefined });
  await assertRefuses(gift, formBody("wrap=on&note="), "requiredWith note");

  const { error } = await bindOne(
    { a: "query[p]", b: "header[again] eqField[a]" },
    { url: "?p=1", headers: { again: "2" } },
  );
  assert.deepEqual(error.issues, [
    {
      path: ["x", "b"],
      source: "header",
      name: "again",
      code: "eqField",
      message: "must be the same as p",
    },
  ]);
});

test("check sees the valid result, and its issues get wire names", async () => {
  const descriptor = { order: ["json", { rows: [{ qty: "int from[q]" }] }] };
  const run = async (check, rows = [{ q: 1 }]) =>
    (await compile(descriptor, { check }).safeBind(request(jsonBody({ rows })))).error?.issues;
  assert.equal(await run(() => {}), undefined);
  assert.deepEqual(
    await run(async ({ order }) => ({
      path: ["order", "rows", order.rows.length - 1, "qty"],
      message: "is sold out",
    })),
    [
      {
        path: ["order", "rows", 0, "qty"],
        source: "json",
        name: "rows[0].q",
        code: "check",
        message: "is sold out",
      },
    ],
  );
  assert.deepEqual(
    (await run(() => ["a", "b"])).map(({ message }) => message),
    ["a", "b"],
  );
  assert.equal((await run(() => false))[0].code, "check");
  assert.equal((await run(() => assert.fail("it ran on bad input"), [{}]))[0].code, "required");
});
