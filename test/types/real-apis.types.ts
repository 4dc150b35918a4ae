// Fallback branches, typed other keys and escapes: in results, responses, `toRequest` and `hc`.
import { Hono } from "hono";
import { hc } from "hono/client";
import { bindValue, compile, createBinder, handler } from "tagbind";
import { toRequest } from "tagbind/client";
import { handler as honoHandler } from "tagbind/hono";
import { typeOf } from "./expect.ts";

const event = [
  "by[type] otherwise[other]",
  { paid: { cents: "int" }, other: { sent: "from[type]" } },
] as const;
const methods = { card: { n: "int" }, bank: {} } as const;
const payment = ["by[kind] default[card]", methods] as const;
const counts = ["open[int]", { on: "bool" }] as const;
const page = { count: "from[@odata\\.count] int", next: "from[links.rel\\.next]" } as const;
type Payment = { kind: "card"; n: number } | { kind: "bank" };

typeOf(bindValue({}, event)).is<
  { type: "paid"; cents: number } | { type: "other"; sent: string }
>();
typeOf(bindValue({}, ["by[v] int otherwise[newer]", [{ 1: {}, newer: {} }]])).is<
  ({ v: 1 } | { v: "newer" })[]
>();
typeOf(bindValue({}, ["by[v] int otherwise[0]", { 0: {}, 1: {} }])).is<{ v: 0 } | { v: 1 }>();
typeOf(bindValue({}, ["by[k] otherwise[z]", { z: { k: "enum[q]", n: "int" } }])).is<{
  k: "z";
  n: number;
}>();
typeOf(bindValue({}, payment)).is<Payment>();
typeOf(bindValue({}, ["optional", payment])).is<Payment | undefined>();
typeOf(bindValue({}, ["optional default[]", payment])).is<Payment>();
typeOf(bindValue({}, ["required", payment])).is<Payment>();
compile({ x: ["json required by[kind] default[card]", methods] });

const counted = bindValue({}, counts);
counted.other satisfies number | undefined;
typeOf(counted.on).is<boolean>();
typeOf(bindValue({}, ["open[date[]]", [{}]])).is<{ [key: string]: Date[] }[]>();
typeOf(bindValue({}, ["open[int]", [["open", {}]]])).is<{ [key: string]: unknown }[]>();
typeOf(createBinder({ converters: { cents: () => 1n } }).bindValue({}, ["open[cents]", {}])).is<{
  [key: string]: bigint;
}>();
typeOf(
  createBinder({ rules: { open: { test: () => true, message: "" } } }).bindValue({}, [
    "open[int]",
    { a: "int" },
  ]),
).is<{ a: number }>();
// @ts-expect-error: no such type
compile({ x: ["json open[itn]", {}] });

const all = { event, payment, counts, page } as const;
const good = {
  event: { type: "other", sent: "refund" },
  payment: { n: 1 },
  counts: { on: true, a: 1 },
  page: { count: 1, next: "" },
} as const;
const plan = compile({ x: ["json", all] });
const target = { url: "http://localhost/" };
toRequest(plan, { x: good }, target);
toRequest(plan, { x: bindValue({}, all) }, target);
// @ts-expect-error: another key is a number
toRequest(plan, { x: { ...good, counts: { on: true, a: "1" } } }, target);
// @ts-expect-error: the key's default is not the whole value's
toRequest(plan, { x: { ...good, payment: undefined } }, target);
// @ts-expect-error: only the default branch needs no key
toRequest(plan, { x: { ...good, payment: {} } }, target);

handler({}, () => good, { returns: { 200: all } });
// @ts-expect-error: another key is a number
handler({}, () => ({ on: true, a: "1" }), { returns: { 200: counts } });
// @ts-expect-error: an unknown key goes in `sent`
handler({}, () => ({ type: "refund" as const }), { returns: { 200: event } });

const app = new Hono()
  .post(
    "/json",
    honoHandler({ x: ["json", all], n: "json[a\\.b.c] int" }, () => good, {
      returns: { 200: all },
    }),
  )
  .get(
    "/text",
    honoHandler({ x: ["query", { event, payment, page }], n: "query[a\\.b] int" }, () => "ok"),
  );
const client = hc<typeof app>("");
const json = {
  event: { type: "refund" },
  payment: { n: 1 },
  counts: { on: true, a: 1 },
  page: { "@odata.count": 1, links: { "rel.next": "" } },
  "a.b": { c: 1 },
};
const response = await client.json.$post({ json });
if (response.status === 200) {
  const body = await response.json();
  typeOf(body.page).is<{ "@odata.count": number; links: { "rel.next": string } }>();
  typeOf(body.event).is<{ type: "paid"; cents: number } | { type: string }>();
  typeOf(body.payment).is<Payment>();
  body.counts.a satisfies number | undefined;
}
// @ts-expect-error: another key is a number
client.json.$post({ json: { ...json, counts: { on: true, a: "1" } } });
const query = {
  "event.type": "refund",
  "payment.n": 1,
  "page.@odata.count": 1,
  "page.links.rel.next": "",
};
client.text.$get({ query: { ...query, "a.b": 1 } });
// @ts-expect-error: `a.b` is missing
client.text.$get({ query });
