import { Decimal } from "decimal.js";
import { Hono } from "hono";
import { hc } from "hono/client";
import { compile, createBinder, handler, html, json, serverEvent } from "tagbind";
import { createClient } from "tagbind/client";
import { handler as honoHandler } from "tagbind/hono";
import { typeOf } from "./expect.ts";

const at = { method: "GET", path: "/" };
const price = new Decimal(1);

// asNumber changes only what JSON holds.
const exact = {
  id: "int64 asNumber",
  amounts: "decimal[] asNumber",
  maybe: ["asNumber", ["uint64 nullable"]],
  keyed: ["by[v] int64 asNumber", { 1: {} }],
  text: "int64",
  rest: ["open[int64] asNumber", {}],
} as const;
const row = {
  id: 1n,
  amounts: ["1.5"],
  maybe: [null],
  keyed: { v: 1n },
  text: 1n,
  rest: { a: 1n },
} as const;
const getExact = compile({}, { ...at, returns: { 200: exact } });
const app = new Hono().get(
  "/",
  honoHandler(getExact, () => row),
);
const viaHono = await hc<typeof app>("").index.$get();
if (viaHono.status === 200)
  typeOf(await viaHono.json()).is<{
    id: number;
    amounts: number[];
    maybe: (number | null)[];
    keyed: { v: number };
    text: string;
    rest: { [key: string]: number };
  }>();
// @ts-expect-error an int is a number already
compile({}, { returns: { 200: { a: "int asNumber" } } });
const own = createBinder({ rules: { asNumber: { test: () => true, message: "" } } });
own.compile({ a: "query[a] string asNumber" });

// An ORM's values
const orm = compile(
  {},
  { returns: { 200: { n: "uint8", all: "int[]", one: "int enum[1,2]", price: "decimal" } } },
);
const fromOrm = { n: 1n, all: [1n, 2], one: 2n, price } as const;
handler(orm, () => fromOrm);
handler(orm, () => json({ ...fromOrm, price: { toString: () => "1" } }));
handler({}, () => [1n], { returns: { 200: "stream[int]" } });
// @ts-expect-error no member
handler(orm, () => ({ ...fromOrm, one: 3n }));
// @ts-expect-error a number may have been rounded
handler(orm, () => ({ ...fromOrm, price: 1.5 }));
// @ts-expect-error a list is no decimal
handler(orm, () => ({ ...fromOrm, price: ["1"] }));
// @ts-expect-error a date is no decimal
handler(orm, () => ({ ...fromOrm, price: new Date() }));
// @ts-expect-error only integer types take a bigint
handler({}, () => 1n, { returns: { 200: "number" } });

// Raw events are held to no field.
const feed = compile({}, { returns: { 200: ["stream", { n: "int" }] } });
handler(feed, async function* () {
  yield { n: 1 };
  yield html`<p></p>`;
  yield serverEvent(html`<p></p>`, { name: "row" });
  yield serverEvent("[DONE]", { raw: true });
});
// @ts-expect-error text that is not raw
handler(feed, () => [serverEvent("[DONE]")]);
// @ts-expect-error text that is not raw
handler(feed, () => [serverEvent("[DONE]", { raw: false })]);
// @ts-expect-error only text is raw
serverEvent({ n: 1 }, { raw: true });

// A call has a 206 where it names a Range.
const getFile = compile({}, { ...at, returns: { 200: "File" } });
const api = createClient({ getFile, getExact }, { baseUrl: "/" });
const part = await api.getFile({}, { headers: { range: "bytes=0-1", "if-range": '"a"' } });
if (part.status === 206) typeOf(part.body).is<File>();
const whole = await api.getFile();
if (whole.status !== 200) whole.body.detail satisfies string;
const result = await api.getExact({}, { headers: { range: "bytes=0-1" } });
if (result.ok) typeOf([result.status, result.body.id] as const).is<readonly [200, bigint]>();
