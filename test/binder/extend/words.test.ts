import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as tick } from "node:timers/promises";
import { bind, compile, createBinder, DescriptorError } from "../../../src/index.ts";
import {
  assertBinds,
  assertRefuses,
  errorOfField,
  formBody,
  jsonBody,
  request,
} from "../../support.ts";

class Money {
  constructor(raw) {
    if (!/^\d+$/.test(raw)) throw new Error(`${raw} is no money`);
    this.cents = Number(raw);
  }
  valueOf() {
    return this.cents;
  }
}
const withOptions = (options, sent = "") => ({
  ...(typeof sent === "string" ? { url: sent } : sent),
  binder: createBinder(options),
});
const money = { converters: { money: (raw) => new Money(raw) } };

test("a converter composes with collections, rules and defaults", async () => {
  await assertBinds("query[p] money[]", withOptions(money, "?p=1&p=2"), [
    new Money(1),
    new Money(2),
  ]);
  await assertBinds("json record[money]", withOptions(money, jsonBody({ a: 1 })), {
    a: new Money(1),
  });
  await assertBinds(
    "query[p] map[money,money[1]]",
    withOptions(money, "?p[1]=2"),
    new Map([[new Money(1), [new Money(2)]]]),
  );
  await assertBinds("query[p] money default[5]", withOptions(money), new Money(5));
  await assertRefuses(
    "query[p] money[] max[5] unique",
    withOptions(money, "?p=6&p=1&p=01"),
    "max p[0]",
    "unique p",
  );
});

test("what a converter throws is a type issue without the input", async () => {
  const { issues } = await errorOfField("query[p] money", withOptions(money, "?p=secret"));
  assert.deepEqual([issues[0].code, issues[0].message], ["type", "must be a valid money"]);
  const waiting = createBinder({ converters: { slow: async () => 1 } });
  await assert.rejects(waiting.bind(request("?a=1"), { a: "query[a] slow" }), DescriptorError);
});

test("a converter comes before the built-in of its name, which takes what it leaves", async () => {
  const options = { converters: { int: { string: (text) => (text === "none" ? 0 : undefined) } } };
  await assertBinds("query[a] int[]", withOptions(options, "?a=none,2"), [0, 2]);
  await assertRefuses("json int[]", withOptions(options, jsonBody(["none", 2, "3"])), "type [2]");
  await assertRefuses("query[a] int", "?a=none", "type a");
});

test("a converter gets structured keys as plain data", async () => {
  const options = { converters: { point: { object: ({ x, y }) => [Number(x), Number(y)] } } };
  await assertBinds("query[p] point", withOptions(options, "?p[x]=1&p.y=2"), [1, 2]);
  await assertRefuses("query[p] point", withOptions(options, "?p=1"), "type p");
});

test("a formatter gets its argument, locale and zone, and goes both ways", async () => {
  const radix = {
    parse: (text, { argument }) => Number.parseInt(text, argument),
    print: (value, { argument }) => value.toString(argument),
  };
  const binder = createBinder({
    formatters: { radix, echo: { parse: (_, context) => context, print: String } },
    timeZone: "Asia/Tokyo",
  });
  await assertBinds("query[a] radix[16][] max[255]", { url: "?a=ff&a=10", binder }, [255, 16]);
  assert.equal(binder.print([5, 2], "radix[2][]"), "101,10");
  assert.deepEqual(binder.scan("101,10", "radix[2][]"), [5, 2]);
  const sent = { url: "?a=1", binder, headers: { "accept-language": "xx, de;q=0.2, fr-ch;q=0.8" } };
  await assertBinds("query[a] echo[x]", sent, {
    argument: "x",
    locale: "en-US",
    timeZone: "Asia/Tokyo",
  });
  await assertBinds("query[a] echo locale[auto] tz[UTC]", sent, {
    argument: undefined,
    locale: "fr-CH",
    timeZone: "UTC",
  });
});

test("rules take arguments and may wait, and their issues keep their order", async () => {
  const asked = [];
  const free = {
    async test(name) {
      asked.push(name);
      for (let turn = 0; turn < 5 - name.length; turn++) await tick();
      return name === "new";
    },
    message: "is taken",
  };
  const rules = {
    free,
    between: {
      test: (n, low, high) => n > low && n < high,
      message: (low, high) => `${low}<n<${high}`,
    },
  };
  const shape = { names: "string[] max[4] free", n: "int between[1, 3]", other: "free default[x]" };
  const { issues } = await errorOfField(
    ["query", shape],
    withOptions({ rules }, "?names=a&names=new&names=toolong&names=abcd&n=3"),
  );
  assert.deepEqual(
    issues.map(({ name, message }) => `${name} ${message}`),
    [
      "names[0] is taken",
      "names[2] must have at most 4 characters",
      "names[3] is taken",
      "n 1<n<3",
    ],
  );
  assert.deepEqual(asked, ["a", "new", "abcd"]);
});

test("a rule may judge a whole shape, and what it throws is not the client's fault", async () => {
  const rules = {
    ordered: { test: ({ a, b }) => a < b, message: "is out of order" },
    broken: { test: async () => JSON.parse("{"), message: "" },
  };
  await assertRefuses(
    ["query[r] ordered", { a: "int", b: "int" }],
    withOptions({ rules }, "?r.a=2&r.b=1"),
    "ordered r",
  );
  await assert.rejects(
    createBinder({ rules }).safeBind(request("?a=1"), { a: "query[a] broken" }),
    SyntaxError,
  );
});

test("transforms and sources of one's own", async () => {
  const options = {
    transforms: { strip: (text, argument) => text.replaceAll(argument, "") },
    sources: {
      session: async (name) => ({ id: "7", user: { n: 1 } })[name],
      host: (_, { url }) => url.hostname,
    },
  };
  await assertBinds("query[a] strip[-] int", withOptions(options, "?a=1-2"), 12);
  await assertBinds(
    {
      id: "session[id] int",
      user: ["session[user]", { n: "string" }],
      has: "session[?x]",
      at: "host",
    },
    withOptions(options),
    {
      id: 7,
      user: { n: "1" },
      has: false,
      at: "localhost",
    },
  );
  await assertBinds("session[x] query[x] int", withOptions(options, "?x=2"), 2);
  await assertRefuses("session[x] query[y]", withOptions(options), "required x");
});

test("the hook sees each field, and may replace its input or settle it", async () => {
  const seen = [];
  const hook = ({ name, raw }) => {
    seen.push([name, raw]);
    if (raw === "max") return { raw: "99" };
    if (raw === "n/a") return { value: null };
  };
  await assertBinds(
    ["form[f]", { a: "int", b: "int", c: "optional" }],
    withOptions({ hook }, formBody("f.a=max&f.b=n/a")),
    { a: 99, b: null, c: undefined },
  );
  assert.deepEqual(seen, [
    ["f", { a: "max", b: "n/a" }],
    ["f.a", "max"],
    ["f.b", "n/a"],
    ["f.c", undefined],
  ]);
});

test("messages by code and locale give way to a field's own", async () => {
  const messages = {
    required: "fehlt",
    min: ({ argument }, locale) => (locale.startsWith("de") ? `mindestens ${argument}` : undefined),
  };
  const fields = { a: "query[a]", b: "query[b] int min[2]", c: "query[c] message[own]" };
  const said = async (sent) =>
    (await errorOfField(fields, withOptions({ messages }, { url: "?b=1", ...sent }))).issues.map(
      ({ message }) => message,
    );
  assert.deepEqual(await said({ headers: { "accept-language": "de-AT" } }), [
    "fehlt",
    "mindestens 2",
    "own",
  ]);
  assert.deepEqual(
    await said({ headers: { "accept-language": "de" }, context: { locale: "fr" } }),
    ["fehlt", "must be at least 2", "own"],
  );
});

test("options merge, later over earlier, and binders never affect one another", async () => {
  const first = { converters: { a: () => "first", b: () => "first" }, limits: { keys: 1 } };
  const binder = createBinder(first, { converters: { b: () => "second" }, limits: { depth: 1 } });
  assert.deepEqual(
    [binder.convert(1, "a"), binder.convert(1, "b"), createBinder(first).convert(1, "b")],
    ["first", "second", "first"],
  );
  await assertRefuses("query[a]", { url: "?a=1&b=2", binder }, "limit");
  assert.throws(() => compile({ x: "query[x] a" }), DescriptorError);
  assert.deepEqual(await bind(request("?x=1"), binder.compile({ x: "query[x] b" })), {
    x: "second",
  });
});

test("a word has one meaning, and an option must exist", () => {
  const rule = { test: () => true, message: "" };
  const bad = [
    { rules: { min: rule } },
    { rules: { int: rule } },
    { converters: { trim: String } },
    { sources: { query: String } },
    { rules: { "a b": rule } },
    { rules: { own: rule }, transforms: { own: String } },
    { converter: {} },
    { locale: "klingon!" },
  ];
  for (const options of bad)
    assert.throws(() => createBinder(options), DescriptorError, JSON.stringify(options));
});
