import { bind, compile } from "tagbind";
import { createClient, toRequest } from "tagbind/client";
import { document, operation } from "tagbind/openapi";
import * as v from "valibot";

const plan = compile({
  id: "param[id] int64",
  view: { page: "query[page] int default[1]", role: "query[role] enum[a,b] optional" },
  user: ["body", { born: "date", rows: [{ qty: "int default[1]", sku: "string" }] }],
  extra: ["query[e] optional", v.pipe(v.string(), v.transform(Number))],
  photo: "fileHeader[photo] optional",
  page: "paging",
  ip: "req[ClientIp]",
  now: () => Date.now(),
});
const target = { url: "http://localhost/:id" };
const user = { born: new Date(), rows: [{ sku: "a" }] };

toRequest(plan, { id: 1n, user }, target);
toRequest(
  plan,
  { id: 1n, user, view: { role: "a" }, extra: "1", photo: new Blob(), page: { size: 5 } },
  target,
);
// @ts-expect-error a required field
toRequest(plan, { user }, target);
// @ts-expect-error a bigint is declared
toRequest(plan, { id: 1, user }, target);
// @ts-expect-error a required key of a row
toRequest(plan, { id: 1n, user: { ...user, rows: [{ qty: 1 }] } }, target);
// @ts-expect-error not a member of the enum
toRequest({ role: "query[role] enum[a,b]" }, { role: "c" }, target);

const simple = compile({
  ids: "query[id] int[]",
  key: "header[key] bytes",
  doc: ["json", { n: "int nullable" }],
});
toRequest(simple, await bind(new Request(target.url), simple), target);

operation(plan, { summary: "Users" }).parameters[0]?.name.trim();
document({
  info: { title: "", version: "" },
  routes: [{ method: "get", path: "/", descriptor: plan, tags: ["a"] }],
});
// @ts-expect-error a misspelt word
operation({ a: "qeury[a]" });

const search = compile(
  {
    tags: "query[tag] string[]",
    exact: "query[exact] bool",
    price: ["query[price]", { gte: "int optional", taxed: "bool" }],
    labels: "query[label] record[string]",
    rows: ["form[rows]", [{ sku: "string", isGift: "bool" }]],
    sort: ["query[sort]", v.optional(v.string(), "name")],
  },
  { method: "POST", path: "/search" },
);
toRequest(search, {}, target);
toRequest(search, { price: {}, rows: [{ sku: "a" }] }, target);
// @ts-expect-error JSON implies nothing
toRequest({ tags: "json[tags] string[]" }, {}, target);
// @ts-expect-error nor does JSON inside text
toRequest({ filter: ["query[f] asJson", { on: "bool" }] }, { filter: {} }, target);
// @ts-expect-error it is required
toRequest({ agrees: "form[agrees] bool required" }, {}, target);
// @ts-expect-error the list cannot be empty
toRequest({ ids: "query[id] int[] minItems[1]" }, {}, target);
// @ts-expect-error the shape needs a key
toRequest({ price: ["query[price]", { gte: "int" }] }, {}, target);

const api = createClient(
  { search, pageSize: 20, shape: { a: "int" } },
  {
    baseUrl: "/",
    headers: async () => ({ authorization: "Bearer a" }),
    init: { credentials: "include" },
  },
);
api.search();
// @ts-expect-error it is no plan
api.shape;
