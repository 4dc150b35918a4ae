import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { z } from "zod";
import { compile, createBinder } from "../../src/index.ts";
import { filePart, multipart, part } from "../body/support.ts";
import { holds } from "../fuzz/properties.ts";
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

test("a dot is part of a record's key, unless its items have keys of their own", async () => {
  const sent = "?To.Address=1&To.Address=2&To=3&10.0.0.1=4&a.b[]=5&a.b[1]=6&c[d]=7&ids.0=8";
  const lists = {
    "To.Address": ["1", "2"],
    To: ["3"],
    "10.0.0.1": ["4"],
    "a.b": ["5", "6"],
    "c[d]": ["7"],
    ids: ["8"],
  };
  await assertBinds("query record[string[]]", sent, lists);
  await assertBinds(["query", z.record(z.string(), z.array(z.string()))], sent, lists);
  await assertBinds(["query record", z.array(z.string())], sent, lists);
  await assertBinds("query map[string,set[int]]", "?a.b=1,2", new Map([["a.b", new Set([1, 2])]]));
  await assertBinds("query record[int[][]]", "?a.b[0][0]=1&c.0.0=2", { "a.b": [[1]], c: [[2]] });
  await assertBinds("query[f] record[int[]]", "?f.a.b=1&f[c.d][]=2", { "a.b": [1], "c.d": [2] });
  await assertBinds(["query record", ["anyOf", "int", "string[]"]], "?a.b=1&c.d=x&e[]=y", {
    "a.b": 1,
    "c.d": ["x"],
    e: ["y"],
  });
  await assertBinds(["query record", ["asJson", { n: "int" }]], '?a.b={"n":1}', {
    "a.b": { n: 1 },
  });
  await assertBinds(["query record", [{ b: "int" }]], "?a.b=1", { a: [{ b: 1 }] });
  await assertRefuses("query record[int[]]", "?a.b=1&a.b=x", "type");
  const withRest = z.object({ a: z.object({ b: z.number() }) }).catchall(z.array(z.string()));
  await assertBinds(["query", withRest], "?a.b=1&c.d=2", { a: { b: 1 }, "c.d": ["2"] });
});

const dottedName = fc
  .array(fc.constantFrom("a", "To", "x1", "@odata"), { minLength: 1, maxLength: 3 })
  .map((segments) => segments.join("."));

holds(
  "a record of lists has what URLSearchParams has under each name",
  fc.array(fc.tuple(dottedName, fc.constantFrom("1", "x,y", "é")), { maxLength: 6 }),
  async (pairs) => {
    const query = new URLSearchParams(pairs);
    const expected = Object.fromEntries(pairs.map(([name]) => [name, query.getAll(name)]));
    await assertBinds("query record[string[]]", `?${query}`, expected);
    await assertBinds(["query", z.record(z.string(), z.array(z.string()))], `?${query}`, expected);
  },
);

test("a path in several pairs of brackets is a mistake that shows the right spelling", async () => {
  const binder = createBinder({ sources: { session: () => "" } });
  const mistakes = [
    ["query[page][size] int default[20]", "query[page.size]"],
    ["header[a] form[rows][0][sku]", "form[rows.0.sku]"],
    ["json[a[b]][c]", "json[a.b.c]"],
    ["query[?a][b]", "query[?a.b]"],
    ["body[ids][0]", "body[ids.0]"],
    ["session[user][id]", "session[user.id]"],
    [["json", { a: "from[b][c]" }], "from[b.c]"],
  ];
  for (const [x, meant] of mistakes) {
    assert.throws(
      () => binder.compile({ x }),
      ({ name, message }) => name === "DescriptorError" && message.includes(`write ${meant}`),
    );
  }
  assert.throws(() => compile({ x: "query[ids][]" }), /add a type such as string\[\]/);
  await assertBinds("query[a[0][b]] int[1][2]", "?a[0][b][0]=1&a[0][b][1]=2", [[1], [2]]);
});
