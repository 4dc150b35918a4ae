// Unions, records, recursion and PATCH, as `toRequest` and Hono's client take them.
import { Hono } from "hono";
import { hc } from "hono/client";
import { compile, createBinder, type Plan } from "tagbind";
import { toRequest } from "tagbind/client";
import { binding, type HonoInput } from "tagbind/hono";
import { typeOf } from "./expect.ts";

const kinds = { card: { last4: "from[last_4]" }, bank: { days: "int default[3]" } } as const;
const comment = {
  text: "trim",
  get replies() {
    return ["optional", [comment]] as const;
  },
} as const;
const order = {
  pay: ["by[kind]", kinds],
  thread: ["optional", comment],
  prices: ["record optional", "enum[eur,usd]", "decimal"],
  to: ["anyOf optional", "int", { id: "int" }],
  tags: ["default[]", ["int"]],
  rows: ["optional", [["by[kind]", kinds]]],
  meta: ["open clearable", { id: "int" }],
} as const;
const json = compile({ order: ["json", order] });
const form = compile({ order: ["form", order] });
const patch = compile({
  order: ["json partial", { name: "trim", to: { zip: "int" }, rows: [{ n: "int" }] }],
});
const target = { url: "http://localhost/" };

const pay = { kind: "bank" } as const;
const thread = { text: "a", replies: [{ text: "b", replies: [{ text: "c" }] }] };
toRequest(
  json,
  { order: { pay, thread, prices: { eur: "1.5" }, to: { id: 1 }, tags: [1], meta: null } },
  target,
);
toRequest(
  json,
  { order: { pay: { kind: "card", last4: "1" }, meta: { id: 1, more: [] } } },
  target,
);
toRequest(json, await json.bind(new Request(target.url)), target);
// @ts-expect-error the branch's own field
toRequest(json, { order: { pay: { kind: "card" } } }, target);
toRequest(
  json,
  // @ts-expect-error deep in a shape that holds itself
  { order: { pay, thread: { text: "a", replies: [{ text: "b", replies: [{ text: 1 }] }] } } },
  target,
);
// @ts-expect-error no key of the record
toRequest(json, { order: { pay, prices: { gbp: "1" } } }, target);
// @ts-expect-error none of the options
toRequest(json, { order: { pay, to: "1" } }, target);
toRequest(patch, { order: { to: {} } }, target);
toRequest(patch, await patch.bind(new Request(target.url)), target);
// @ts-expect-error the items of a list stay whole
toRequest(patch, { order: { rows: [{}] } }, target);
toRequest({ files: "file record[File[]]" }, { files: { a: [new Blob()] } }, target);
toRequest({ body: "rawBody stream" }, { body: new Blob() }, target);
toRequest({ m: ["json map", "int", { n: "int default[1]" }] }, { m: new Map([[1, {}]]) }, target);

const rule = { test: () => true, message: "" };
const binder = createBinder({
  converters: { hex: () => 1 },
  rules: { partial: rule, clearable: rule },
});
const own = binder.compile({ a: "query[a] hex clearable", b: ["json partial", { n: "int" }] });
own satisfies Plan<{ a: number; b: { n: number } }>;
toRequest(own, { a: 1, b: { n: 1 } }, target);
// @ts-expect-error this `partial` is a rule
toRequest(own, { a: 1, b: {} }, target);
// @ts-expect-error and so is this `clearable`
toRequest(own, { b: { n: 1 } }, target);

const texts = {
  created: ["query[created] anyOf", "unix", { gte: "unix" }],
  filter: ["query[f] asJson optional", { n: "int" }],
  pretty: "query[pretty] flag",
  size: "query[size] int clearable",
  signature: "header[sig] prefix[sha256=] hex",
} as const;
const app = new Hono()
  .post("/json", binding(json), (c) => c.text(""))
  .post("/form", binding(form), (c) => c.text(""))
  .post("/pay", binding({ order: ["form", { pay: order.pay, note: "optional" }] }), (c) =>
    c.text(""),
  )
  .patch("/json", binding(patch), (c) => c.text(""))
  .get("/texts", binding(texts), (c) => c.text(""))
  .post("/own", binding(own), (c) => c.text(""));
const client = hc<typeof app>("http://localhost");

client.json.$post({
  json: { pay, thread, prices: { eur: 1.5, usd: "2" }, to: 1, tags: [1], meta: null },
});
client.json.$post({ json: { pay: { kind: "card", last_4: "1" }, meta: { id: 1, more: [] } } });
// @ts-expect-error the name on the wire, in a branch
client.json.$post({ json: { pay: { kind: "card", last4: "1" } } });
client.json.$post({
  // @ts-expect-error deep in a shape that holds itself
  json: { pay, thread: { text: "a", replies: [{ text: "b", replies: [{ text: 1 }] }] } },
});
client.json.$patch({ json: { to: {} } });
// @ts-expect-error the items of a list stay whole
client.json.$patch({ json: { rows: [{}] } });

client.form.$post({
  form: { "pay.kind": "bank", "prices.eur": "1", "to.id": 1, tags: [1], meta: "" },
});
client.form.$post({
  form: { "pay.kind": "bank", "thread.text": "a", "thread.replies[0].replies[0].text": "c" },
});
client.form.$post({ form: { "pay.kind": "bank", "rows[0].kind": "bank", "rows[1].kind": "card" } });
// @ts-expect-error the branch's own field
client.pay.$post({ form: { "pay.kind": "card" } });
client.pay.$post({ form: { "pay.kind": "card", "pay.last_4": "1" } });
// @ts-expect-error no branch
client.form.$post({ form: { "pay.kind": "bank", "rows[0].kind": "cash" } });

const header = { sig: "sha256=00" } as const;
client.texts.$get({ query: { created: 1, f: "{}", pretty: true, size: "" }, header });
client.texts.$get({ query: { "created.gte": 1 }, header });
// @ts-expect-error one of the options is needed
client.texts.$get({ query: {}, header });
// @ts-expect-error the prefix
client.texts.$get({ query: { created: 1 }, header: { sig: "00" } });

client.own.$post({ query: { a: 1 }, json: { n: 1 } });
// @ts-expect-error this `partial` is a rule
client.own.$post({ query: { a: 1 }, json: {} });
declare const input: HonoInput<{ ids: ["json", ["int64 nullable"]] }>["in"];
typeOf(input.json).is<(string | number | null)[]>();

// Large descriptors stay within the checker's limits.
const level = <const Inner>(inner: Inner) =>
  ["by[k]", { x: { n: ["anyOf", "int", [inner]] }, y: {} }] as const;
const deep = level(level(level(level(level(level(level(level("int"))))))));
const union = [
  "anyOf",
  "int",
  { a: "int" },
  { b: "int" },
  { c: "int" },
  { d: "int" },
  { e: "int" },
] as const;
const unions = {
  a: union,
  b: union,
  c: union,
  d: union,
  e: union,
  f: union,
  g: union,
  h: union,
} as const;
const person = {
  get boss() {
    return ["optional", person] as const;
  },
} as const;
const large = new Hono()
  .post("/", binding({ x: ["form", { deep, unions, person }] }), (c) => c.text(""))
  .put("/", binding({ x: ["json partial", { deep, unions, person }] }), (c) => c.text(""));
hc<typeof large>("").index.$post({
  form: { "deep.k": "y", "unions.a": 1, "person.boss.boss": "" },
});
hc<typeof large>("").index.$put({
  json: { deep: { k: "x", n: [{ k: "y" }] }, person: { boss: { boss: {} } } },
});
