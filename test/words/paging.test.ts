import assert from "node:assert/strict";
import { test } from "node:test";
import { toRequest } from "../../src/extras/client/index.ts";
import { operation } from "../../src/extras/openapi/index.ts";
import { compile, createBinder, handler, paged } from "../../src/index.ts";
import { assertMistakes } from "../read/shapes/support.ts";
import { assertBinds, assertRefuses, request, valueOfField } from "../support.ts";

const tag = "pageKeys[per_page,page,sort] maxPageSize[50]";
const orderBy = [
  { field: "price", direction: "desc" },
  { field: "name", direction: "asc" },
];
const page = { size: 5, position: 2, offset: 5, orderBy };
const firstPage = { size: 50, position: 1, offset: 0, orderBy: [] };

test("pageKeys names the query parameters, and no header is read", async () => {
  await assertBinds(tag, "?per_page=5&page=2&sort=-price,name", page);
  await assertBinds(
    tag,
    { url: "?page-size=5", headers: { "page-pos": "2", page: "3" } },
    firstPage,
  );
  await assertRefuses(
    tag,
    "?per_page=51&page=0&sort=-",
    "maxPageSize per_page",
    "type page",
    "type sort",
  );
  await assertBinds(
    "pageKeys[page[size],page[number],sort]",
    "?page[size]=5&page%5Bnumber%5D=2&sort=-price,name",
    page,
  );
});

test("an order may be written with signs", async () => {
  for (const order of ["-price,name", "-price,+name", "-price,%2Bname", "price%23desc:name"])
    assert.deepEqual((await valueOfField("paging", `?order-by=${order}`)).orderBy, orderBy);
  assert.deepEqual((await valueOfField("pageOrderBy[-price,name]")).orderBy, orderBy);
  for (const order of ["price,desc", "-price:name", "a,b%23desc", "--a", "a,", "-a%23asc"])
    await assertRefuses("paging", `?order-by=${order}`, "type order-by");
  await assertRefuses("sortable[name]", "?order-by=name,-price", "sortable");
});

test("documents and requests use the names, and paged keeps its own", async () => {
  const plan = compile({ page: tag });
  const places = operation(plan).parameters.map((parameter) => `${parameter.in} ${parameter.name}`);
  assert.deepEqual(places, ["query per_page", "query page", "query sort"]);
  const sent = toRequest(plan, { page }, { url: "http://localhost/" });
  assert.deepEqual([...new URL(sent.url).searchParams.keys()], ["per_page", "page", "sort"]);
  assert.deepEqual(await plan.bind(sent), { page });
  const { headers } = await handler(plan, ({ page }) => paged([], page, 11))(
    request("?per_page=5&page=2"),
  );
  assert.deepEqual(
    ["page-size", "page-pos", "page-more"].map((name) => headers.get(name)),
    ["5", "2", "true"],
  );
});

test("pageKeys takes three names, and gives way to a user's word", async () => {
  assertMistakes([
    ...["a,b", "a,b,a", "a,,c", "a,b,c,d"].map((keys) => [
      `pageKeys[${keys}]`,
      /three different names/,
    ]),
    ["query[a] pageKeys[a,b,c]", /takes no source/],
    [["json", { a: "pageKeys[a,b,c]" }], /has no source/],
  ]);
  const binder = createBinder({ rules: { pageKeys: { test: () => true, message: "" } } });
  assert.equal((await valueOfField("paging pageKeys[a]", { url: "?page-size=5", binder })).size, 5);
});
