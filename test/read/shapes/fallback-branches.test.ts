import assert from "node:assert/strict";
import { test } from "node:test";
import { createClient } from "../../../src/extras/client/index.ts";
import { toSchema } from "../../../src/extras/schema/index.ts";
import { compile, createBinder } from "../../../src/index.ts";
import { assertValid, contentOf, documentFor, validatorOf } from "../../extras/openapi/support.ts";
import { assertBinds, assertRefuses, jsonBody } from "../../support.ts";
import {
  assertMistakes,
  assertSends,
  bindsInText,
  checkJson,
  refusesInText,
  responseJson,
  xmlBody,
} from "./support.ts";

const event = [
  "by[type] otherwise[other]",
  { paid: { cents: "int" }, other: { sent: "from[type]" } },
];
const version = ["by[v] int otherwise[newer]", { 1: { a: "int" }, newer: { sent: "from[v] int" } }];
const methods = { card: { n: "int" }, bank: {} };
const payment = ["by[kind] default[card]", methods];

test("otherwise takes an unknown key, and a broken known one is still refused", async () => {
  for (const field of [event, ["named[Event]", event]]) {
    await checkJson(field, {
      takes: [
        [
          { type: "refund", id: 1 },
          { type: "other", sent: "refund" },
        ],
        [{ type: "other" }, { type: "other", sent: "other" }],
        [
          { type: "paid", cents: 5 },
          { type: "paid", cents: 5 },
        ],
      ],
      refuses: [
        [{ type: "paid" }, "required cents"],
        [{}, "required type"],
        [{ type: 5 }, "type type"],
      ],
    });
    await assertValid(documentFor({ x: ["json", field] }));
  }
  await bindsInText(event, "v.type=refund", { type: "other", sent: "refund" });
  await refusesInText(event, "v.type=paid&v.cents=x", "type v.cents");
  await refusesInText(event, "v.type=", "required v.type");
  await assertBinds(["body", event], xmlBody("<type>new</type>"), { type: "other", sent: "new" });
});

test("a known key in another case is no unknown one under anyCase", async () => {
  await checkJson(["by[k] anyCase otherwise[z]", { Paid: { n: "int" }, z: { sent: "from[k]" } }], {
    takes: [
      [
        { k: "PAID", n: 1 },
        { k: "Paid", n: 1 },
      ],
      [{ k: "New" }, { k: "z", sent: "New" }],
    ],
    refuses: [[{ k: "paid" }, "required n"]],
  });
});

test("the name of otherwise need not be of the key's type", async () => {
  await checkJson(version, {
    takes: [[{ v: 7 }, { v: "newer", sent: 7 }]],
    refuses: [
      [{ v: 1 }, "required a"],
      [{ v: "newer" }, "type v"],
    ],
  });
  await checkJson(["by[v] int otherwise[0]", { 0: {}, 1: {} }], { takes: [[{ v: 7 }, { v: 0 }]] });
});

test("default picks a branch for an absent key, and leaves the whole value required", async () => {
  await checkJson(payment, {
    takes: [
      [{ n: 1 }, { kind: "card", n: 1 }],
      [
        { kind: null, n: 1 },
        { kind: "card", n: 1 },
      ],
      [{ kind: "bank" }, { kind: "bank" }],
    ],
    refuses: [
      [{}, "required n"],
      [{ kind: "cash" }, "enum kind"],
    ],
  });
  await bindsInText(payment, "v.kind=&v.n=1", { kind: "card", n: 1 });
  await bindsInText(["by[on] bool default[true]", { true: {}, false: {} }], "", { on: true });
  await assertRefuses(["json[v] required", payment], jsonBody({}), "required v");
  await assertBinds(["json[v] optional", payment], jsonBody({}), undefined);
  const banks = ["by[kind] default[bank]", [methods]];
  await assertBinds(["body[v]", banks], xmlBody("<v/>"), [{ kind: "bank" }]);
  assert.equal(contentOf({ x: ["json", payment] }).schema.discriminator, undefined);
});

test("an empty or JSON default is still the whole value's", async () => {
  await assertBinds(["json[v] by[kind] default[]", [methods]], jsonBody({}), []);
  await assertBinds(['query[v] by[kind] asJson default[{"kind":"bank"}]', methods], "", {
    kind: "bank",
  });
  await assertBinds(["query[v] by[kind] asJson nullable default[null]", methods], "", null);
  const both = ["json[v] default[]", ["by[kind] default[bank]", methods]];
  await assertBinds(both, jsonBody({}), { kind: "bank" });
});

test("both words reach the items of a list, and hold in nested, partial and closed unions", async () => {
  await checkJson(["by[k] default[a] otherwise[z]", [{ a: {}, z: {} }]], {
    takes: [
      [
        [{}, { k: "q" }],
        [{ k: "a" }, { k: "z" }],
      ],
    ],
  });
  await checkJson(["by[v] int default[z] otherwise[z]", { 1: { a: "int" }, z: {} }], {
    takes: [
      [{}, { v: "z" }],
      [{ v: 2 }, { v: "z" }],
    ],
    refuses: [[{ v: 1 }, "required a"]],
  });
  await checkJson(["by[group] default[pay] otherwise[rest]", { pay: event, rest: payment }], {
    takes: [
      [{ type: "x" }, { group: "pay", type: "other", sent: "x" }],
      [
        { group: "x", n: 1 },
        { group: "rest", kind: "card", n: 1 },
      ],
    ],
    refuses: [
      [{ type: "paid" }, "required cents"],
      [{ group: "pay", n: 1 }, "required type"],
    ],
  });
  await checkJson(["partial", payment], { takes: [[{}, { kind: "card" }]] });
  await checkJson(["closed", event], {
    takes: [[{ type: "x" }, { type: "other", sent: "x" }]],
    refuses: [[{ type: "x", id: 1 }, "unknown id"]],
  });
  await checkJson(["closed by[k] otherwise[z]", { a: {}, z: ["open", {}] }], {
    takes: [
      [
        { k: "x", id: 1 },
        { k: "z", id: 1 },
      ],
    ],
    refuses: [[{ k: "a", id: 1 }, "unknown id"]],
  });
});

test("a fallback branch that declares the key still has its own name there", async () => {
  await checkJson(["by[k] default[a] otherwise[z]", { a: { k: "enum[a]" }, z: { k: "string" } }], {
    takes: [
      [{}, { k: "a" }],
      [{ k: "q" }, { k: "z" }],
    ],
  });
});

test("a response and a request carry the key that was sent", async () => {
  const refund = { type: "other", sent: "refund" };
  assert.deepEqual(await responseJson(event, refund), { type: "refund" });
  assert.deepEqual(await responseJson(["by[k] otherwise[z]", { z: {} }], { k: "z" }), { k: "z" });
  assert.deepEqual(await responseJson(payment, { n: 1 }), { kind: "card", n: 1 });
  await assert.rejects(
    responseJson(event, { type: "other", sent: "paid" }),
    /sent.*another branch/,
  );
  await assert.rejects(
    responseJson(["by[v] int otherwise[z]", { z: {} }], { v: "z" }),
    /from\[v\]/,
  );
  await assertSends(event, refund);
  await assertSends(version, { v: "newer", sent: 7 });
  await assertSends(payment, { kind: "bank" });

  const get = compile({}, { method: "GET", path: "/", returns: { 200: event } });
  const fetch = async () => Response.json({ type: "refund", id: 1 });
  const api = createClient({ get }, { baseUrl: "http://localhost", fetch });
  assert.deepEqual((await api.get({})).body, refund);
});

test("toSchema describes the result by the branch's name", () => {
  const { jsonSchema, validate } = toSchema(version)["~standard"];
  const passes = validatorOf(jsonSchema.output({ target: "draft-2020-12" }));
  assert.ok(passes(validate({ v: 7 }).value));
  assert.ok(!passes({ v: 7, sent: 7 }));
});

test("the words are refused where they mean nothing, and give way to a user's", async () => {
  assertMistakes([
    [["json by[k] otherwise[x]", { a: {} }], /otherwise\[x\] names no branch; they are a/],
    [["json by[k] default[x]", { a: {} }], /default\[x\] names no branch/],
    [["json by[k] default[a] default[b]", { a: {}, b: {} }], /default/],
    [["json by[k] otherwise", { a: {} }], /otherwise needs an argument/],
    [["json otherwise[a]", { a: {} }], /otherwise needs a by/],
    [["json anyOf otherwise[a]", "int", "bool"], /otherwise needs a by/],
    ["query[a] otherwise[a]", /otherwise needs a by/],
  ]);
  const binder = createBinder({ rules: { otherwise: { test: () => true, message: "" } } });
  await assertRefuses(["json", event], { ...jsonBody({ type: "x" }), binder }, "enum type");
});
