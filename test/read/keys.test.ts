import { test } from "node:test";
import { filePart, multipart, part } from "../body/support.ts";
import { assertBinds, assertRefuses, formBody } from "../support.ts";

const rows = (source = "query") => [`${source}[r]`, [{ sku: "string", qty: "int optional" }]];

test("keys that came without an index are one row only if nothing is lost", async () => {
  await assertBinds(rows(), "?r[sku]=A&r[qty]=2&r[note][en]=x", [{ sku: "A", qty: 2 }]);
  await assertBinds(rows(), "?r=&r[sku]=A", [{ sku: "A", qty: undefined }]);
  await assertBinds(
    ["query[r]", [{ tags: "string[]", on: "bool" }]],
    "?r.tags=a&r.tags=b&r.on=0&r.on=1",
    [{ tags: ["a", "b"], on: true }],
  );
  const merged = [
    "r[sku]=A&r[sku]=B",
    "r[sku][]=A&r[sku][]=B",
    "r[sku]=A&r[new1][sku]=B",
    "r[new1][x]=B",
    "r=x&r[sku]=A",
  ];
  for (const keys of merged) {
    await assertRefuses(rows(), `?${keys}`, "type r");
    await assertRefuses(rows("form"), formBody(keys), "type r");
  }
  await assertRefuses(
    ["query[r]", [{ to: { zip: "string" } }]],
    "?r.to.zip=1&r.to.zip=2",
    "type r",
  );
  await assertRefuses("query[r] record[int][]", "?r[a]=1&r[a]=2", "type r");
  await assertRefuses(["query[r] by[k]", [{ a: { n: "int" } }]], "?r.k=a&r.n=1&r.n=2", "type r");
  await assertRefuses(
    ["form[r]", [{ f: "File" }]],
    multipart(filePart("r[f]", "a", "1"), filePart("r[f]", "b", "2")),
    "type r",
  );
});

test("rows without indexes are read where the same keys come again in the same order", async () => {
  const both = [
    { sku: "A", qty: 1 },
    { sku: "B", qty: 2 },
  ];
  const pairs = [
    ["r[][sku]", "A"],
    ["r[][qty]", "1"],
    ["r[][sku]", "B"],
    ["r[][qty]", "2"],
  ];
  await assertBinds(rows(), `?${new URLSearchParams(pairs)}`, both);
  await assertBinds(rows("form"), multipart(...pairs.map((pair) => part(...pair))), both);
  await assertBinds(
    ["query[r]", [{ n: "int", t: "int[]" }]],
    "?r[][n]=1&r[][t][]=2&r[][t][]=3&r[][n]=4&r[][t][]=5&r[][t][]=6",
    [
      { n: 1, t: [2, 3] },
      { n: 4, t: [5, 6] },
    ],
  );
  const unclear = [
    "r[][sku]=A&r[][qty]=1",
    "r[][sku]=A&r[][qty]=1&r[][sku]=B",
    "r[][sku]=A&r[][qty]=1&r[][qty]=2&r[][sku]=B",
    "r[][sku]=A&r[][sku]=B&r[][qty]=1&r[][sku]=C&r[][sku]=D&r[][qty]=2",
  ];
  for (const keys of unclear) await assertRefuses(rows(), `?${keys}`, "type r");
});

test("keys under the name of an absent scalar are an issue, unless it is a string or a field reads them", async () => {
  for (const type of ["int optional", "int default[1]", "bool", "date optional", "uuid optional"]) {
    await assertRefuses(`query[at] ${type}`, "?at[gte]=5", "type at");
    await assertRefuses(["form", { f: { at: type } }], formBody("f.at=&f.at.gte=5"), "type f.at");
  }
  await assertRefuses("file[f] optional", multipart(filePart("f[front]", "a", "1")), "type f");
  await assertBinds("query[sort] optional", "?sort.order=up", undefined);

  const beside = { exact: "query[at] int optional", from: "query[at.gte] int optional" };
  await assertBinds(beside, "?at[gte]=5", { exact: undefined, from: 5 });
  await assertRefuses(beside, "?at[lte]=5", "type at");
  const inShape = ["query[f]", { at: "int optional", from: "from[at.gte] int" }];
  await assertBinds(inShape, "?f[at][gte]=5", { at: undefined, from: 5 });
  const whole = { exact: ["query", { at: "int optional" }], all: "query unknown" };
  await assertBinds(whole, "?at[gte]=5", { exact: { at: undefined }, all: { at: { gte: "5" } } });
});
