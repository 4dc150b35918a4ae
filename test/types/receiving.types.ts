import { Hono } from "hono";
import { hc } from "hono/client";
import { compile, type Problem } from "tagbind";
import { createClient } from "tagbind/client";
import { handler } from "tagbind/hono";
import { z } from "zod";
import { typeOf } from "./expect.ts";

const car = {
  id: "int64",
  built: "date",
  seen: "unix",
  kind: "enum[van,bus] default[van]",
  owner: "from[owner_name] optional",
  tags: "set[string]",
  sold: z.object({ at: z.date(), price: z.bigint() }),
} as const;
const tree = {
  at: "date",
  get kids() {
    return [tree] as const;
  },
} as const;
const at = { method: "GET", path: "/cars/:id" };
const getCar = compile(
  { id: "param[id] int64", view: "query[v] default[a]" },
  {
    ...at,
    returns: { 200: car, 204: null, 404: "problem", 409: { why: "string" }, "5xx": "problem" },
  },
);
const plans = {
  getCar,
  feed: compile({}, { ...at, returns: { 200: ["stream", { at: "date" }] } }),
  checked: compile({}, { ...at, returns: { 200: ["stream", z.date()] } }),
  file: compile({}, { ...at, returns: { 200: "File", 206: "stream" } }),
  tree: compile({}, { ...at, returns: { 200: tree } }),
  undeclared: compile({}, at),
};
const api = createClient(plans, { baseUrl: "/" });

const { status, ok, body } = await api.getCar({ id: 7n }, { signal: AbortSignal.abort() });
if (status === 200)
  typeOf(body).is<{
    id: bigint;
    built: Date;
    seen: Date;
    kind: "van" | "bus";
    owner: string | undefined;
    tags: Set<string>;
    sold: { at: string; price: string };
  }>();
if (ok) typeOf(status).is<200 | 204>();
if (status === 204) typeOf(body).is<undefined>();
if (status === 409) typeOf(body).is<{ why: string }>();
if (status === 400 || status === 404 || status === 429 || status === 503)
  typeOf(body).is<Problem>();
// @ts-expect-error an undeclared status
status === 201;
// @ts-expect-error a required value
api.getCar();
// @ts-expect-error a bigint is declared
api.getCar({ id: 7 });
// @ts-expect-error a descriptor says neither method nor path
createClient({ a: { id: "param[id]" } }, { baseUrl: "/" });

const feed = await api.feed();
if (feed.ok) typeOf(feed.body).is<AsyncIterable<{ at: Date }>>();
else typeOf(feed.body).is<Problem>();
const checked = await api.checked();
if (checked.ok) typeOf(checked.body).is<AsyncIterable<string>>();
const file = await api.file();
if (file.status === 200) typeOf(file.body).is<File>();
if (file.status === 206) typeOf(file.body).is<ReadableStream<Uint8Array>>();
const grown = await api.tree();
if (grown.ok) typeOf(grown.body.kids[0].kids[0].at).is<Date>();
const undeclared = await api.undeclared();
if (undeclared.ok) typeOf(undeclared.body).is<unknown>();

const none = () => new Response();
const app = new Hono()
  .get("/cars/:id", handler(getCar, none))
  .get("/tree", handler(plans.tree, none))
  .get("/feed", handler(plans.feed, none))
  .get(
    "/pay",
    handler({}, none, { returns: { 201: [["by[k]", { card: { wait: "from[a.b] duration" } }]] } }),
  )
  .post(
    "/dotted",
    handler({ row: ["json", { "p99.9": "int", p99: "int" }], n: "query[n] int nullable" }, none, {
      returns: { 200: { "@odata.count": "int", "a.b": "optional", c: "from[a.c]" } },
    }),
  )
  .get("/undeclared", handler({}, none));
const client = hc<typeof app>("http://localhost");

const response = await client.cars[":id"].$get({ param: { id: "7" } });
if (response.status === 200)
  typeOf(await response.json()).is<{
    id: string;
    built: string;
    seen: number;
    kind: "van" | "bus";
    owner_name?: string | undefined;
    tags: string[];
    sold: { at: string; price: string };
  }>();
if (response.status === 409) typeOf(await response.json()).is<{ why: string }>();
if (response.status === 400 || response.status === 503) typeOf(await response.json()).is<Problem>();
const branches = await client.tree.$get();
if (branches.ok) typeOf((await branches.json()).kids[0].kids[0].at).is<string>();
const pay = await client.pay.$get();
if (pay.ok) typeOf(await pay.json()).is<{ k: "card"; a: { b: number } }[]>();
typeOf((await client.feed.$get()).status).is<200 | 400>();
typeOf((await client.undeclared.$get()).status).is<200 | 400>();
const dotted = await client.dotted.$post({ json: { "p99.9": 1, p99: 2 }, query: { n: "" } });
if (dotted.ok)
  typeOf(await dotted.json()).is<{
    "@odata.count": number;
    a: { c: string };
    "a.b"?: string | undefined;
  }>();
// @ts-expect-error a shape's key is sent as it stands
client.dotted.$post({ json: { p99: { 9: 1 } }, query: { n: 1 } });
